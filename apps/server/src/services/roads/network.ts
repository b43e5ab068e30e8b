import {
  DEFAULT_SPEEDS,
  metersBetween,
  pointKey,
  type GeoPoint,
  type RoadNetwork,
  type RoadProfile,
  type Vehicle,
} from "#model";
import { MAX_SNAP_METERS } from "../../platform/roads/engine.js";
import type { RoadLeg, WantedLeg } from "../../platform/roads/leg-cache.js";

/** The service time at a stop already covers a walk of this length. */
const FREE_WALK_METERS = 30;

/** A search picks whichever estimates happen to be too low. A margin makes it leave a measured leg only for a real gain. */
const ESTIMATE_MARGIN = 1.15;

export type LegLookup = (leg: WantedLeg) => RoadLeg | undefined;

/** How far a place is from its point on the road. */
function snapMeters(place: GeoPoint, snapped: GeoPoint | null): number {
  return snapped ? metersBetween(place, snapped) : Infinity;
}

/**
 * A leg from door to door, with the walk to and from the road. Its figures are null if there is no road, and it is
 * undefined if an end is off the map. They are rounded, because stage records hold them.
 */
export function doorToDoor(
  { from, to }: WantedLeg,
  leg: RoadLeg | undefined,
): { minutes: number | null; meters: number | null } | undefined {
  if (!leg) return undefined;
  if (pointKey(from) === pointKey(to)) return { minutes: 0, meters: 0 };
  const snaps = [snapMeters(from, leg.start), snapMeters(to, leg.end)];
  if (Math.max(...snaps) > MAX_SNAP_METERS) return undefined;
  if (leg.seconds === null || leg.meters === null) return { minutes: null, meters: null };
  // Two doors that are nearer to each other than to the road are joined by a path.
  const walk = Math.min(
    metersBetween(from, to),
    snaps.reduce((sum, meters) => sum + Math.max(0, meters - FREE_WALK_METERS), 0),
  );
  // OSRM can give a slightly negative figure for two points on one stretch of road.
  const minutes = Math.max(0, leg.seconds) / 60 + walk / DEFAULT_SPEEDS.walking;
  return { minutes: Math.round(minutes * 100) / 100, meters: Math.round(Math.max(0, leg.meters) + walk) };
}

/** `speeds` has each profile, with the speed at which its times hold. `snaps` tells how far each place is from a road. */
export function buildNetwork(
  {
    legs,
    hubs,
    main,
    detourFactor,
    margin = ESTIMATE_MARGIN,
  }: { legs: WantedLeg[]; hubs: GeoPoint[]; main: Vehicle; detourFactor: number; margin?: number },
  speeds: Map<Vehicle, number>,
  lookUp: LegLookup,
): { roads: RoadNetwork; snaps: Map<string, number> } {
  const rows = new Map<string, number>();
  const points: GeoPoint[] = [];
  function rowOf(point: GeoPoint): number {
    const key = pointKey(point);
    if (!rows.has(key)) rows.set(key, points.push(point) - 1);
    return rows.get(key)!;
  }

  const profiles: Record<string, RoadProfile> = {};
  for (const [vehicle, metersPerMinute] of speeds) {
    const usual = { minutes: (1000 * detourFactor) / metersPerMinute, meters: 1000 * detourFactor };
    profiles[vehicle] = {
      metersPerMinute,
      legs: [],
      ...hubRatios(hubs, (from, to) => lookUp({ vehicle, from, to }), usual, margin),
    };
  }
  const listed = new Map([...speeds.keys()].map((vehicle) => [vehicle, new Set<number>()]));
  const snaps = new Map<string, number>();
  const noteSnap = (place: GeoPoint, snapped: GeoPoint | null) =>
    snaps.set(pointKey(place), Math.min(snapMeters(place, snapped), MAX_SNAP_METERS + 1));
  for (const leg of legs) {
    const known = lookUp(leg);
    if (known && leg.vehicle === main) {
      noteSnap(leg.from, known.start);
      noteSnap(leg.to, known.end);
    }
    const ride = doorToDoor(leg, known);
    if (!ride || (ride.minutes === null && leg.vehicle !== main)) continue;
    const [from, to] = [rowOf(leg.from), rowOf(leg.to)];
    const pair = from * 2 * legs.length + to;
    if (from !== to && !listed.get(leg.vehicle)!.has(pair))
      profiles[leg.vehicle]!.legs.push([from, to, ride.minutes, ride.meters]);
    listed.get(leg.vehicle)!.add(pair);
  }
  return { roads: { points, hubs, mainProfile: main, profiles }, snaps };
}

/** A pair that says nothing, as a hub with itself does, gets the median of the others. */
function hubRatios(
  hubs: GeoPoint[],
  between: (from: GeoPoint, to: GeoPoint) => RoadLeg | undefined,
  usual: { minutes: number; meters: number },
  margin: number,
) {
  const ratios = hubs.map((from) =>
    hubs.map((to) => {
      const { seconds, meters, start, end } = between(from, to) ?? {};
      const km = start && end ? metersBetween(start, end) / 1000 : 0;
      return seconds && meters && km > 0.2 ? { minutes: seconds / 60 / km, meters: meters / km } : undefined;
    }),
  );
  const table = (measure: "minutes" | "meters", digits: number) => {
    const known = ratios
      .flat()
      .flatMap((ratio) => ratio?.[measure] ?? [])
      .sort((a, b) => a - b);
    const median = known[known.length >> 1] ?? usual[measure];
    return ratios.map((row) =>
      row.map((ratio) => Math.round((ratio?.[measure] ?? median) * margin * 10 ** digits) / 10 ** digits),
    );
  };
  return { minutesPerKm: table("minutes", 2), metersPerKm: table("meters", 0) };
}
