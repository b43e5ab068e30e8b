import { directRiders, steadyDirection, type Direction, type ZoneState } from "#dispatch";
import { byId, isSameSequence, isSameStop, type Stop, type TimedStop } from "#model";
import type { EventType } from "../../generated/client.js";
import { withoutReadonly } from "../../platform/immutable.js";
import { fromMinutes, MINUTE_MS, toMinutes } from "../../platform/time.js";
import { AUTOMATIC, type Draft } from "../draft.js";
import { timeCooking } from "../orders/cooking-time.js";
import { recordEta } from "../orders/eta.js";
import { awaitsPickup } from "../orders/states.js";
import { setAssignment } from "../orders/transitions.js";
import { startBreakIfFree } from "../riders/breaks.js";
import { riderLocation } from "../riders/location.js";
import { endLeg } from "../riders/movement.js";
import type { OrderDraft, RiderDraft, RiderRow } from "../rows.js";
import { zoneState } from "../zones/zone-state.js";
import { riderTravel } from "./road-table.js";

/** Times the routes that a change has touched, and tells their riders to go if it is time. Nothing is planned anew. */
export function retimePendingRoutes(draft: Draft): void {
  const directions = [...draft.pendingStops.keys()].map((id) => {
    const rider = draft.rider(id);
    let direction = directOneRider(draft, rider);
    if (!isReachable(direction)) {
      rider.roads = null;
      direction = directOneRider(draft, rider);
    }
    if (fitsBag(rider, direction)) return direction;
    deliverBeforePickups(draft, rider, direction.route);
    return directOneRider(draft, rider);
  });
  draft.pendingStops.clear();
  applyDirections(draft, directions);
}

export function directOneRider(draft: Draft, rider: RiderRow): Direction {
  const [direction] = directRiders(singleRiderState(draft, rider));
  return direction ?? { rider: rider.id, route: [], freeAt: rider.freeMinute };
}

/** The zone with only this rider in it, and the orders that they have or are to have. */
export function singleRiderState(draft: Draft, rider: RiderRow): ZoneState {
  const orders = [...draft.ordersOf(rider), ...draft.stopsOf(rider).map((stop) => draft.order(stop.order))];
  const rows = { ...draft, riders: byId([rider]), orders: byId(orders) };
  return zoneState(rows, draft.now, riderTravel(draft.zone.settings, rider));
}

export function fitsBag({ capacity }: RiderRow, { route }: Direction): boolean {
  return route.every((stop) => stop.kind === "dropoff" || stop.load <= capacity);
}

/**
 * Food that was picked up out of sequence, or handed over, can leave no room for the pickups that were planned. Until
 * a stage finds better, the rider empties the bag and then takes those orders one at a time.
 */
function deliverBeforePickups(draft: Draft, rider: RiderDraft, route: Stop[]): void {
  const waiting = route.filter((stop) => stop.kind === "pickup").map((stop) => stop.order);
  const stops: Stop[] = route.filter((stop) => !waiting.includes(stop.order));
  for (const order of waiting.filter((id) => draft.order(id).size <= rider.capacity)) {
    stops.push({ order, kind: "pickup" }, { order, kind: "dropoff" });
  }
  if (rider.leg?.kind === "pickup") endLeg(draft, rider);
  rider.lockedStops = null;
  draft.redirect(rider, stops);
  draft.requestStage("RIDER");
}

/** False if the map has no road to one of the stops. */
export function isReachable({ route }: Direction): boolean {
  return route.every((stop) => Number.isFinite(stop.doneAt));
}

/** Stores each rider's direction, and makes the orders agree with the routes. */
export function applyDirections(draft: Draft, directions: Direction[]): void {
  const routed = new Set<string>();
  for (const fresh of directions) {
    const rider = draft.rider(fresh.rider);
    const direction = steadyDirection(
      fresh,
      storedDirection(draft.before.riders.get(rider.id) ?? rider),
      toMinutes(draft.now),
    );
    applyToRider(draft, rider, direction);
    for (const stop of direction.route) {
      routed.add(stop.order);
      const order = draft.order(stop.order);
      order.unassignedReason = null;
      if (stop.eta) recordEta(order, stop.eta);
      if (stop.kind === "dropoff") continue;
      const committed = rider.leg?.kind === "pickup" && rider.leg.orders.includes(order.id);
      setAssignment(draft, order, rider, committed ? "COMMITTED" : "PLANNED", AUTOMATIC);
      timeCooking(draft, rider, order);
      if (!order.plannedDeliveryAt) recordFirstPlan(order, stop, direction.route);
    }
  }
  const directed = new Set<string | null>(directions.map((direction) => direction.rider));
  for (const order of draft.orders.values()) {
    const waiting = order.riderId !== null && awaitsPickup(order);
    if (waiting && directed.has(order.riderId) && !routed.has(order.id))
      setAssignment(draft, order, null, "OPEN", AUTOMATIC);
  }
}

function storedDirection({ route, leg, freeMinute, wakeAt }: RiderRow) {
  const direction = { route, leg: leg ?? undefined, freeAt: freeMinute, wakeAt: toMinutes(wakeAt) };
  return withoutReadonly<Omit<Direction, "rider">>(direction);
}

function recordFirstPlan(order: OrderDraft, pickup: TimedStop, route: TimedStop[]): void {
  const dropoff = route.findLast((stop) => stop.order === order.id) ?? pickup;
  order.plannedDeliveryAt = fromMinutes(dropoff.doneAt);
  order.plannedMeters = pickup.meters + dropoff.meters;
  order.plannedWaitMinutes = pickup.waitMinutes;
}

export const STOP_REPORTS: EventType[] = [
  "ORDER_PICKED_UP",
  "ORDER_DELIVERED",
  "ORDER_REFUSED",
  "ORDER_FAILED",
];

/** A leg that follows a tap at a stop begins there, even if a later position reached the server before the tap. */
function isLeavingStop({ events }: Draft, rider: RiderRow): boolean {
  return events.some(({ type, riderId }) => riderId === rider.id && STOP_REPORTS.includes(type));
}

function applyToRider(draft: Draft, rider: RiderDraft, { route, leg, freeAt, wakeAt }: Direction): void {
  if (leg?.leftAt !== rider.leg?.leftAt || leg?.kind !== rider.leg?.kind) {
    endLeg(draft, rider);
    if (leg && !isLeavingStop(draft, rider))
      Object.assign(rider, riderLocation(rider, draft.positions.get(rider.id)).at);
  }
  if (!isSameSequence(route, rider.route)) rider.routeVersion++;
  rider.leg = leg ?? null;
  rider.route = route;
  rider.freeMinute = freeAt;
  startBreakIfFree(draft, rider);
  // The road table holds customers' doors, which must not outlast the route.
  if (route.length === 0) rider.roads = null;
  // Rounded up, and always in the future, so that the job does not wake the rider in a loop.
  const wakeMs =
    wakeAt === undefined
      ? undefined
      : Math.max(Math.ceil(wakeAt * MINUTE_MS - 0.01), draft.now.getTime() + 1);
  if (wakeMs !== rider.wakeAt?.getTime()) rider.wakeAt = wakeMs === undefined ? null : new Date(wakeMs);

  const locked = rider.lockedStops?.filter((stop) => route.some((other) => isSameStop(stop, other)));
  if (locked && locked.length !== rider.lockedStops?.length)
    rider.lockedStops = locked.length > 0 ? locked : null;
}
