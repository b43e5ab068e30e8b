import { evaluateRoutes, offersFor } from "#dispatch";
import { isSameSequence, isSameStop, type Rule, type Stop, type StopKind } from "#model";
import { ApiError } from "../../platform/errors.js";
import type { Draft } from "../draft.js";
import { endRide } from "../orders/rides.js";
import { awaitsPickup, isBooked } from "../orders/states.js";
import { requireNotHeld, setAssignment, transitionError } from "../orders/transitions.js";
import { isOnDuty } from "../riders/location.js";
import { endLeg } from "../riders/movement.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { singleRiderState } from "./directions.js";
import { removeFromRoute, requireRoom, requireTags } from "./stops.js";

export interface Assignment {
  orderId: string;
  riderId: string;
}

export interface RouteEdit {
  riderId: string;
  stops: { orderId: string; kind: StopKind }[];
}

/** Pins an order to a rider, at the cheapest place in their route. */
export function assign(draft: Draft, { orderId, riderId }: Assignment): void {
  const [order, rider] = [draft.order(orderId), draft.rider(riderId)];
  if (!awaitsPickup(order)) throw transitionError(order, "assigned");
  if (order.riderId === rider.id) return pin(draft, order);
  requireTags(draft, rider, order, "riderId");
  requireOnDuty(draft, rider);
  moveAndPin(draft, order, rider);

  const [offer] = offersFor(singleRiderState(draft, rider), order.id, { rider: rider.id });
  if (!offer) {
    const why =
      order.size > rider.capacity
        ? "it is larger than their bag"
        : rider.shiftEndsAt
          ? "it cannot be picked up before their shift ends"
          : "it fits nowhere in their route";
    throw new ApiError(
      "INFEASIBLE_ROUTE",
      `${rider.name} cannot take order ${order.number}: ${why}.`,
      "riderId",
    );
  }
  draft.redirect(rider, offer.stops);
  draft.requestStage("DISPATCHER");
}

/** Assigns each in turn. If one is refused, the caller's transaction or preview drops them all. */
export function assignAll(draft: Draft, orderIds: readonly string[], riderId: string): void {
  for (const orderId of orderIds) assign(draft, { orderId: draft.order(orderId, "orderIds").id, riderId });
}

/** Moves food from one rider's bag to another's, and into their route. */
export function handOver(draft: Draft, { orderId, riderId }: Assignment): void {
  const [order, rider] = [draft.order(orderId), draft.rider(riderId)];
  if (order.state !== "PICKED_UP") throw transitionError(order, "handed over");
  if (order.riderId === riderId) return;
  requireOnDuty(draft, rider);
  requireRoom(draft, rider, [order], "riderId");
  requireTags(draft, rider, order, "riderId");
  const values = { fromRiderName: draft.rider(order.riderId!).name };
  removeFromRoute(draft, order);
  endRide(draft, order);
  Object.assign(order, { riderId, vehicle: rider.vehicle });
  draft.record("ORDER_HANDED_OVER", { order, values });
  draft.redirect(rider, withCheapestDropoff(draft, rider, order));
  draft.requestStage("DISPATCHER");
}

/** The rider's stops, with the drop-off of an order in their bag where it breaks no rule and costs least. */
function withCheapestDropoff(draft: Draft, rider: RiderRow, order: OrderRow): Stop[] {
  const state = singleRiderState(draft, rider);
  const others = draft.stopsOf(rider);
  const routes = Array.from({ length: others.length + 1 }, (_, index) => {
    const route = others.toSpliced(index, 0, { order: order.id, kind: "dropoff" });
    // Timing the route puts the leg under way and any locked stops back at its head.
    const { cost, schedules } = evaluateRoutes({
      ...state,
      riders: state.riders.map((one) => ({ ...one, route })),
    });
    const { stops, totals } = schedules[0]!;
    const { violations } = evaluateRoutes(state, [{ rider: rider.id, stops }]);
    return { stops, violations: violations.length, overBag: totals.overBag, cost: cost.total };
  });
  return routes.sort((a, b) => a.violations - b.violations || a.overBag - b.overBag || a.cost - b.cost)[0]!
    .stops;
}

