import { useState, type ReactNode } from "react";
import { errorCode, useAction } from "@/api";
import { serverNow, useDayTime, useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { newRequestId } from "@/lib/request-id";
import { useTimeZone } from "@/lib/time";
import type { MapMarker, Point } from "@/map";
import { FormDialog, Notice, toast } from "@/ui";
import { AlreadyPlaced, earlierOrderOf, type PlacedOrder } from "./already-placed";
import { PlaceOrder } from "./documents";
import { OrderFields } from "./order-fields";
import { BLANK_ORDER, toInput } from "./order-values";
import { canOverride, OverrideBox } from "./override";
import { Quote } from "./quote";
import { TimingFields } from "./timing-fields";
import { ORDER_FIELD_NAMES, useOrderEdits, useOrderForm } from "./use-order-form";
import { useReturningCustomer } from "./use-returning-customer";
import { useMoney } from "@/lib/money";

export interface PlaceOrderDialogProps {
  title: string;
  submitLabel: string;
  zoneId: string;
  /** Empty until `merchantField` has chosen one. */
  merchantId: string;
  merchantField?: ReactNode;
  area: readonly Point[];
  markers: readonly MapMarker[];
  onClose: () => void;
  onPlaced?: (order: PlacedOrder) => void;
}

const newExternalId = () => `phone-${newRequestId()}`;

/** The form for a phoned-in order, on the board and in the kitchen. */
export function PlaceOrderDialog({
  title,
  submitLabel,
  zoneId,
  merchantId,
  onClose,
  onPlaced,
  ...fields
}: PlaceOrderDialogProps) {
  const timeZone = useTimeZone();
  const money = useMoney();
  const { dayTime, timeWindow } = useDayTime();
  const action = useAction(PlaceOrder, { inline: true });
  const edits = useOrderEdits();
  const returning = useReturningCustomer(merchantId, edits[0].customerPhone);
  const { note = "", ...details } = returning.details ?? {};
  const form = useOrderForm(zoneId, { ...BLANK_ORDER, ...details }, edits, action, { forSameDoor: { note } });
  // The ready time moves on between attempts, so a `requestId` alone would not recognize a repeat.
  const [externalId, setExternalId] = useState(newExternalId);
  const { quotedReadyAt, ...editable } = toInput(form.values, timeZone, money, useNow(20_000));
  const { to, deliverFrom, size, maxBagMinutes, needs } = editable;

  // With an address that could not be matched, the order is held until someone pins it.
  const canHold = form.pin.search.findsAddresses && form.values.address.trim() !== "";

  const [override, setOverride] = useState(false);
  const [isLimited, setLimited] = useState(false);

  const door = {
    holdIfUnclear: !to,
    rememberPin: form.pin.isPlacedByHand,
    doorEstimated: form.pin.isEstimate,
  };
  const earlier = earlierOrderOf(action.error);

  function finish(order: PlacedOrder) {
    onPlaced?.(order);
    onClose();
  }

  async function place(id = externalId) {
    setExternalId(id);
    const input = {
      ...toInput(form.values, timeZone, money, serverNow()),
      ...door,
      merchantId,
      override,
      externalId: id,
    };
    const order = (await action.run({ input }))?.placeOrder;
    if (!order) return;
    if (order.addressUnclear)
      toast(t("Order #{number} gets no rider until its address is pinned", { number: order.number }), {
        tone: "warn",
      });
    else
      toast(
        order.deliverFrom
          ? t("Order #{number} is booked for {time}", {
              number: order.number,
              time: timeWindow(order.deliverFrom, order.dueAt),
            })
          : t("Order #{number} is promised for {time}", { number: order.number, time: dayTime(order.dueAt) }),
      );
    finish(order);
  }

  return (
    <FormDialog
      wide
      {...{ title, submitLabel, action, onClose }}
      fields={[...ORDER_FIELD_NAMES, "externalId"]}
      submitDisabled={form.pin.isPending}
      onSubmit={() => place()}
    >
      {earlier && !action.busy && (
        <AlreadyPlaced
          order={earlier}
          input={{ ...editable, ...door }}
          onChanged={() => finish(earlier)}
          onPlaceAnother={() => void place(newExternalId())}
        />
      )}
      <OrderFields
        {...fields}
        form={form}
        pinOptional={canHold}
        phoneHint={returning.hint}
        timing={<TimingFields form={form} />}
        quote={
          <>
            {!to
              ? canHold &&
                !form.pin.isPending && (
                  <Notice tone="warn">
                    {t(
                      "There is no pin yet. Without one, the order waits until a dispatcher has found its place.",
                    )}
                  </Notice>
                )
              : merchantId && (
                  <Quote
                    input={{
                      merchantId,
                      to,
                      quotedReadyAt,
                      deliverFrom,
                      size,
                      maxBagMinutes,
                      needs,
                      override,
                    }}
                    onLimited={setLimited}
                  />
                )}
            {(override || isLimited || canOverride(errorCode(action.error))) && (
              <OverrideBox checked={override} onChange={setOverride} />
            )}
          </>
        }
      />
    </FormDialog>
  );
}
