import { isGeoPoint, type GeoPoint, type Point } from "#model";
import type { Day } from "#simulator";
import type { Api, Session } from "./api.js";
import { CREATE_MERCHANT, CREATE_RIDER, CREATE_ZONE, SET_MONEY_RULES, STEP_INTO_ROLE } from "./operations.js";

export interface ZoneOptions {
  name: string;
  timeZone: string;
  seed: number;
  /** Laid over the day's own travel and service times. */
  settings?: object;
  moneyRules?: object;
}

/** A day's zone, merchants and riders as the server knows them. The maps lead from the day's ids to the server's. */
export interface ZoneIds {
  zoneId: string;
  merchantIds: ReadonlyMap<string, string>;
  riderIds: ReadonlyMap<string, string>;
}

const CORNERS = 12;
/** About 450 m, which leaves room for the customers of later days. */
const MARGIN_DEGREES = 0.004;

export async function sessionAs(api: Api, role: string, who: object = {}): Promise<Session> {
  const { token } = await api.session().send(STEP_INTO_ROLE, { role, ...who });
  return api.session(token);
}

export async function createZone(
  api: Api,
  day: Day,
  { moneyRules, ...zoneOptions }: ZoneOptions,
): Promise<ZoneIds> {
  const places = [...day.merchants.map(({ at }) => at), ...day.orders.map(({ to }) => to)];
  const settings = { ...day.service, detourFactor: day.travel.detourFactor, ...zoneOptions.settings };
  const admin = await sessionAs(api, "ADMIN");
  const area = areaAround(places.map(requireGeoPoint));
  const { id: zoneId } = await admin.send(CREATE_ZONE, { input: { ...zoneOptions, area, settings } });
  if (moneyRules) await admin.send(SET_MONEY_RULES, { zoneId, input: moneyRules });

  // One at a time, since the order of creation settles ties in a plan.
  const merchantIds = new Map<string, string>();
  for (const { id: externalId, name = externalId, at } of day.merchants) {
    const { id } = await admin.send(CREATE_MERCHANT, { input: { zoneId, externalId, name, at } });
    merchantIds.set(externalId, id);
  }
  const riderIds = new Map<string, string>();
  for (const { id: externalId, name = externalId, vehicle, capacity } of day.riders) {
    const input = { zoneId, externalId, name, vehicle: vehicle.toUpperCase(), capacity };
    riderIds.set(externalId, (await admin.send(CREATE_RIDER, { input })).id);
  }
  return { zoneId, merchantIds, riderIds };
}

export function requireGeoPoint(point: Point): GeoPoint {
  if (isGeoPoint(point)) return point;
  throw new Error(
    "The day has no latitudes and longitudes, so it cannot be put on a map. Use `tiffin simulate` for it.",
  );
}

/** The polygon with sides at even bearings that holds all of the points, with a margin. */
function areaAround(points: GeoPoint[]): GeoPoint[] {
  const lonScale = Math.cos(((points[0]?.lat ?? 0) * Math.PI) / 180);
  const sides = Array.from({ length: CORNERS }, (_, side) => {
    const [east, north] = [
      Math.cos((2 * Math.PI * side) / CORNERS),
      Math.sin((2 * Math.PI * side) / CORNERS),
    ];
    const furthest = points.reduce(
      (most, { lat, lon }) => Math.max(most, lon * lonScale * east + lat * north),
      -Infinity,
    );
    return { east, north, reach: furthest + MARGIN_DEGREES };
  });
  return sides.map((a, side) => {
    const b = sides[(side + 1) % CORNERS]!;
    const cross = a.east * b.north - a.north * b.east;
    return {
      lat: Number(((a.east * b.reach - b.east * a.reach) / cross).toFixed(5)),
      lon: Number(((a.reach * b.north - b.reach * a.north) / cross / lonScale).toFixed(5)),
    };
  });
}