/** Makes a rider's route begin with these stops, and keeps stages from changing them. */
export function setSequence(draft: Draft, args: RouteEdit): void {
  const rider = draft.rider(args.riderId);
  // The dispatcher's screen may be a moment behind, so stops that have just been made are passed over.
  const stops = args.stops
    .map(({ orderId, kind }) => ({ order: orderId, kind }))
    .filter(({ order: id, kind }) => {
      const order = draft.order(id, "stops");
      const isTheirs = order.riderId === rider.id;
      if (order.state === "PICKED_UP" && !isTheirs)
        throw transitionError(order, "moved without a handover", { field: "stops" });
      return !order.closedAt && (kind === "dropoff" || awaitsPickup(order));
    });
  if (stops.length === 0)
    throw new ApiError("INVALID_INPUT", "Name at least one stop that is still to be made.", "stops");
  if (isSameSequence(stops, rider.lockedStops ?? [])) return;

  const route = [...stops, ...rider.route.filter((old) => !stops.some((stop) => isSameStop(stop, old)))].map(
    ({ order, kind }) => ({ order, kind }),
  );
  for (const order of new Set(stops.map((stop) => draft.order(stop.order)))) {
    if (order.riderId === rider.id) {
      if (awaitsPickup(order)) pin(draft, order);
      continue;
    }
    requireOnDuty(draft, rider);
    if (new Set(stops.filter((stop) => stop.order === order.id).map((stop) => stop.kind)).size < 2) {
      throw new ApiError(
        "INFEASIBLE_ROUTE",
        `Order ${order.number} must move with both its pickup and its drop-off.`,
        "stops",
      );
    }
    moveAndPin(draft, order, rider);
  }
  redirectCurrentLeg(draft, rider, route);
  requireFeasible(draft, rider, route);
  rider.lockedStops = stops;
  draft.redirect(rider, route);
  draft.record("RIDER_ROUTE_LOCKED", { riderId: rider.id });
  draft.requestStage("DISPATCHER");
}

export function pin(draft: Draft, order: OrderDraft): void {
  if (order.pinned) return;
  order.pinned = true;
  draft.record("ORDER_PINNED", { order });
}

function requireOnDuty({ now }: Draft, rider: RiderRow): void {
  if (!isOnDuty(rider, now))
    throw new ApiError("IMPOSSIBLE_TRANSITION", `${rider.name} is off duty.`, "riderId");
}

function moveAndPin(draft: Draft, order: OrderRow, rider: RiderRow): void {
  if (isBooked(order)) {
    throw new ApiError(
      "IMPOSSIBLE_TRANSITION",
      `Order ${order.number} is booked for later. It can be assigned once it is on the board.`,
      "orderId",
    );
  }
  requireNotHeld(order);
  removeFromRoute(draft, order);
  setAssignment(draft, order, rider, "PLANNED");
  pin(draft, order);
}

/** A person may change a rider's current leg, which stages never do. It continues only if the route still begins there. */
function redirectCurrentLeg(draft: Draft, rider: RiderDraft, route: Stop[]): void {
  const { leg } = rider;
  if (!leg) return;
  const [first] = route as [Stop];
  if (leg.kind === "dropoff" && isSameStop({ order: leg.orders[0]!, kind: "dropoff" }, first)) return;
  if (
    leg.kind === "pickup" &&
    first.kind === "pickup" &&
    draft.order(first.order).merchantId === leg.merchant
  ) {
    const visitEnd = route.findIndex(
      (stop) => stop.kind !== "pickup" || draft.order(stop.order).merchantId !== leg.merchant,
    );
    rider.leg = { ...leg, orders: route.slice(0, visitEnd).map((stop) => stop.order) };
  } else endLeg(draft, rider);
}

const VIOLATION_MESSAGES: Partial<Record<Rule, string>> = {
  sequence: "must be picked up before it is dropped off, once each",
  once: "must be picked up only once",
  capacity: "would not fit in the bag at that point",
  shift: "would be picked up after the shift ends",
  "single-merchant": "would be picked up with another merchant's food in the bag",
  road: "has no road to it from there",
  tags: "needs a tag that this rider does not have",
};

function requireFeasible(draft: Draft, rider: RiderRow, stops: Stop[]): void {
  const [violation] = evaluateRoutes(singleRiderState(draft, rider), [{ rider: rider.id, stops }]).violations;
  if (!violation) return;
  const message = `Order ${draft.order(violation.order!).number} ${VIOLATION_MESSAGES[violation.rule] ?? "cannot be in this route"}.`;
  throw new ApiError("INFEASIBLE_ROUTE", message, "stops", {
    rule: violation.rule,
    orderId: violation.order,
  });
}
