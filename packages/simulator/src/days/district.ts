import { EARTH_RADIUS_METERS, type GeoPoint, type PlanePoint, type Random } from "#model";
import { generateKitchen, type Kitchen } from "./kitchens.js";
import type { Scenario } from "./scenarios.js";

/** Generated days lie over central Milan, where streets run every way and no point falls in a sea or a wide river. */
export const GENERATED_CITY = { centre: { lat: 45.4668, lon: 9.1905 }, timeZone: "Europe/Rome" };

/** Positions are metres east and north of the centre. */
export interface MerchantSite {
  name: string;
  at: PlanePoint;
  kitchen: Kitchen;
  /** Its share of the orders, relative to the others. */
  popularity: number;
}

const CLUSTER_SPREAD_METERS = 130;
const LONE_MERCHANT_SHARE = 0.2;
const CENTRE: PlanePoint = { x: 0, y: 0 };

export function layOutMerchants(scenario: Scenario, random: Random): MerchantSite[] {
  const { radiusMeters, clusters } = scenario;
  const hubs = Array.from({ length: clusters }, (_, hub) => {
    const bearing = (2 * Math.PI * (hub + random.between(0, 0.5))) / Math.max(1, clusters - 1);
    return step(CENTRE, bearing, radiusMeters * (hub === 0 ? 0.05 : random.between(0.4, 0.6)));
  });
  return Array.from({ length: scenario.merchants }, (_, index) => ({
    ...generateKitchen(index, random),
    at:
      random.next() < LONE_MERCHANT_SHARE
        ? step(CENTRE, random.between(0, 2 * Math.PI), radiusMeters * 0.8 * Math.sqrt(random.next()))
        : scatter(hubs[index % clusters]!, CLUSTER_SPREAD_METERS, random),
    popularity: Math.exp(random.normal(0, 0.6)),
  }));
}

/** Most customers live about half the district's radius from the merchant, and all of them inside the district. */
export function drawCustomer(merchant: PlanePoint, radiusMeters: number, random: Random): PlanePoint {
  for (;;) {
    const meters = radiusMeters * 0.5 * Math.exp(random.normal(0, 0.45));
    const home = step(merchant, random.between(0, 2 * Math.PI), meters);
    if (Math.hypot(home.x, home.y) <= radiusMeters) return home;
  }
}

export function scatter({ x, y }: PlanePoint, spreadMeters: number, random: Random): PlanePoint {
  return { x: random.normal(x, spreadMeters), y: random.normal(y, spreadMeters) };
}

export function onMap({ x, y }: PlanePoint): GeoPoint {
  const { lat, lon } = GENERATED_CITY.centre;
  const degreesPerMeter = 180 / Math.PI / EARTH_RADIUS_METERS;
  return {
    lat: Number((lat + y * degreesPerMeter).toFixed(6)),
    lon: Number((lon + (x * degreesPerMeter) / Math.cos((lat * Math.PI) / 180)).toFixed(6)),
  };
}

function step({ x, y }: PlanePoint, bearing: number, meters: number): PlanePoint {
  return { x: x + meters * Math.sin(bearing), y: y + meters * Math.cos(bearing) };
}
