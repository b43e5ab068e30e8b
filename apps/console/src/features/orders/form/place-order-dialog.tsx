import { useState, type ReactNode } from "react";
import { useAction } from "@/api";
import { serverNow, useDayTime, useNow } from "@/lib/clock";
import { newRequestId } from "@/lib/request-id";
import { useTimeZone } from "@/lib/time";
import type { MapMarker, Point } from "@/map";
import { FormDialog, toast } from "@/ui";
import { PlaceOrder } from "./documents";
import { OrderFields } from "./order-fields";
import { BLANK_ORDER, toInput } from "./order-values";
import { Quote } from "./quote";
import { TimingFields } from "./timing-fields";
import { ORDER_FIELD_NAMES, orderForm, useOrderEdits } from "./use-order-form";
import { useReturningCustomer } from "./use-returning-customer";

export interface PlaceOrderDialogProps {
  title: string;
  submitLabel: string;
  /** Empty until `merchantField` has chosen one. */
  merchantId: string;
  merchantField?: ReactNode;
  area: readonly Point[];
  markers: readonly MapMarker[];
  onClose: () => void;
  onPlaced?: (order: { id: string; number: number }) => void;
}

/** The form for a phoned-in order, on the board and in the kitchen. */
export function PlaceOrderDialog({
  title,
  submitLabel,
  merchantId,
  onClose,
  onPlaced,
  ...fields
}: PlaceOrderDialogProps) {
  const timeZone = useTimeZone();
  const { dayTime, timeWindow } = useDayTime();
  const action = useAction(PlaceOrder, { inline: true });
  const edits = useOrderEdits();
  const returning = useReturningCustomer(merchantId, edits[0].customerPhone);
  const form = orderForm({ ...BLANK_ORDER, ...returning.details }, edits, action);
  // The ready time moves on between attempts, so a `requestId` alone would not recognize a repeat.
  const [externalId] = useState(() => `phone-${newRequestId()}`);
  const { to, quotedReadyAt, deliverFrom, size, maxBagMinutes, needs } = toInput(
    form.values,
    timeZone,
    useNow(20_000),
  );

  async function place() {
    if (!to) return;
    const input = { ...toInput(form.values, timeZone, serverNow()), to, merchantId, externalId };
    const order = (await action.run({ input }))?.placeOrder;
    if (!order) return;
    toast(
      order.deliverFrom
        ? `Order #${order.number} is booked for ${timeWindow(order.deliverFrom, order.dueAt)}`
        : `Order #${order.number} is promised for ${dayTime(order.dueAt)}`,
    );
    onPlaced?.(order);
    onClose();
  }

  return (
    <FormDialog wide {...{ title, submitLabel, action, onClose }} fields={ORDER_FIELD_NAMES} onSubmit={place}>
      <OrderFields
        {...fields}
        form={form}
        phoneHint={returning.hint}
        timing={<TimingFields form={form} />}
        quote={
          to &&
          merchantId && (
            <Quote input={{ merchantId, to, quotedReadyAt, deliverFrom, size, maxBagMinutes, needs }} />
          )
        }
      />
    </FormDialog>
  );
}
