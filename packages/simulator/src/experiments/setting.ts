import { metersBetween, PRESETS, promiseFor, Random, type PlanePoint, type Problem } from "#model";
import type { Day, DayOrder } from "../day.js";

/** What the experiments vary. */
export interface Setting {
  orders: number;
  riders: number;
  /** The time over which the orders are placed. */
  minutes: number;
  /** μ and σ² of the prep time, in minutes. */
  prepMean: number;
  prepVariance: number;
}

export const PAPER_SETTING: Setting = { orders: 60, riders: 10, minutes: 40, prepMean: 15, prepVariance: 9 };

/** The orders placed in each quarter of the time, from the paper's Table 8. */
const ORDERS_BY_QUARTER = [10, 17, 23, 10];

/** What the paper leaves open. */
export const DISTRICT = {
  centre: { x: 0, y: 0 },
  merchants: 20,
  /** Merchants lie this close to the centre, and customers this close to their merchant. */
  merchantRadius: 2500,
  customerRadius: 3000,
  capacity: 4,
  travel: { metersPerMinute: 330 },
  service: { pickupMinutes: 2, dropoffMinutes: 2 },
};

const MIN_PREP_MINUTES = 1;
const SHIFT_MINUTES = 24 * 60;

export interface PaperDay extends Day {
  orders: (DayOrder & { dueAt: number; refuseAt: number })[];
}

/**
 * A peak like the paper's, with every rider at the distribution centre. Orders are numbered as they are placed.
 * A seed gives the same places, times and luck in the kitchen whatever μ and σ² are, so that runs can be paired.
 */
export function paperDay(setting: Setting, seed: number): PaperDay {
  const { centre, capacity, travel, service } = DISTRICT;
  const random = new Random(seed);
  const merchants = numbered(DISTRICT.merchants, () => ({
    at: pointNear(centre, DISTRICT.merchantRadius, random),
  }));
  const times = placingTimes(setting, random);
  const orders = numbered(setting.orders, (i) => {
    const merchant = random.pick(merchants);
    const to = pointNear(merchant.at, DISTRICT.customerRadius, random);
    const placedAt = times[i]!;
    const prep = Math.max(MIN_PREP_MINUTES, random.normal(setting.prepMean, Math.sqrt(setting.prepVariance)));
    const directRideMinutes = metersBetween(merchant.at, to) / travel.metersPerMinute;
    // As in the paper's equations 1 and 2, the promise counts the order's own prep time.
    const promise = promiseFor(
      { placedAt, expectedPrepMinutes: prep, directRideMinutes },
      PRESETS.paper.margins,
    );
    return { merchant: merchant.id, to, placedAt, readyAt: placedAt + prep, ...promise };
  });
  const riders = numbered(setting.riders, () => ({
    at: centre,
    vehicle: "ebike" as const,
    capacity,
    shiftStart: 0,
    shiftEnd: SHIFT_MINUTES,
  }));
  return { name: `Paper setting, seed ${seed}`, travel, service, merchants, riders, orders };
}

/** The same orders as one stage that knows them all, with the riders spread over the district. */
export function paperProblem(setting: Setting, seed: number): Problem {
  const { travel, service, merchants, riders, orders } = paperDay(setting, seed);
  const { costs, periodMinutes } = PRESETS.paper;
  const random = new Random(~seed);
  const spread = riders.map(({ id, capacity }) => ({
    id,
    at: pointNear(DISTRICT.centre, DISTRICT.merchantRadius, random),
    freeAt: periodMinutes,
    capacity,
  }));
  return { travel, service, costs, merchants, riders: spread, orders };
}

function placingTimes({ orders, minutes }: Setting, random: Random): number[] {
  const quarters = ORDERS_BY_QUARTER.flatMap((count, quarter) => new Array<number>(count).fill(quarter));
  return Array.from({ length: orders }, (_, i) => {
    const quarter = quarters[Math.floor((i * quarters.length) / orders)]!;
    return ((quarter + 1 - random.next()) * minutes) / ORDERS_BY_QUARTER.length;
  }).sort((a, b) => a - b);
}

function pointNear({ x, y }: PlanePoint, radius: number, random: Random): PlanePoint {
  const meters = radius * Math.sqrt(random.next());
  const angle = random.between(0, 2 * Math.PI);
  return { x: Math.round(x + meters * Math.cos(angle)), y: Math.round(y + meters * Math.sin(angle)) };
}

function numbered<Item>(count: number, make: (i: number) => Item): (Item & { id: string })[] {
  return Array.from({ length: count }, (_, i) => ({ id: String(i + 1), ...make(i) }));
}
