import type { ReactNode } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useTimeZone } from "@/lib/time";
import { localTimeIn } from "@/lib/zone-days";
import { AddressField, PlacePicker, type MapMarker, type Point } from "@/map";
import { FieldRow, MoneyField, Stack, TextArea, TextField } from "@/ui";
import { BagLimitField, NeedsField } from "./limit-fields";
import styles from "./order-form.module.css";
import type { OrderForm } from "./use-order-form";
import { useMoney } from "@/lib/money";

interface OrderFieldsProps {
  form: OrderForm;
  area: readonly Point[];
  markers: readonly MapMarker[];
  /** Goes above the phone number. */
  merchantField?: ReactNode;
  phoneHint?: string;
  pinOptional?: boolean;
  /** The fields that say when. */
  timing: ReactNode;
  /** Goes under the map. */
  quote?: ReactNode;
}

/** The fields that a new order and an edited one share. */
export function OrderFields({
  form,
  area,
  markers,
  merchantField,
  phoneHint,
  pinOptional,
  timing,
  quote,
}: OrderFieldsProps) {
  const { field, pin } = form;
  const { usesMoney } = useMoney();
  const moneyFields = (
    <FieldRow>
      <MoneyField label={t("Cash to collect")} {...field("cashToCollect")} />
      <MoneyField label={t("Tip")} {...field("tip")} />
    </FieldRow>
  );
  const hasError = (["note", "cashToCollect", "tip", "size", "maxBagMinutes", "needs"] as const).some(
    (name) => field(name).error,
  );
  return (
    <div className={styles.columns}>
      <Stack>
        {merchantField}
        <FieldRow>
          <TextField
            label={t("Phone")}
            type="tel"
            autoComplete="off"
            hint={phoneHint}
            {...field("customerPhone")}
          />
          <TextField label={t("Customer")} autoComplete="off" {...field("customerName")} />
        </FieldRow>
        <AddressField label={t("Address")} pin={pin} {...field("address")} />
        {timing}
        <TextArea label={t("Items")} {...field("items")} />
        <TextField label={t("Note for the rider")} autoComplete="off" {...field("note")} />
        {usesMoney && moneyFields}
        <details className={styles.more} open={hasError || undefined}>
          <summary>{usesMoney ? t("Size, hot food and tags") : t("Size, hot food, tags and cash")}</summary>
          <Stack>
            <FieldRow>
              <TextField label={t("Room in a bag")} type="number" min={1} {...field("size")} />
              <BagLimitField placeholder={t("As usual")} {...field("maxBagMinutes")} />
            </FieldRow>
            <NeedsField {...field("needs")} />
            {!usesMoney && moneyFields}
          </Stack>
        </details>
      </Stack>
      <Stack>
        <PlacePicker
          hideLocate
          label={t("Deliver to")}
          area={area}
          markers={markers}
          required={!pinOptional}
          value={pin.at}
          onChange={pin.placeByHand}
          error={field("to").error}
        />

        {quote}
      </Stack>
    </div>
  );
}

export function WindowFields({
  form: { field, values },
  required,
  savedStart,
}: {
  form: OrderForm;
  required?: "deliverFrom" | "dueAt";
  /** The start that the order already has, which may have passed since. */
  savedStart?: string;
}) {
  const now = localTimeIn(useTimeZone(), useNow(20_000));
  const start = values.deliverFrom;
  const problem = start && start !== savedStart && start < now ? t("That time has passed.") : undefined;
  return (
    <div className={styles.window}>
      <TextField
        label={t("Deliver from")}
        type="datetime-local"
        required={required === "deliverFrom"}
        ref={(input) => input?.setCustomValidity(problem ?? "")}
        {...field("deliverFrom")}
        error={problem ?? field("deliverFrom").error}
      />
      <TextField
        label={t("Deliver by")}
        type="datetime-local"
        required={required === "dueAt"}
        min={values.deliverFrom}
        {...field("dueAt")}
      />
    </div>
  );
}
