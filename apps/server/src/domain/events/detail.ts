import { UNASSIGNED_REASONS, type UnassignedReason } from "#model";
import type { Event, EventType, MerchantMode } from "../../generated/client.js";
import type { RiderNotice } from "../json-columns.js";

const reason = (values: { reason: string }) => values.reason;
const fields = (values: { fields: string[] }) => values.fields.join(", ");

const FIELD_LABELS: Record<string, string> = {
  to: "the door",
  customerName: "name",
  customerPhone: "phone",
  dueAt: "promised time",
  deliverFrom: "window",
  maxBagMinutes: "time in the bag",
  needs: "required tags",
};

/** The events that have values, and the sentence that each makes of them. */
const DETAILS = {
  ORDER_READY_TIME_CHANGED: ({ laterMinutes }: { laterMinutes: number }) =>
    `${Math.abs(laterMinutes)} min ${laterMinutes < 0 ? "sooner" : "later"}`,
  ORDER_UNASSIGNED: ({ cause }: { cause: UnassignedReason }) => UNASSIGNED_REASONS[cause],
  ORDER_DECLINED: reason,
  ORDER_RIDER_ARRIVED: (_values: { stop: "dropoff" }) => "At the customer",
  ORDER_HANDED_OVER: ({ fromRiderName }: { fromRiderName: string }) => `From ${fromRiderName}`,
  ORDER_DELIVERED: reason,
  ORDER_REFUSED: reason,
  ORDER_FAILED: reason,
  ORDER_CANCELLED: reason,
  ORDER_RETRIED: ({ cookAgain }: { cookAgain: boolean }) =>
    cookAgain ? "Cooked again" : "With the same food",
  ORDER_REPORT_REJECTED: (values: Pick<RiderNotice, "report" | "cause">) =>
    `Reported ${describeRejection(values)}`,
  ORDER_UPDATED: (values: { fields: string[] }) =>
    `Changed ${values.fields.map((field) => FIELD_LABELS[field] ?? field).join(", ")}`,
  RIDER_CHANGED: fields,
  MERCHANT_CHANGED: fields,
  MERCHANT_MODE_CHANGED: ({ mode, busyMinutes }: { mode: MerchantMode; busyMinutes: number }) =>
    ({ OPEN: "Open", BUSY: `Busy, ${busyMinutes} min more`, PAUSED: "Paused" })[mode],
  ZONE_CHANGED: fields,
} satisfies Partial<Record<EventType, (values: never) => string>>;

export type EventValues<Type extends EventType> = Type extends keyof typeof DETAILS
  ? Parameters<(typeof DETAILS)[Type]>[0]
  : never;

export function describeRejection({ report, cause }: Pick<RiderNotice, "report" | "cause">): string {
  const action = report === "PICKED_UP" ? "picked up" : "delivered";
  return `${action}, but it had been ${cause === "CANCELLED" ? "cancelled" : "given to another rider"}`;
}

/** An event that was stored without values has the sentence itself. */
export function eventDetail({
  type,
  values,
  detail,
}: Pick<Event, "type" | "values" | "detail">): string | null {
  const render = (DETAILS as Partial<Record<EventType, (values: never) => string>>)[type];
  return values && render ? render(values as never) : detail;
}
