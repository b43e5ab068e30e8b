import { isDeepStrictEqual } from "node:util";
import { english } from "#messages";
import type { Event } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { describeRejection } from "../events/detail.js";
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

export function dismissNotice(draft: Draft, rider: RiderDraft, orderId: string, reader: NoticeReader): void {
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

/** Records a report that cannot be applied, for the rider and a dispatcher to see. Returns the error that says why. */
export function rejectReport(
  draft: Draft,
  rider: RiderDraft,
  order: OrderRow,
  report: RiderNotice["report"],
  history: readonly Event[],
): ApiError {
  const values = { report, cause: order.state === "CANCELLED" ? "CANCELLED" : "REASSIGNED" } as const;
  const isRecorded = history.some(
    (event) =>
      event.type === "ORDER_REPORT_REJECTED" &&
      event.orderId === order.id &&
      event.riderId === rider.id &&
      isDeepStrictEqual(event.values, values),
  );
  const notice = {
    ...values,
    orderId: order.id,
    orderNumber: order.number,
    minute: toMinutes(draft.now),
    dismissedBy: [],
  };
  if (!isRecorded) {
    rider.notices = [
      ...rider.notices.filter((one) => one.orderId !== order.id && isCurrent(one, draft.now)),
      notice,
    ];
    draft.record("ORDER_REPORT_REJECTED", { order, riderId: rider.id, values });
  }
  return new ApiError(
    "IMPOSSIBLE_TRANSITION",
    noticeMessage(notice),
    report === "PICKED_UP" ? "orderIds" : "orderId",
  );
}

export function noticeMessage(notice: RiderNotice): string {
  return `Order ${notice.orderNumber} was reported ${describeRejection(notice, english)}. Ask the dispatcher what to do.`;
}
