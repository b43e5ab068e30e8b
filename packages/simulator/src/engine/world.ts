import { byId, ridesOf, type Point, type Ride, type RideBetween } from "#model";
import type { Conditions, Day, DayOrder, DayRider, HeadsUp } from "../day.js";

/** What really happens on a day. With no conditions, everyone does just as the settings say. */
export class World {
  readonly orders: ReadonlyMap<string, DayOrder>;
  private readonly nominalRide: RideBetween;

  constructor(
    readonly day: Day,
    private readonly conditions?: Conditions,
    private readonly headsUp: HeadsUp = {},
  ) {
    this.orders = byId(day.orders);
    this.nominalRide = ridesOf(day.travel);
  }

  /** `order` is set on the way to its customer. */
  ride(rider: DayRider, from: Point, to: Point, leftAt: number, order?: string): Ride {
    const { meters, minutes } = this.nominalRide(from, to, rider.metersPerMinute, rider.vehicle);
    if (!this.conditions || meters === 0) return { meters, minutes };
    const { riders, orders, traffic } = this.conditions;
    const { pace, reactionMinutes } = riders[rider.id]!;
    const luck = order === undefined ? 1 : orders[order]!.luck;
    return { meters, minutes: reactionMinutes + minutes * pace * traffic[hourOf(leftAt)]! * luck };
  }

  doorMinutes(order: string): number {
    return this.conditions?.orders[order]!.doorMinutes ?? this.day.service.dropoffMinutes;
  }

  /** When the kitchen taps Almost ready, or null for never. */
  headsUpAt({ id }: DayOrder): number | null {
    return Object.hasOwn(this.headsUp, id) ? this.headsUp[id]! : null;
  }

  /** When the kitchen taps Ready, or null for never. */
  tapAt(order: DayOrder): number | null {
    return this.conditions ? this.conditions.orders[order.id]!.tapAt : order.readyAt;
  }
}

export function hourOf(minute: number): number {
  return ((Math.floor(minute / 60) % 24) + 24) % 24;
}
