import { pointKey, type GeoPoint, type Route, type Stop, type Vehicle } from "#model";
import { boundsOf, type Bounds } from "#places";
import { awaitsPickup, isPlannable } from "../../domain/orders/states.js";
import { isOnDuty, startingPoint } from "../../domain/riders/location.js";
import type { ZoneRows } from "../../domain/rows.js";
import { pointOf } from "../../platform/point.js";
import type { WantedLeg } from "../../platform/roads/leg-cache.js";

/** With no more merchants and doors than this, every pair of them is measured. */
const FEW_PLACES = 30;
/** In a larger zone, each merchant is measured from so many of the nearest riders. */
const NEAREST_RIDERS = 8;
/** And each door to so many of the nearest doors of its merchant's other orders. */
const NEAREST_DOORS = 2;
/** The most hubs along a zone's longer side, and the least distance between two. */
const HUBS_ACROSS = 7;
const MIN_HUB_METERS = 400;

export const uniquePoints = (points: GeoPoint[]) => [
  ...new Map(points.map((point) => [pointKey(point), point])).values(),
];

export function allPairs(vehicle: Vehicle, points: GeoPoint[]): WantedLeg[] {
  return points.flatMap((from) => points.map((to) => ({ vehicle, from, to })));
}

/** The rest of a ride that is under way changes no choice by much, so it can be measured while the search runs. */
export type ChosenLeg = WantedLeg & { canWait?: boolean };

export interface LegChoice {
  rows: ZoneRows;
  now: Date;
  /** The profile in which each vehicle's legs are measured, and the one for legs that have no rider yet. */
  profileOf: (vehicle: Vehicle) => Vehicle;
  main: Vehicle;
  /** A plan that is about to be published. */
  routes?: Route[];
  /** An order that is only being quoted for. */
  extra?: { merchantId: string; to: GeoPoint };
}

/**
 * The legs that a stage is likely to use: those in routes, each order's direct ride, and the short ones between which
 * a search chooses. The rest are estimated from the hubs, of which a small zone needs none.
 */
export function wantedLegs({ rows, now, profileOf, main, routes: plan, extra }: LegChoice): {
  legs: ChosenLeg[];
  hubs: GeoPoint[];
} {
  const orders = [...rows.orders.values()].filter(isPlannable);
  const riders = [...rows.riders.values()].filter((rider) => isOnDuty(rider, now) || rider.route.length > 0);
  const merchantAt = (id: string) => pointOf(rows.merchants.get(id)!);
  const rides = [
    ...orders
      .filter(awaitsPickup)
      .map((order) => ({ merchantId: order.merchantId, state: order.state, to: pointOf(order) })),
    ...(extra ? [{ ...extra, state: "OPEN" }] : []),
  ];
  const merchants = uniquePoints(rides.map(({ merchantId }) => merchantAt(merchantId)));
  const places = uniquePoints([...merchants, ...orders.map(pointOf), ...(extra ? [extra.to] : [])]);
  const isSmall = places.length <= FEW_PLACES;
  const planned = new Map(plan?.map(({ rider, stops }) => [rider, stops]));
  const legs: ChosenLeg[] = [];

  function follow(vehicle: Vehicle, start: GeoPoint, stops: readonly Stop[]): GeoPoint {
    return stops.reduce((from, { order: id, kind }) => {
      const order = rows.orders.get(id);
      const to = !order ? from : kind === "pickup" ? merchantAt(order.merchantId) : pointOf(order);
      legs.push({ vehicle, from, to });
      return to;
    }, start);
  }

  const origins = riders.flatMap((rider) => {
    const vehicle = profileOf(rider.vehicle);
    const { leg } = rider;
    const position = startingPoint(rows, rider, now).at;
    const legEnd =
      leg?.kind === "dropoff" ? rows.orders.get(leg.orders[0]!) : rows.merchants.get(leg?.merchant ?? "");
    const start = legEnd ? pointOf(legEnd) : position;
    if (!leg?.arrived) legs.push({ vehicle, from: position, to: start, canWait: !isSmall && !plan });
    follow(vehicle, start, planned.get(rider.id) ?? []);
    const end = follow(vehicle, start, rider.route);
    return uniquePoints([start, end]).map((from) => ({ vehicle, from }));
  });

  if (isSmall) {
    for (const vehicle of new Set([main, ...origins.map((origin) => origin.vehicle)]))
      legs.push(...allPairs(vehicle, places));
    return {
      legs: [
        ...legs,
        ...merchants.flatMap((to) => nearest(origins, to, FEW_PLACES).map((origin) => ({ ...origin, to }))),
      ],
      hubs: [],
    };
  }

  const byMerchant = new Map<string, typeof rides>();
  for (const ride of rides)
    (byMerchant.get(ride.merchantId) ?? byMerchant.set(ride.merchantId, []).get(ride.merchantId)!).push(ride);
  for (const [merchantId, own] of byMerchant) {
    const at = merchantAt(merchantId);
    const doors = own.map(({ to }) => ({ from: to }));
    for (const { from: door } of doors) {
      legs.push({ vehicle: main, from: at, to: door });
      for (const { from } of nearest(doors, door, NEAREST_DOORS + 1))
        legs.push({ vehicle: main, from, to: door });
    }
    // An order that has a rider is seldom moved, so its merchant's approaches are not kept up as riders move.
    if (own.some(({ state }) => state === "OPEN"))
      legs.push(...nearest(origins, at, NEAREST_RIDERS).map((origin) => ({ ...origin, to: at })));
  }
  return { legs, hubs: hubsFor(boundsOf(rows.zone.area), places) };
}

function nearest<Origin extends { from: GeoPoint }>(
  origins: Origin[],
  to: GeoPoint,
  count: number,
): Origin[] {
  const east = Math.cos((to.lat * Math.PI) / 180);
  return origins
    .map((origin) => ({
      origin,
      distance: (origin.from.lat - to.lat) ** 2 + ((origin.from.lon - to.lon) * east) ** 2,
    }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ origin }) => origin);
}

/** The middles of the squares of a fixed grid that hold a place, so that they stay the same from stage to stage. */
export function hubsFor({ south, west, north, east }: Bounds, places: GeoPoint[]): GeoPoint[] {
  const stretch = 1 / Math.cos((south * Math.PI) / 180);
  const height = Math.max(
    MIN_HUB_METERS / 111_200,
    (north - south) / HUBS_ACROSS,
    (east - west) / stretch / HUBS_ACROSS,
  );
  const middle = (degrees: number, from: number, step: number) =>
    Number((from + (Math.floor((degrees - from) / step) + 0.5) * step).toFixed(5));
  const hubs = uniquePoints(
    places.map(({ lat, lon }) => ({
      lat: middle(lat, south, height),
      lon: middle(lon, west, height * stretch),
    })),
  );
  return hubs.sort((a, b) => a.lat - b.lat || a.lon - b.lon);
}
