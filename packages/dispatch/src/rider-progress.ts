import { missingTags, type Point, type Rider, type Stop } from "#model";
import { isAtHome } from "./own-drivers.js";
import type { Leg, OrderState, RiderState } from "./state.js";
import type { ZoneView } from "./zone-view.js";

/** A rider's position and remaining work, without the stops and legs that are done or void. */
export interface RiderProgress {
  rider: RiderState;
  /** The leg in progress. A pickup leg's orders are those still committed and not yet in the bag. */
  leg?: Leg;
  /** Where and when `stops` begin: at the end of the ride in progress. */
  start: Rider;
  /** The rest of the route. */
  stops: Stop[];
  /** How many stops at the head of the route a stage may not change. */
  fixed: number;
  /** Orders that a stage must leave with this rider. */
  committed: string[];
}

export const stopKey = (stop: Stop): string => `${stop.kind} ${stop.order}`;

export function progressOf(view: ZoneView, rider: RiderState): RiderProgress {
  const { id, at, capacity, metersPerMinute, reactionMinutes, profile, shiftEnd, closed } = rider;
  const freeAt = Math.max(rider.freeAt, view.state.now);
  const tags = rider.tags?.length ? rider.tags : undefined;
  const start: Rider = {
    id,
    at,
    freeAt,
    capacity,
    metersPerMinute,
    reactionMinutes,
    profile,
    shiftEnd,
    closed,
    tags,
    returnsTo: view.homeOf(rider)?.id,
  };
  if (!rider.leg && rider.route.length === 0 && !rider.lockedStops?.length && view.bagOf(id).length === 0) {
    return { rider, start, stops: [], fixed: 0, committed: [] };
  }

  const current = rider.leg && legProgress(view, rider, rider.leg, start);
  const { head = [], committed = [], leg, start: legEnd = start } = current ?? {};
  const locked = [...head, ...(rider.lockedStops ?? [])];
  const stops = remainingStops(view, rider, [...locked, ...rider.route], committed);
  const lockedKeys = new Set(locked.map(stopKey));
  const firstFree = stops.findIndex((stop) => !lockedKeys.has(stopKey(stop)));
  return { rider, leg, start: legEnd, stops, fixed: firstFree < 0 ? stops.length : firstFree, committed };
}

interface LegProgress {
  leg: Leg;
  start: Rider;
  /** The stop that the leg leads to. */
  head?: Stop[];
  committed?: string[];
}

/** Undefined if the leg is over, or has no order left. */
function legProgress(view: ZoneView, rider: RiderState, leg: Leg, idle: Rider): LegProgress | undefined {
  const { now, settings } = view.state;
  if (leg.kind === "dropoff") {
    const order = view.orders.get(leg.orders[0] ?? "");
    if (order?.carriedBy !== rider.id) return undefined;
    const arriveAt = arrivalOf(view, rider, leg, order.to);
    const freeAt = Math.max(arriveAt, now - settings.service.dropoffMinutes / 2);
    const head: Stop[] = [{ order: order.id, kind: "dropoff" }];
    return { leg: { ...leg, arriveAt }, start: { ...idle, at: order.to, freeAt }, head };
  }

  const merchant = view.merchants.get(leg.merchant ?? "");
  if (!merchant) return undefined;
  if (leg.kind === "move") {
    if (leg.arrived || now >= leg.arriveAt) return undefined;
    if ((rider.positionAt ?? -Infinity) > leg.leftAt && isAtHome(rider.at, merchant.at)) return undefined;
    const arriveAt = arrivalOf(view, rider, leg, merchant.at);
    return { leg: { ...leg, arriveAt }, start: { ...idle, at: merchant.at, freeAt: arriveAt } };
  }

  const orders = leg.orders
    .flatMap((id) => view.orders.get(id) ?? [])
    .filter((order) => mayCollect(view, rider, order));
  if (orders.length === 0 && !leg.arrived) return undefined;
  const arriveAt = arrivalOf(view, rider, leg, merchant.at);
  const walk = settings.service.pickupMinutes / 2;
  const start = leg.arrived
    ? { ...idle, at: merchant.at, visiting: merchant.id, freeAt: Math.max(now, arriveAt + walk) + walk }
    : { ...idle, at: merchant.at, freeAt: arriveAt };

  // A rider with food from this counter in hand need not stay for what is still cooking.
  const hasFood = leg.arrived && view.bagOf(rider.id).some((order) => order.merchant === merchant.id);
  const committedOrders = hasFood
    ? orders.filter(
        (order) =>
          order.readyAt !== undefined && view.collectableBy(order, 0.5, rider.metersPerMinute) <= now,
      )
    : orders;
  const first = committedOrders
    .toSorted((a, b) => view.collectableBy(a, 0.5) - view.collectableBy(b, 0.5))
    .slice(0, 1);
  return {
    leg: { ...leg, arriveAt, orders: orders.map((order) => order.id) },
    start,
    head: first.map((order) => ({ order: order.id, kind: "pickup" })),
    committed: committedOrders.map((order) => order.id),
  };
}

function arrivalOf(view: ZoneView, rider: RiderState, leg: Leg, to: Point): number {
  if (leg.arrived) return leg.arriveAt;
  const { positionAt = -Infinity } = rider;
  const revised =
    positionAt > leg.leftAt
      ? positionAt + view.ride(rider.at, to, rider.metersPerMinute, rider.profile).minutes
      : Infinity;
  return Math.max(view.state.now, revised < Infinity ? revised : leg.arriveAt);
}

function mayCollect(view: ZoneView, rider: RiderState, order: OrderState): boolean {
  const onShift = view.state.now <= (rider.shiftEnd ?? Infinity);
  if (missingTags(rider, order).length > 0) return false;
  return onShift && order.carriedBy === undefined && (order.pinnedTo ?? rider.id) === rider.id;
}

/** The stops that are still to be made, once each, with a drop-off for all that is carried, committed or picked up on the way. */
function remainingStops(view: ZoneView, rider: RiderState, stops: Stop[], committed: string[]): Stop[] {
  const inBag = new Set(view.bagOf(rider.id).map((order) => order.id));
  const collected = new Set(inBag);
  const live: Stop[] = [];
  for (const { order: id, kind } of [
    ...stops,
    ...committed.map((order) => ({ order, kind: "pickup" as const })),
  ]) {
    const order = view.orders.get(id);
    if (kind === "dropoff") {
      if (inBag.delete(id)) live.push({ order: id, kind });
    } else if (order && !collected.has(id) && mayCollect(view, rider, order)) {
      inBag.add(id);
      collected.add(id);
      live.push({ order: id, kind });
    }
  }
  for (const order of inBag) live.push({ order, kind: "dropoff" });
  return live;
}
