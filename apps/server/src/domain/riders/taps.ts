// A rider's taps, whole. Each names its order, so one that is sent twice or late cannot land on another stop.
import type { StopKind } from "#model";
import type { ApiError } from "../../platform/errors.js";
import { reportedTime } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { repeatsOrderReport, repeatsSecondArrival, type LateReport } from "../late-reports.js";
import { learnDoor, unlearnDoor } from "../orders/learned-door.js";
import type { Proof } from "../orders/proof.js";
import { awaitsPickup } from "../orders/states.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { arriveAtDoor, endDelivery } from "./dropoffs.js";
import { settleInferredArrival } from "./geofence.js";
import { noteHeard } from "./location.js";
import { arriveAtMerchant } from "./pickups.js";
import { applyDelivery, applyPickup, decline } from "./reports.js";
import {
  checkRidersUndo,
  reportedAtOf,
  reportsAndUndos,
  undoPointOf,
  undoRefusedDelivery,
  undoReport,
  type StoredUndoPoint,
  type UndoableReport,
  type UndoPoint,
} from "./undo.js";

export interface RiderReport {
  riderId: string;
  at?: Date | null;
}

export type OrderReport = RiderReport & { orderId: string };

/** A refusal is returned, and not thrown, where the rejection itself has to be stored. */
type Refusal = ApiError | undefined;

/** It is called for each report that is applied, with what is needed to take it back. */
export type KeepUndoPoint = (order: OrderRow, report: UndoableReport, point: UndoPoint) => void;

/** Whether the rider has been heard from since this arrival: by a later tap, or by their screen as it reconnected. */
export function mayBeOvertaken({ id, heardAt }: RiderRow, order: OrderRow, at?: Date | null): at is Date {
  return order.riderId === id && !!at && !!heardAt && at >= order.placedAt && at < heardAt;
}

/** An arrival is overtaken if the rider has picked up or ended an order since. */
export function tapArrived(
  draft: Draft,
  tap: OrderReport & { kind: StopKind },
  isOvertaken: boolean,
): Refusal {
  return applyTap(draft, "ORDER_RIDER_ARRIVED", tap, (rider, [order]) => {
    if (isOvertaken || repeatsSecondArrival(draft, order, tap)) return;
    if (tap.kind === "dropoff") return void arriveAtDoor(draft, rider, order, tap.at);
    // Waiting is paid from the arrival, which cannot have come before the order was in their route.
    const given = draft.historyOf(order).find(({ riderId }) => riderId === rider.id);
    arriveAtMerchant(draft, rider, order, tap.at, tap.at ? given?.at : undefined);
  });
}

export function tapPickedUp(
  draft: Draft,
  tap: RiderReport & { orderIds: string[] },
  keep: KeepUndoPoint,
): Refusal {
  return applyTap(draft, "ORDER_PICKED_UP", tap, (rider, orders) => {
    const points = orders
      .filter(awaitsPickup)
      .map((order) => [order, undoPointOf(rider, order, "PICKED_UP")] as const);
    const refusal = applyPickup(draft, rider, orders, tap.at, draft.historyOf(...notOwn(rider, orders)));
    for (const [order, point] of points) if (order.state === "PICKED_UP") keep(order, "PICKED_UP", point);
    return orders.length === tap.orderIds.length ? refusal : undefined;
  });
}

export function tapDelivered(
  draft: Draft,
  tap: OrderReport & { proof: Proof; cashCollected?: number | null },
  keep: KeepUndoPoint,
): Refusal {
  return applyTap(draft, "ORDER_DELIVERED", tap, (rider, [order]) => {
    const point = order.state === "PICKED_UP" ? undoPointOf(rider, order, "DELIVERED") : undefined;
    const mayHaveRefusal = (tap.at ?? tap.proof.skipReason) && order.proofMethod !== "NONE";
    const history = draft.historyOf(...(mayHaveRefusal ? [order] : notOwn(rider, [order])));
    const refusal = applyDelivery(draft, rider, order, tap, history);
    if (!point || refusal) return refusal;
    keep(order, "DELIVERED", point);
    if (order.state === "DELIVERED") learnDoor(draft, order, reportedTime(tap.at, draft.now));
    return undefined;
  });
}

export function tapFailed(
  draft: Draft,
  tap: OrderReport & { state: "REFUSED" | "FAILED"; reason?: string | null },
): Refusal {
  return applyTap(draft, "ORDER_FAILED", tap, (rider, [order]) => void endDelivery(draft, rider, order, tap));
}

export function tapDeclined(draft: Draft, tap: OrderReport & { reason?: string | null }): Refusal {
  return applyTap(draft, "ORDER_DECLINED", tap, (rider, [order]) => void decline(draft, rider, order, tap));
}

/** Returns true if it has used the undo point up. */
export function tapUndo(
  draft: Draft,
  { riderId, orderId, report, at: given }: OrderReport & { report: UndoableReport },
  point: StoredUndoPoint | undefined,
): Refusal | true {
  const [rider, order] = [draft.rider(riderId), draft.order(orderId)];
  const history = draft.historyOf(order);
  const taps = reportsAndUndos(history, report);
  const undos = taps.filter(({ type }) => type === "ORDER_REPORT_UNDONE");
  const at = reportedTime(given, draft.now, reportedAtOf(order, report) ?? order.pickedUpAt);
  if (report === "DELIVERED" && undoRefusedDelivery(draft, rider, order, at)) return undefined;
  if (undos.at(-1) === taps.at(-1) && undos.at(-1)?.riderId === riderId) return undefined;
  if (repeatsOrderReport(draft, "ORDER_REPORT_UNDONE", order, given, taps)) return undefined;

  const { actorRole, actorId } = draft.author;
  // Even an undo that comes too late puts in doubt where the rider was.
  if (report === "DELIVERED") unlearnDoor(order);
  if (actorRole === "RIDER") {
    const mayBeRepeat =
      !draft.command.hasRequestId && !given && undos.some((undo) => undo.actorId === actorId);
    const refusal = checkRidersUndo(draft, rider, order, { report, at, point, mayBeRepeat }, history);
    if (refusal) return refusal;
  }
  // A dispatcher's undo does not say where the rider is, whose own earlier taps may still be on their way.
  if (actorRole === "RIDER" || given) settleInferredArrival(draft, rider, at);
  undoReport(draft, rider, order, { report, at, point });
  return true;
}

/** What every tap about orders has in common. `work` gets the orders for which it is no late repeat, if there are any. */
function applyTap(
  draft: Draft,
  type: LateReport["type"],
  tap: OrderReport | (RiderReport & { orderIds: string[] }),
  work: (rider: RiderDraft, orders: [OrderDraft, ...OrderDraft[]]) => Refusal,
): Refusal {
  const rider = draft.rider(tap.riderId);
  const named =
    "orderIds" in tap
      ? tap.orderIds.map((id) => draft.order(id, "orderIds"))
      : [draft.order(tap.orderId, "orderId")];
  const [first, ...others] = named.filter((order) => !repeatsOrderReport(draft, type, order, tap.at));
  if (!first) return undefined;
  settleInferredArrival(draft, rider, reportedTime(tap.at, draft.now, first.placedAt));
  const refusal = work(rider, [first, ...others]);
  if (draft.events.length > 0) noteHeard(rider, reportedTime(tap.at, draft.now));
  return refusal;
}

/** The usual report is about the rider's own open orders, and needs no history. */
function notOwn(rider: RiderRow, orders: OrderRow[]): OrderRow[] {
  return orders.filter(({ riderId, state }) => riderId !== rider.id || state === "CANCELLED");
}
