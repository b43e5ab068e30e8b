import { metersBetween, pointKey, type GeoPoint, type Point } from "#model";
import type { Gazetteer } from "#places";
import { GENERATED_CITY, type Day } from "#simulator";
import { requireGeoPoint } from "./create-zone.js";

/** The generated district reaches about this far from its middle. */
const DISTRICT_METERS = 3_000;

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]!;

/** Where a generated district is laid on a map, and how much smaller it is made. */
interface Placement {
  centre: GeoPoint;
  scale: number;
  timeZone: string;
}

const labelOf = (street: string, number: string) =>
  / (Street|Road|Avenue|Lane|Drive|Terrace|Quay)$/.test(street)
    ? `${number} ${street}`
    : `${street} ${number}`;

/** Around the middle of the `busy` places, and as large as the doors near it reach. */
function placementAmong(busy: GeoPoint[], doors: GeoPoint[]): Placement {
  const centre = { lat: median(busy.map(({ lat }) => lat)), lon: median(busy.map(({ lon }) => lon)) };
  const distances = nearOrAll(doors, centre).map((door) => metersBetween(door, centre));
  // The map does not name its time zone. The signs of these names are reversed.
  const hours = Math.round(centre.lon / 15);
  const timeZone = `Etc/GMT${hours > 0 ? "-" : "+"}${Math.abs(hours)}`;
  return { centre, scale: Math.min(1, (1.5 * median(distances)) / DISTRICT_METERS), timeZone };
}

function nearOrAll<Place extends GeoPoint>(places: Place[], centre: GeoPoint): Place[] {
  const near = places.filter((place) => metersBetween(place, centre) <= 2 * DISTRICT_METERS);
  return near.length > 0 ? near : places;
}

/** Moves generated days onto a map: merchants to its restaurants if it has any, and customers to its addresses. */
export class CityOnMap {
  readonly placement: Placement;
  private readonly restaurants: (GeoPoint & { name: string })[];
  private readonly doors: (GeoPoint & { label: string })[];
  private readonly labels = new Map<string, string>();

  constructor({ addresses, streets, places }: Gazetteer, placement?: Placement) {
    const houses = addresses.map(({ street, number, lat, lon }) => ({
      label: labelOf(street, number),
      lat,
      lon,
    }));
    // Where few houses are mapped, customers live on the streets too.
    const onStreets =
      houses.length < streets.length ? streets.map(({ name, lat, lon }) => ({ label: name, lat, lon })) : [];
    const doors = [...houses, ...onStreets];
    this.restaurants = places.filter(({ servesFood }) => servesFood);
    this.placement =
      placement ?? placementAmong(this.restaurants.length > 0 ? this.restaurants : doors, doors);
    this.doors = nearOrAll(doors, this.placement.centre);
  }

  /** The same merchants get the same restaurants on every day. */
  relocate(day: Day): Day {
    const free = new Set(this.restaurants);
    const merchants = day.merchants.map((merchant) => {
      const restaurant = this.nearest(free, merchant.at);
      if (!restaurant) return { ...merchant, at: this.doorNear(merchant.at) };
      free.delete(restaurant);
      return { ...merchant, name: restaurant.name, at: { lat: restaurant.lat, lon: restaurant.lon } };
    });
    const riders = day.riders.map((rider) => ({ ...rider, at: this.doorNear(rider.at) }));
    return {
      ...day,
      merchants,
      riders,
      orders: day.orders.map((order) => ({ ...order, to: this.doorNear(order.to) })),
    };
  }

  addressAt(door: Point): string | undefined {
    return this.labels.get(pointKey(door));
  }

  private doorNear(generated: Point): GeoPoint {
    const { lat, lon, label } = this.nearest(this.doors, generated)!;
    this.labels.set(pointKey({ lat, lon }), label);
    return { lat, lon };
  }

  private nearest<Place extends GeoPoint>(places: Iterable<Place>, generated: Point): Place | undefined {
    const { centre: from } = GENERATED_CITY;
    const { centre, scale } = this.placement;
    const { lat, lon } = requireGeoPoint(generated);
    const cos = (degrees: number) => Math.cos((degrees * Math.PI) / 180);
    const [north, east, stretch] = [
      (lat - from.lat) * scale,
      (lon - from.lon) * cos(from.lat) * scale,
      cos(centre.lat),
    ];
    let [best, least]: [Place | undefined, number] = [undefined, Infinity];
    for (const place of places) {
      const toNorth = place.lat - centre.lat - north;
      const toEast = (place.lon - centre.lon) * stretch - east;
      const distance = toNorth * toNorth + toEast * toEast;
      if (distance < least) [best, least] = [place, distance];
    }
    return best;
  }
}
