import { msg } from "#messages";
import type { GeoPoint } from "#model";
import type { Event } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, fromMinutes, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { Source } from "../learning/lessons.js";
import { REOPENED } from "../orders/endings.js";
import { earlierTotal } from "../orders/rides.js";
import { transitionError } from "../orders/transitions.js";
import { removeFromRoute, requireAssignedTo, requireRoom, unassignOrder } from "../routes/stops.js";
import {
  requireNotArchived,
  type OrderDraft,
  type OrderRow,
  type RiderDraft,
  type RiderRow,
} from "../rows.js";
import { riderLocation } from "./location.js";
import { endLeg, rideTo } from "./movement.js";
import { noticeAbout, raiseReport, withdrawNotice } from "./notices.js";

export type UndoableReport = Source["report"];

export const UNDO_MINUTES = { rider: 2, dispatcher: 180 };
/** An undo that is tapped at the last moment has this long to reach the server. */
const TRANSIT_MINUTES = 0.5;

/** What a report replaces. It is stored as JSON. */
export interface UndoPoint extends Pick<OrderRow, "kitchenState" | "riderWaitMinutes" | "learned"> {
  /** For a delivery: where the rider was, and what had been counted. `locatedAt` is in minutes since 1970. */
  ride?: { from: GeoPoint; locatedAt: number; uncountedMeters: number; meters: number };
}

/** `createdAt` is when the report reached the server, by the server's clock. */
export type StoredUndoPoint = UndoPoint & { createdAt: Date };

/** Call it before the report is applied. */
export function undoPointOf(rider: RiderRow, order: OrderRow, report: UndoableReport): UndoPoint {
  const { kitchenState, riderWaitMinutes, learned } = order;
  const { uncountedMeters } = rider;
  const ride = {
    from: pointOf(rider),
    locatedAt: toMinutes(rider.locatedAt),
    uncountedMeters,
    meters: order.meters,
  };
  return { kitchenState, riderWaitMinutes, learned, ride: report === "DELIVERED" ? ride : undefined };
}

export interface Undo {
  report: UndoableReport;
  /** When it was asked for. */
  at: Date;
  point: StoredUndoPoint | undefined;
}

/** The order's reports of this kind and their undoings, oldest first. */
export function reportsAndUndos(history: readonly Event[], report: UndoableReport): Event[] {
  return history.filter(
    ({ type, values }) =>
      type === `ORDER_${report}` ||
      (type === "ORDER_REPORT_UNDONE" && (values as { report?: string } | null)?.report === report),
  );
}

export function reportedAtOf(order: OrderRow, report: UndoableReport): Date | null {
  return report === "PICKED_UP" ? order.pickedUpAt : order.deliveredAt;
}

/** A delivery whose proof was refused was never applied, so undoing it only says that the rider still has the food. */
export function undoRefusedDelivery(draft: Draft, rider: RiderDraft, order: OrderRow, at: Date): boolean {
  if (order.state !== "PICKED_UP" || noticeAbout(rider, order)?.cause !== "PROOF_REFUSED") return false;
  withdrawNotice(rider, order);
  draft.record("ORDER_REPORT_UNDONE", { order, at, values: { report: "DELIVERED" } });
  return true;
}

function isPrompt({ now }: Draft, point: StoredUndoPoint): boolean {
  return now <= addMinutes(point.createdAt, UNDO_MINUTES.rider + TRANSIT_MINUTES);
}

/**
 * A rider's undo must follow its report within their minutes both by their device's clock and by the server's. One
 * that `mayBeRepeat` cannot be told from an earlier undo that is sent again. Any other is left to a dispatcher, and
 * the error is returned and not thrown, since that has to be stored.
 */
export function checkRidersUndo(
  draft: Draft,
  rider: RiderDraft,
  order: OrderRow,
  { report, at, point, mayBeRepeat }: Undo & { mayBeRepeat: boolean },
  history: readonly Event[],
): ApiError | undefined {
  requireLastReport(rider, order, report);
  const isInTime = at <= addMinutes(reportedAtOf(order, report)!, UNDO_MINUTES.rider);
  if (point && isInTime && isPrompt(draft, point) && !mayBeRepeat) return undefined;
  const undoableUntil = point && toMinutes(point.createdAt) + UNDO_MINUTES.dispatcher;
  raiseReport(
    draft,
    rider,
    order,
    { report, cause: "UNDO_REFUSED", dismissedBy: ["RIDER"], undoableUntil },
    history,
  );
  const message = msg("It is too late to undo this. Ask the dispatcher, who has been told.");
  return new ApiError("IMPOSSIBLE_TRANSITION", message, "orderId");
}

function requireLastReport(rider: RiderRow, order: OrderRow, report: UndoableReport): void {
  requireAssignedTo(rider, order);
  if (order.state !== report) throw transitionError(order, "taken back a step");
}

