import { metersBetween, pointKey, type GeoPoint, type Point } from "#model";
import type { Gazetteer } from "#places";
import { GENERATED_CITY, type Day } from "#simulator";
import { requireGeoPoint } from "./create-zone.js";

/** The generated district reaches about this far from its middle. */
const DISTRICT_METERS = 3_000;

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]!;

/** Moves generated days onto a map: merchants to its restaurants, and customers to its addresses. */
export class RealCity {
  readonly timeZone: string;
  private readonly centre: GeoPoint;
  private readonly scale: number;
  private readonly restaurants: (GeoPoint & { name: string })[];
  private readonly doors: (GeoPoint & { label: string })[];
  private readonly labels = new Map<string, string>();

  constructor({ addresses, streets, places }: Gazetteer) {
    const doors = addresses.map(({ street, number, lat, lon }) => ({
      label: `${street} ${number}`,
      lat,
      lon,
    }));
    // Where few houses are mapped, customers live on the streets too.
    if (doors.length < streets.length)
      doors.push(...streets.map(({ name, lat, lon }) => ({ label: name, lat, lon })));
    this.restaurants = places.filter(({ servesFood }) => servesFood);
    const busy = this.restaurants.length > 0 ? this.restaurants : doors;
    this.centre = { lat: median(busy.map(({ lat }) => lat)), lon: median(busy.map(({ lon }) => lon)) };
    const near = doors.filter((door) => metersBetween(door, this.centre) <= 2 * DISTRICT_METERS);
    this.doors = near.length > 0 ? near : doors;
    this.scale = Math.min(
      1,
      (1.5 * median(this.doors.map((door) => metersBetween(door, this.centre)))) / DISTRICT_METERS,
    );
    // The map does not name its time zone. The signs of these names are reversed.
    const hours = Math.round(this.centre.lon / 15);
    this.timeZone = `Etc/GMT${hours > 0 ? "-" : "+"}${Math.abs(hours)}`;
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
    const { centre } = GENERATED_CITY;
    const { lat, lon } = requireGeoPoint(generated);
    const cos = (degrees: number) => Math.cos((degrees * Math.PI) / 180);
    const [north, east, stretch] = [
      (lat - centre.lat) * this.scale,
      (lon - centre.lon) * cos(centre.lat) * this.scale,
      cos(this.centre.lat),
    ];
    let [best, least]: [Place | undefined, number] = [undefined, Infinity];
    for (const place of places) {
      const distance = Math.hypot(
        place.lat - this.centre.lat - north,
        (place.lon - this.centre.lon) * stretch - east,
      );
      if (distance < least) [best, least] = [place, distance];
    }
    return best;
  }
}
