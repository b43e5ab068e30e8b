import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { formatTags, parseTags } from "@/lib/tags";
import { AddressField, PlacePicker, useAddressPin, useZoneMap } from "@/map";
import { useZone } from "@/session";
import {
  Dialog,
  ErrorState,
  FieldRow,
  FormDialog,
  Loading,
  Options,
  SelectField,
  TextField,
  useFields,
} from "@/ui";
import { HoursEditor, QuarterCapField } from "../hours/hours-editor";
import { BagLimitField, NeedsField } from "../orders/form/limit-fields";
import { CreateMerchant, MerchantById, UpdateMerchant, type Merchant } from "./documents";
import { useTagHint } from "./use-tag-hint";
import { PROOF_METHODS } from "@/lib/proof-methods";

interface MerchantDialogProps {
  /** Left out for a new one. */
  merchant?: Merchant;
  onClose: () => void;
  onSaved: () => void;
}

export function MerchantDialog({ merchant, onClose, onSaved }: MerchantDialogProps) {
  const zoneId = useZone().id;
  const { area, markers } = useZoneMap(zoneId);
  const tagHint = useTagHint(zoneId);
  const create = useAction(CreateMerchant, { inline: true });
  const update = useAction(UpdateMerchant, { inline: true, done: t("Saved") });
  const action = merchant ? update : create;
  const { values, set, field, names } = useFields(
    {
      name: merchant?.name ?? "",
      address: merchant?.address ?? "",
      phone: merchant?.phone ?? "",
      maxBagMinutes: String(merchant?.maxBagMinutes ?? ""),
      needs: formatTags(merchant?.needs),
      proofOfDelivery: merchant?.proofOfDelivery ?? "",
      maxOrdersPerQuarterHour: String(merchant?.maxOrdersPerQuarterHour ?? ""),
    },
    action,
  );
  const [hours, setHours] = useState({
    openingHours: merchant?.openingHours ?? [],
    closedDates: merchant?.closedDates ?? [],
  });
  const pin = useAddressPin({
    zoneId,
    text: values.address,
    setText: (address) => set({ address }),
    saved: { address: merchant?.address ?? "", at: merchant?.at },
  });
  const { at } = pin;

  async function save() {
    if (!at) return;
    const input = {
      name: values.name,
      address: pin.address || null,
      phone: values.phone || null,
      maxBagMinutes: values.maxBagMinutes ? Number(values.maxBagMinutes) : null,
      needs: parseTags(values.needs),
      maxOrdersPerQuarterHour: Number(values.maxOrdersPerQuarterHour) || null,
      ...hours,
      proofOfDelivery: (values.proofOfDelivery || null) as Merchant["proofOfDelivery"],
      at,
    };
    if (
      await (merchant ? update.run({ id: merchant.id, input }) : create.run({ input: { ...input, zoneId } }))
    )
      onSaved();
  }

  return (
    <FormDialog
      wide
      title={merchant ? t("Edit {name}", { name: merchant.name }) : t("Add a merchant")}
      submitLabel={t("Save")}
      submitDisabled={pin.isPending}
      action={action}
      fields={[...names, "at"]}
      onSubmit={save}
      onClose={onClose}
    >
      <FieldRow>
        <TextField label={t("Name")} required {...field("name")} />

        <TextField label={t("Phone (optional)")} type="tel" {...field("phone")} />
      </FieldRow>
      <AddressField label={t("Address (optional)")} pin={pin} {...field("address")} />
      <PlacePicker
        label={t("Its door")}
        area={area}
        markers={markers.filter(({ id }) => id !== merchant?.id)}
        value={at}
        onChange={pin.placeByHand}
        error={action.errorFor("at")}
      />
      <FieldRow>
        <BagLimitField
          placeholder={t("As the zone")}
          hint={t("From pickup to the door.")}
          {...field("maxBagMinutes")}
        />
        <NeedsField hint={t("Tags that all of its orders need.{tagHint}", { tagHint })} {...field("needs")} />
      </FieldRow>
      <FieldRow>
        <SelectField label={t("Proof of delivery")} {...field("proofOfDelivery")}>
          <Options labels={{ "": t("As the zone"), ...PROOF_METHODS }} />
        </SelectField>
        <QuarterCapField {...field("maxOrdersPerQuarterHour")} />
      </FieldRow>
      <HoursEditor hours={hours} onChange={setHours} />
    </FormDialog>
  );
}

/** The same dialog for a merchant of whom only the id is known. */
export function EditMerchantDialog({ id, onClose }: { id: string; onClose: () => void }) {
  const [{ data, error }, retry] = useQuery({ query: MerchantById, variables: { id } });
  if (data) return <MerchantDialog merchant={data.merchant} onClose={onClose} onSaved={onClose} />;
  return (
    <Dialog wide title={t("Edit merchant")} onClose={onClose}>
      {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
    </Dialog>
  );
}
