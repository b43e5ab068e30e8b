import { isDeepStrictEqual } from "node:util";
import { english } from "#messages";
import type { Event } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { describeRejection } from "../events.js";
import type { RiderNotice } from "../json-columns.js";
import type { OrderRow, RiderDraft, RiderRow } from "../rows.js";

/** A notice that nobody dismisses is dropped after this long. */
const NOTICE_MINUTES = 12 * 60;

export type NoticeReader = RiderNotice["dismissedBy"][number];

export function noticesFor(rider: RiderRow, reader: NoticeReader, now: Date): RiderNotice[] {
  return rider.notices.filter((notice) => isCurrent(notice, now) && !notice.dismissedBy.includes(reader));
}

function isCurrent({ minute, dismissedBy }: RiderNotice, now: Date): boolean {
  return dismissedBy.length < 2 && toMinutes(now) < minute + NOTICE_MINUTES;
}

/** With no order, it is their late report of duty that has been dealt with. */
export function dismissNotice(
  draft: Draft,
  rider: RiderDraft,
  orderId: string | null | undefined,
  reader: NoticeReader,
): void {
  if (!orderId && reader === "DISPATCHER") rider.unpaidDutyMinutes = 0;
  const notice = noticesFor(rider, reader, draft.now).find((one) => one.orderId === orderId);
  if (!notice) return;
  rider.notices = rider.notices
    .map((one) => (one === notice ? { ...one, dismissedBy: [...one.dismissedBy, reader] } : one))
    .filter((one) => isCurrent(one, draft.now));
}

/** Whether the order was once this rider's, and has since been cancelled or taken from them without their saying so. */
export function wasTakenFrom(rider: RiderRow, order: OrderRow, history: readonly Event[]): boolean {
  if (order.riderId === rider.id) return order.state === "CANCELLED";
  const last = history.findLast(
    (event) => event.orderId === order.id && event.riderId === rider.id && event.type !== "ORDER_UNASSIGNED",
  );
  return last !== undefined && last.type !== "ORDER_DECLINED";
}

/** The order has been dealt with, so nobody need look at it any longer. */
export function withdrawNotice(rider: RiderDraft, order: OrderRow): void {
  if (noticeAbout(rider, order)) rider.notices = rider.notices.filter(({ orderId }) => orderId !== order.id);
}

export function noticeAbout(rider: RiderRow, order: OrderRow): RiderNotice | undefined {
  return rider.notices.find(({ orderId }) => orderId === order.id);
}

/** After one of these by the same rider, a rejection that reads like an earlier one is about another tap. */
const NEW_TAPS: Event["type"][] = [
  "ORDER_PICKED_UP",
  "ORDER_DELIVERED",
  "ORDER_PIN_REFUSED",
  "ORDER_REPORT_UNDONE",
];

/** Records a report that was not applied, unless it is a repeat, and leaves a notice for those who have not dismissed it. */
export function raiseReport(
  draft: Draft,
  rider: RiderDraft,
  order: OrderRow,
  given: Pick<RiderNotice, "report" | "cause" | "dismissedBy" | "cash" | "undoableUntil">,
  history: readonly Event[],
  at?: Date,
): RiderNotice {
  const values = { report: given.report, cause: given.cause, ...(given.cash && { cash: given.cash }) };
  const last = [...history, ...draft.events].findLast(
    (event) =>
      event.orderId === order.id &&
      event.riderId === rider.id &&
      (NEW_TAPS.includes(event.type) ||
        (event.type === "ORDER_REPORT_REJECTED" && isDeepStrictEqual(event.values, values))),
  );
  const notice = { ...given, ...about(order, draft.now) };
  if (last?.type === "ORDER_REPORT_REJECTED") return notice;
  leaveNotice(draft, rider, notice);
  draft.record("ORDER_REPORT_REJECTED", { order, riderId: rider.id, at, values });
  return notice;
}

/** Tells the rider that food in their bag has been cancelled. */
export function noteCancelledInBag(draft: Draft, order: OrderRow): void {
  leaveNotice(draft, draft.rider(order.riderId!), {
    ...about(order, draft.now),
    report: "PICKED_UP",
    cause: "CANCELLED",
    wasInBag: true,
    dismissedBy: ["DISPATCHER"],
  });
}

function about({ id, number }: OrderRow, now: Date) {
  return { orderId: id, orderNumber: number, minute: toMinutes(now) };
}

/** It replaces any other about its order. */
function leaveNotice(draft: Draft, rider: RiderDraft, notice: RiderNotice): void {
  const others = rider.notices.filter((one) => one.orderId !== notice.orderId && isCurrent(one, draft.now));
  rider.notices = [...others, notice];
}

/** Tells the rider and a dispatcher of a report about an order that is no longer theirs. Returns the error that says why. */
export function rejectReport(
  draft: Draft,
  rider: RiderDraft,
  order: OrderRow,
  report: RiderNotice["report"],
  history: readonly Event[],
): ApiError {
  const cause = order.state === "CANCELLED" ? "CANCELLED" : "REASSIGNED";
  const notice = raiseReport(draft, rider, order, { report, cause, dismissedBy: [] }, history);
  return new ApiError(
    "IMPOSSIBLE_TRANSITION",
    noticeMessage(notice),
    report === "PICKED_UP" ? "orderIds" : "orderId",
  );
}

export function noticeMessage(notice: RiderNotice): string {
  const what = notice.wasInBag
    ? "cancelled after it was picked up"
    : `reported ${describeRejection(notice, english)}`;
  return `Order ${notice.orderNumber} was ${what}. Ask the dispatcher what to do.`;
}
