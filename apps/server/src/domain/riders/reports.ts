import type { Event } from "../../generated/client.js";
import type { ApiError } from "../../platform/errors.js";
import { reportedTime } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { Rejection } from "../events.js";
import { currencyOf, digitsOf } from "../money/amounts.js";
import { fixCurrency } from "../money/rules.js";
import { checkProof, type Proof } from "../orders/proof.js";
import { awaitsPickup, isActive } from "../orders/states.js";
import { setAssignment, transitionError } from "../orders/transitions.js";
import { loadOf, removeFromRoute, requireAssignedTo, unassignOrder } from "../routes/stops.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { endDelivery } from "./dropoffs.js";
import { noticeAbout, raiseReport, rejectReport, wasTakenFrom, withdrawNotice } from "./notices.js";
import { pickUp } from "./pickups.js";

// A rider may have been offline, so a report can name an order that has since been cancelled or planned for another.
// These rules return an error in place of throwing it where the rejection itself has to be stored.

/** Picks up every order that can be. Returns an error only if none could. `history` has the orders' events. */
export function applyPickup(
  draft: Draft,
  rider: RiderDraft,
  named: OrderDraft[],
  at: Date | null | undefined,
  history: readonly Event[],
): ApiError | undefined {
  /** Whether this has happened since the order was last planned for the rider. */
  const has = (order: OrderRow, wanted: Event["type"]) =>
    history.findLast(
      ({ type, orderId, riderId }) =>
        orderId === order.id && riderId === rider.id && (type === wanted || type === "ORDER_PLANNED"),
    )?.type === wanted;
  const taken = named.filter((order) => wasTakenFrom(rider, order, history));
  const own = named.filter((order) => !taken.includes(order));
  const errors: ApiError[] = [];
  for (const order of taken.filter((one) => !has(one, "ORDER_PICKED_UP"))) {
    // Once it has been rejected the matter is a dispatcher's, so the same report sent again takes nothing back.
    if (!has(order, "ORDER_REPORT_REJECTED") && canTakeBack(draft, rider, order, own)) {
      removeFromRoute(draft, order);
      setAssignment(draft, order, rider, "PLANNED");
      draft.requestStage("RIDER");
      own.push(order);
    } else errors.push(rejectReport(draft, rider, order, "PICKED_UP", history));
  }
  for (const order of own)
    if (order.state === "PICKED_UP") withdrawRefusedUndo(rider, order, order.pickedUpAt, at);
  pickUp(draft, rider, own, at);
  return errors.length === named.length ? errors[0] : undefined;
}

/** The food is in this rider's bag, which overrides a plan. It does not override a dispatcher, who is told instead. */
function canTakeBack(draft: Draft, rider: RiderRow, order: OrderRow, others: OrderRow[]): boolean {
  const load = others
    .filter(awaitsPickup)
    .reduce((sum, { size }) => sum + size, loadOf(draft.ordersOf(rider)) + order.size);
  return awaitsPickup(order) && isActive(order) && !order.pinned && !rider.archived && load <= rider.capacity;
}

export function applyDelivery(
  draft: Draft,
  rider: RiderDraft,
  order: OrderDraft,
  { at, proof, cashCollected }: { at?: Date | null; proof: Proof; cashCollected?: number | null },
  history: readonly Event[],
): ApiError | undefined {
  if (wasTakenFrom(rider, order, history)) return rejectReport(draft, rider, order, "DELIVERED", history);
  requireAssignedTo(rider, order);
  const cash =
    cashCollected == null
      ? undefined
      : { amount: cashCollected, currency: currencyOf(draft.zone), digits: digitsOf(draft.zone) };
  const notice = { report: "DELIVERED", dismissedBy: ["RIDER"], cash } as const;
  if (order.state !== "PICKED_UP") {
    const isRedone = order.state === "DELIVERED" && withdrawRefusedUndo(rider, order, order.deliveredAt, at);
    if (isRedone && cash && cash.amount !== (order.cashCollected ?? 0))
      raiseReport(draft, rider, order, { ...notice, cause: "OTHER_CASH" }, history);
    endDelivery(draft, rider, order, { state: "DELIVERED", at });
    return undefined;
  }
  const refusal = checkProof(draft, order, proof);
  if (refusal) {
    // A tap with a time of its own was queued, so its rider has probably left the food and gone.
    if (at)
      raiseReport(
        draft,
        rider,
        order,
        { ...notice, cause: "PROOF_REFUSED" },
        history,
        reportedTime(at, draft.now, order.pickedUpAt),
      );
    return refusal;
  }
  const refused = order.proofSkipped ? refusedDelivery(history) : undefined;
  order.cashCollected = cashCollected ?? refused?.cash?.amount ?? order.cashToCollect;
  if (order.cashCollected) fixCurrency(draft);
  else if (order.cashToCollect === null) order.cashCollected = null;
  endDelivery(draft, rider, order, { state: "DELIVERED", at: at ?? refused?.at });
  return undefined;
}

/** The delivery whose proof was refused, if nothing has happened to the food since. That is when it changed hands. */
function refusedDelivery(history: readonly Event[]): (Rejection & { at: Date }) | undefined {
  const last = history.findLast(({ type }) => FOOD_EVENTS.includes(type));
  const values = last?.values as Rejection | null | undefined;
  return last && values?.cause === "PROOF_REFUSED" ? { ...values, at: last.at } : undefined;
}

const FOOD_EVENTS: Event["type"][] = [
  "ORDER_PICKED_UP",
  "ORDER_HANDED_OVER",
  "ORDER_FAILED",
  "ORDER_DELIVERED",
  "ORDER_REPORT_REJECTED",
  "ORDER_REPORT_UNDONE",
];

/** A rider whose undo was refused may have made the report again behind it. The undo then needs nobody. */
function withdrawRefusedUndo(
  rider: RiderDraft,
  order: OrderRow,
  reportedAt: Date | null,
  againAt: Date | null | undefined,
): boolean {
  const isRedone =
    noticeAbout(rider, order)?.cause === "UNDO_REFUSED" && !!reportedAt && !!againAt && againAt > reportedAt;
  if (isRedone) withdrawNotice(rider, order);
  return isRedone;
}

export function decline(
  draft: Draft,
  rider: RiderRow,
  order: OrderDraft,
  { at, reason }: { at?: Date | null; reason?: string | null },
): void {
  if (order.riderId !== rider.id && order.declinedBy.includes(rider.id)) return;
  requireAssignedTo(rider, order);
  if (!awaitsPickup(order)) throw transitionError(order, "declined");
  order.declinedBy = [...new Set([...order.declinedBy, rider.id])];
  draft.record("ORDER_DECLINED", {
    order,
    at: reportedTime(at, draft.now, order.placedAt),
    values: reason ? { reason } : undefined,
  });
  unassignOrder(draft, order);
  draft.requestStage("RIDER");
}
