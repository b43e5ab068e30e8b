import { metersBetween, roughMetersFrom, type Merchant, type Point } from "#model";
import type { ZoneState } from "./state.js";

const MAX_HUBS = 120;
/** The chance that a rider's next order is from a merchant falls to 1/e over this many minutes' ride. */
const REACH_MINUTES = 20;

const reachOf = (minutes: number) => Math.exp(-minutes / REACH_MINUTES);

/** The busiest merchants, which represent the zone's demand, and the riders around each. A place is given as its minutes to each hub. */
export class Hubs {
  readonly merchants: (Merchant & { rate: number; supply: number })[];
  private readonly between: (number[] | undefined)[] = [];

  constructor(private readonly state: ZoneState) {
    const cooking = new Map<string, number>();
    for (const { merchant, carriedBy } of state.orders)
      if (carriedBy === undefined) cooking.set(merchant, (cooking.get(merchant) ?? 0) + 1);
    this.merchants = state.merchants
      .map(({ id, at }) => ({
        id,
        at,
        rate: state.forecast.orderRate(id, state.now, cooking.get(id)),
        supply: 0,
      }))
      .filter((hub) => hub.rate > 0)
      .sort((a, b) => b.rate - a.rate)
      .slice(0, MAX_HUBS);
  }

  /** In a straight line even where the zone has roads, and not rounded: these only rank places. */
  minutesBetween(from: Point, to: Point): number {
    const { metersPerMinute, detourFactor = 1 } = this.state.settings.travel;
    return (metersBetween(from, to) * detourFactor) / metersPerMinute;
  }

  minutesFrom(point: Point): number[] {
    const { metersPerMinute, detourFactor = 1 } = this.state.settings.travel;
    const metersTo = roughMetersFrom(point);
    return this.merchants.map((hub) => (metersTo(hub.at) * detourFactor) / metersPerMinute);
  }

  minutesFromHub(h: number): number[] {
    return (this.between[h] ??= this.minutesFrom(this.merchants[h]!.at));
  }

  addRiders(place: number[], count: number): void {
    this.merchants.forEach((hub, h) => (hub.supply += count * reachOf(place[h]!)));
  }

  /** The expected ride from any place to the next pickup of a rider who is now `here`. A hub's orders are shared among the riders within its reach. */
  nextRideFor(here: number[]): (place: number[]) => number {
    const weights = this.merchants.map((hub, h) => (hub.rate * reachOf(here[h]!)) / hub.supply);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return (place) => {
      let sum = 0;
      for (let h = 0; h < weights.length; h++) sum += weights[h]! * place[h]!;
      return sum / total;
    };
  }
}
