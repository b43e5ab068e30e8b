import type { Event } from "../../generated/client.js";
import type { ApiError } from "../../platform/errors.js";
import { reportedTime } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { fixCurrency } from "../money/rules.js";
import { checkProof, type Proof } from "../orders/proof.js";
import { awaitsPickup, isPlannable } from "../orders/states.js";
import { setAssignment, transitionError } from "../orders/transitions.js";
import { loadOf, removeFromRoute, requireAssignedTo, unassignOrder } from "../routes/stops.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { endDelivery } from "./dropoffs.js";
import { rejectReport, wasTakenFrom } from "./notices.js";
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
  const wasPickedUp = (order: OrderRow) =>
    history.findLast(
      ({ type, orderId, riderId }) =>
        orderId === order.id &&
        riderId === rider.id &&
        (type === "ORDER_PICKED_UP" || type === "ORDER_PLANNED"),
    )?.type === "ORDER_PICKED_UP";
  const taken = named.filter((order) => wasTakenFrom(rider, order, history));
  const own = named.filter((order) => !taken.includes(order));
  const errors: ApiError[] = [];
  for (const order of taken.filter((one) => !wasPickedUp(one))) {
    if (canTakeBack(draft, rider, order, own)) {
      removeFromRoute(draft, order);
      setAssignment(draft, order, rider, "PLANNED");
      draft.requestStage("RIDER");
      own.push(order);
    } else errors.push(rejectReport(draft, rider, order, "PICKED_UP", history));
  }
  pickUp(draft, rider, own, at);
  return errors.length === named.length ? errors[0] : undefined;
}

/** The food is in this rider's bag, which overrides a plan. It does not override a dispatcher, who is told instead. */
function canTakeBack(draft: Draft, rider: RiderRow, order: OrderRow, others: OrderRow[]): boolean {
  const load = others
    .filter(awaitsPickup)
    .reduce((sum, { size }) => sum + size, loadOf(draft.ordersOf(rider)) + order.size);
  return (
    awaitsPickup(order) && isPlannable(order) && !order.pinned && !rider.archived && load <= rider.capacity
  );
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
  if (order.state === "PICKED_UP") {
    const wrongPin = checkProof(draft, order, proof);
    if (wrongPin) return wrongPin;
    order.cashCollected = cashCollected ?? order.cashToCollect;
    if (order.cashCollected) fixCurrency(draft);
  }
  endDelivery(draft, rider, order, { state: "DELIVERED", at });
  return undefined;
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
