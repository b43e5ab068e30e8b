import { byId, Random, ridesOf } from "#model";
import { QUARTER_MINUTES, type Demand } from "./demand.js";

const SAMPLED_TRIPS = 1000;
/** A rider's next order is taken to be the nearest of this many. */
const CHOICES = 3;
/** Orders share trips, so they take about this share of the time that they would take alone. */
const SHARING = 0.85;
/** A longer wait for food is a booking or a slip of the pen. */
const LONGEST_PREP_MINUTES = 120;

/** What the expected orders ask of riders. */
export interface Workload {
  /** By quarter hour: how many riders are busy, on average. It runs on until the last order is delivered. */
  busy: number[];
  /** A rider's mean minutes for one order, and the part of them that is the ride to the merchant. */
  tripMinutes: number;
  approachMinutes: number;
}

export function workloadOf({ history, expected, rider }: Demand): Workload {
  const { orders, service } = history;
  const merchants = byId(history.merchants);
  const rides = ridesOf({ ...history.travel, wholeMinutes: false });
  const random = new Random(1);
  /** By quarter hours since an order was placed: the riders that it keeps busy. */
  const profile: number[] = [];
  let [trips, tripMinutes, approachMinutes] = [0, 0, 0];
  for (let i = 0; i < SAMPLED_TRIPS && orders.length > 0; i++) {
    const order = orders[Math.floor((i * orders.length) / SAMPLED_TRIPS)]!;
    const kitchen = merchants.get(order.merchant)!.at;
    const direct = rides(kitchen, order.to, rider.metersPerMinute).minutes;
    const next = Array.from({ length: CHOICES }, () => merchants.get(random.pick(orders).merchant)!.at);
    const approach = Math.min(...next.map((at) => rides(order.to, at, rider.metersPerMinute).minutes));
    if (direct + approach === Infinity) continue;
    const prep = Math.min(LONGEST_PREP_MINUTES, order.readyAt - order.placedAt);
    const length = approach + service.pickupMinutes + direct + service.dropoffMinutes;
    const leadIn = Math.max(0, prep - approach - service.pickupMinutes / 2);
    const begins = random.between(0, QUARTER_MINUTES) + leadIn;
    addSpan(profile, begins / QUARTER_MINUTES, (begins + length) / QUARTER_MINUTES);
    [trips, tripMinutes, approachMinutes] = [trips + 1, tripMinutes + length, approachMinutes + approach];
  }
  if (trips === 0) return { busy: expected.map(() => 0), tripMinutes: 0, approachMinutes: 0 };

  const busy = new Array<number>(expected.length + profile.length).fill(0);
  expected.forEach((count, quarter) =>
    profile.forEach((riders, later) => (busy[quarter + later]! += (SHARING * count * riders) / trips)),
  );
  return { busy, tripMinutes: tripMinutes / trips, approachMinutes: approachMinutes / trips };
}

function addSpan(cells: number[], from: number, to: number): void {
  for (let cell = 0; cell < to; cell++)
    cells[cell] = (cells[cell] ?? 0) + Math.max(0, Math.min(to, cell + 1) - Math.max(from, cell));
}

/** By quarter hour: the riders who are busy on average, and a margin for chance that grows with the root of that. */
export function ridersNeeded(demand: Demand): number[] {
  const { busy } = workloadOf(demand);
  return demand.expected.map((_, quarter) => Math.round(busy[quarter]! + Math.sqrt(busy[quarter]!)));
}