/** Throws if not even a dispatcher can take the report back. */
export function requireUndoable(
  draft: Draft,
  rider: RiderRow,
  order: OrderRow,
  { report, point }: Omit<Undo, "at">,
): StoredUndoPoint {
  requireLastReport(rider, order, report);
  if (!point || draft.now > addMinutes(point.createdAt, UNDO_MINUTES.dispatcher))
    throw new ApiError("IMPOSSIBLE_TRANSITION", msg("This can no longer be undone."), "orderId");
  if (report === "DELIVERED") {
    requireNotArchived(rider, "riderId");
    requireRoom(draft, rider, [order], "orderId");
  }
  return point;
}

/** Takes back a report, and what was learned from it. */
export function undoReport(draft: Draft, rider: RiderDraft, order: OrderDraft, undo: Undo): void {
  const { report, at } = undo;
  const point = requireUndoable(draft, rider, order, undo);
  // A rider who has just been sent on is stopped. One who is well on their way finishes that leg first.
  const isStopped = isPrompt(draft, point) && !rider.leg?.arrived && !isCollecting(rider, order);
  if ((isStopped || !rider.leg) && point.ride) takeBackRide(draft, rider, order, point.ride);
  if (isStopped) {
    endLeg(draft, rider);
    rider.freeMinute = Math.min(rider.freeMinute, toMinutes(draft.now));
  }
  const { kitchenState, learned, riderWaitMinutes } = point;
  Object.assign(order, { kitchenState, learned, etaBases: null });
  order.riderWaitMinutes = Math.max(riderWaitMinutes, earlierTotal(order, "waitMinutes"));
  draft.teach({ kind: "undo", source: { orderId: order.id, report } });
  withdrawNotice(rider, order);
  draft.record("ORDER_REPORT_UNDONE", { order, at, values: { report } });
  if (report === "PICKED_UP") undoPickup(draft, rider, order, isStopped);
  else undoDelivery(draft, rider, order);
  draft.requestStage("RIDER");
}

/**
 * A delivery puts its rider at the door, and counts the ride there. Unless they have been at another stop since, they go
 * back to where they were, or where their device says that they are.
 */
function takeBackRide(
  draft: Draft,
  rider: RiderDraft,
  order: OrderDraft,
  ride: NonNullable<UndoPoint["ride"]>,
): void {
  if (rider.locatedAt > order.deliveredAt!) return;
  order.meters = ride.meters;
  Object.assign(rider, ride.from, {
    leg: null,
    locatedAt: fromMinutes(ride.locatedAt),
    uncountedMeters: ride.uncountedMeters,
  });
  const { at, reportedAt } = riderLocation(rider, draft.positions.get(rider.id));
  if (reportedAt) rideTo(draft, rider, at, reportedAt);
}

function isCollecting({ leg }: RiderRow, order: OrderRow): boolean {
  return order.state === "PICKED_UP" && leg?.kind === "pickup" && leg.merchant === order.merchantId;
}

/** A rider who has not gone on is back in their visit to the merchant. Otherwise the order is anyone's to fetch. */
function undoPickup(draft: Draft, rider: RiderDraft, order: OrderDraft, isStopped: boolean): void {
  const stops = [{ order: order.id, kind: "pickup" } as const, ...draft.stopsOf(rider)];
  if (isStopped && rider.onDutyAt) resumeVisit(draft, rider, order);
  const visit = isCollecting(rider, order) ? rider.leg : null;
  if (visit) rider.leg = { ...visit, orders: [...new Set([order.id, ...visit.orders])] };
  else removeFromRoute(draft, order);
  Object.assign(order, {
    state: visit ? "COMMITTED" : "PLANNED",
    pickedUpAt: null,
    pickupEtaAt: null,
    riderArrivedAt: visit?.arrived ? order.riderArrivedAt : null,
  } satisfies Partial<OrderRow>);
  if (rider.onDutyAt) draft.redirect(rider, stops);
  else unassignOrder(draft, order);
}

function resumeVisit(draft: Draft, rider: RiderDraft, { merchantId, riderArrivedAt }: OrderRow): void {
  const arriveAt = toMinutes(riderArrivedAt ?? draft.now);
  if (riderArrivedAt)
    Object.assign(rider, pointOf(draft.merchant(merchantId)), { locatedAt: riderArrivedAt });
  const arrived = riderArrivedAt !== null;
  rider.leg = { kind: "pickup", merchant: merchantId, orders: [], leftAt: arriveAt, arriveAt, arrived };
}

function undoDelivery(draft: Draft, rider: RiderRow, order: OrderDraft): void {
  const columns = {
    state: "PICKED_UP",
    live: true,
    deliveredAt: null,
    cashCollected: null,
    proofSkipped: false,
  } as const;
  Object.assign(order, REOPENED, columns);
  draft.redirect(rider, [{ order: order.id, kind: "dropoff" }, ...draft.stopsOf(rider)]);
}
