import { english, msg, type Translate } from "#messages";
import { UNASSIGNED_REASONS, type UnassignedReason } from "#model";
import type { Event, EventType, MerchantMode, ZoneMode } from "../generated/client.js";
import type { ErrorCode } from "../platform/errors.js";
import type { RiderNotice } from "./json-columns.js";
import { amountText, isoDigits } from "./money/amounts.js";

import { describeTextStatus, type TextStatus } from "./text-status.js";

const reason = (values: { reason: string }) => values.reason;
const fields = (values: { fields: string[] }) => values.fields.join(", ");

const FIELD_LABELS: Record<string, string> = {
  to: msg("the door"),
  address: msg("address"),
  customerName: msg("name"),
  customerPhone: msg("phone"),
  note: msg("note"),
  items: msg("items"),
  size: msg("size"),
  dueAt: msg("promised time"),
  deliverFrom: msg("window"),
  maxBagMinutes: msg("time in the bag"),
  needs: msg("required tags"),
  cashToCollect: msg("cash to collect"),
  tip: msg("tip"),
  shopWarning: msg("the shop’s status"),
};

/** The events that have values, and the sentence that each makes of them. */
const DETAILS = {
  ORDER_PLACED: (values: { overrode: ErrorCode }, t) =>
    t("Taken although {overrode, select, CLOSED {closed} TOO_BUSY {too busy} other {paused}}", values),
  ORDER_READY_TIME_CHANGED: ({ laterMinutes }: { laterMinutes: number }, t) =>
    t("{minutes} min {isSooner, select, true {sooner} other {later}}", {
      minutes: Math.abs(laterMinutes),
      isSooner: laterMinutes < 0,
    }),
  ORDER_UNASSIGNED: ({ cause }: { cause: UnassignedReason }, t) => t(UNASSIGNED_REASONS[cause]),
  ORDER_DECLINED: reason,
  ORDER_RIDER_ARRIVED: ({ stop, byPosition }: { stop?: "dropoff"; byPosition?: boolean }, t) =>
    [stop && t("At the customer"), byPosition && t("By their position")].filter(Boolean).join(" · "),
  ORDER_HANDED_OVER: (values: { fromRiderName: string }, t) => t("From {fromRiderName}", values),
  ORDER_DELIVERED: reason,
  ORDER_REFUSED: reason,
  ORDER_FAILED: reason,
  ORDER_CANCELLED: reason,
  ORDER_RETRIED: ({ cookAgain }: { cookAgain: boolean }, t) =>
    cookAgain ? t("Cooked again") : t("With the same food"),
  ORDER_REPORT_REJECTED: (values: Rejection, t) =>
    t("Reported {rejection}", { rejection: describeRejection(values, t) }),
  ORDER_MONEY_CORRECTED: (
    values: {
      kind: "CASH_COLLECTED" | "TIP";
      from: number;
      to: number;
      currency: string;
      digits?: number;
      reason?: string;
    },
    t,
  ) => {
    const { kind, currency, digits = isoDigits(currency), reason } = values;
    const [from, to] = [values.from, values.to].map((amount) => amountText(amount, digits));
    const change = t("{kind, select, TIP {Tip} other {Cash taken}}: from {from} to {to} {currency}", {
      kind,
      from,
      to,
      currency,
    });
    return reason ? `${change} · ${reason}` : change;
  },
  ORDER_REPORT_UNDONE: ({ report }: Pick<RiderNotice, "report">, t) =>
    report === "PICKED_UP" ? t("Picked up") : t("Delivered"),
  ORDER_PROOF_SKIPPED: reason,
  ORDER_LINK_SENT: describeTextStatus,
  ORDER_LINK_UNCONFIRMED: describeTextStatus,
  ORDER_LINK_FAILED: (values: { reason: string } | TextStatus, t) =>
    "reason" in values ? values.reason : describeTextStatus(values, t),
  ORDER_UPDATED: (values: { fields: string[] }, t) =>
    t("Changed {fields}", {
      fields: values.fields.map((field) => t(FIELD_LABELS[field] ?? field)).join(", "),
    }),
  RIDER_CHANGED: fields,
  RIDER_BREAK_STARTED: (values: { minutes: number }, t) => t("{minutes} min", values),
  MERCHANT_CHANGED: fields,
  MERCHANT_MODE_CHANGED: (values: { mode: MerchantMode; busyMinutes: number }, t) =>
    t("{mode, select, OPEN {Open} BUSY {Busy, {busyMinutes} min more} other {Paused}}", values),
  ZONE_CHANGED: fields,
  ZONE_MODE_CHANGED: (values: { mode: ZoneMode; busyMinutes: number }, t) =>
    t("{mode, select, OPEN {Open} BUSY {Busy, {busyMinutes} min more} other {New orders stopped}}", values),
} satisfies Details;

type Details = Partial<Record<EventType, (values: never, t: Translate) => string>>;

export type EventValues<Type extends EventType> = Type extends keyof typeof DETAILS
  ? Parameters<(typeof DETAILS)[Type]>[0]
  : never;

export type Rejection = Pick<RiderNotice, "report" | "cause" | "cash">;

export function describeRejection({ cash, ...values }: Rejection, t: Translate): string {
  const taken = {
    amount: cash && amountText(cash.amount, cash.digits ?? isoDigits(cash.currency)),
    currency: cash?.currency,
  };
  if (values.cause === "OTHER_CASH")
    return t("delivered again, with {amount} {currency} in cash, which has not been entered", taken);
  if (values.cause === "PROOF_REFUSED")
    return cash?.amount
      ? t("delivered, with {amount} {currency} in cash, but the proof was not accepted", taken)
      : t("delivered, but the proof was not accepted");
  if (values.cause === "UNDO_REFUSED")
    return t(
      "{report, select, PICKED_UP {picked up} other {delivered}} by mistake, too late to undo it themselves",
      values,
    );
  return t(
    "{report, select, PICKED_UP {picked up} other {delivered}}, but it had been {cause, select, CANCELLED {cancelled} other {given to another rider}}",
    values,
  );
}

/** An event that was stored without values has the sentence itself. */
export function eventDetail(
  { type, values, detail }: Pick<Event, "type" | "values" | "detail">,
  t = english,
): string | null {
  const render = (DETAILS as Details)[type];
  return values && render ? render(values as never, t) : detail;
}
