import type { Point } from "#model";
import { DAY_MINUTES } from "../comparison/order-history.js";
import type { Day, DayRider } from "../day.js";

export const QUARTER_MINUTES = 15;
/** Deviations of the bell curve over which each past order is spread. */
const SPREADS_MINUTES = [10, 15, 20, 30, 45, 60];

/** What shifts are planned for. */
export interface Demand {
  /** Past orders. Their trips, prep times and promises are used, and their times of day are not. */
  history: Omit<Day, "riders">;
  /** Orders expected in each quarter hour from minute 0. */
  expected: number[];
  rider: Pick<DayRider, "vehicle" | "capacity" | "metersPerMinute" | "tags">;
  /** Where shifts begin, in turn. Default: at merchants, in proportion to their orders. */
  starts?: Point[];
  /**
   * The midnights of the history's days, if shifts are to be checked by working them on each of those. By default they are
   * checked against orders that are drawn from `expected`.
   */
  replayedDays?: number[];
}

/**
 * The demand of a day like the history's. Several days are averaged by the time on the clock.
 * @param clockChangeAt The minutes by which the clocks have gone forward by a minute of the history.
 */
export function demandOf(
  history: Demand["history"],
  clockChangeAt: (minute: number) => number = () => 0,
): Pick<Demand, "history" | "expected" | "replayedDays"> {
  const times = history.orders
    .map(({ placedAt }) => placedAt + clockChangeAt(placedAt))
    .sort((a, b) => a - b);
  const dayStart = times.at(-1)! - times[0]! < DAY_MINUTES ? undefined : quietestMinute(times);
  const dayOf = (time: number) => (dayStart === undefined ? 0 : Math.floor((time - dayStart) / DAY_MINUTES));
  const lastTimes = new Map(times.map((time) => [dayOf(time), time]));
  const expected = smoothed(times.map((time) => time - dayOf(time) * DAY_MINUTES));
  return {
    history,
    expected: expected.map((orders) => orders / lastTimes.size),
    replayedDays: [...lastTimes].map(([day, last]) => day * DAY_MINUTES - clockChangeAt(last)),
  };
}

/**
 * The hours of the shifts that belong to the replayed days: those whose middle is within 12 hours of that of a day's
 * orders. A rider who is on duty for more than a day counts only while orders are expected.
 */
export function hoursOnDuty(
  riders: Pick<DayRider, "shiftStart" | "shiftEnd">[],
  { expected, replayedDays = [0] }: Pick<Demand, "expected" | "replayedDays">,
): number {
  const opens = expected.findIndex(Boolean) * QUARTER_MINUTES;
  const closes = expected.length * QUARTER_MINUTES;
  const minutesOf = ({ shiftStart: from, shiftEnd: to }: (typeof riders)[number]) => {
    if (to - from > DAY_MINUTES) return replayedDays.length * Math.min(closes - opens, DAY_MINUTES);
    const sinceMiddle = (from + to - opens - closes) / 2;
    const belongs = replayedDays.some((day) => Math.floor((sinceMiddle - day) / DAY_MINUTES + 0.5) === 0);
    return belongs ? to - from : 0;
  };
  return riders.reduce((sum, rider) => sum + minutesOf(rider), 0) / 60;
}

/** Where one working day ends and the next begins: the start of the first hour after midnight that has fewest orders. */
function quietestMinute(times: number[]): number {
  const byHour = new Array<number>(24).fill(0);
  for (const time of times) byHour[Math.floor(time / 60) % 24]!++;
  return 60 * byHour.indexOf(Math.min(...byHour));
}

/**
 * Orders by quarter hour, without the chance bumps that another day would not repeat. The spread is the one with which
 * each order's time is best predicted from the others', so a long history keeps sharper peaks than a short one.
 */
function smoothed(times: number[]): number[] {
  const counts = new Map<number, number>();
  for (const time of times) counts.set(Math.floor(time), (counts.get(Math.floor(time)) ?? 0) + 1);
  const [first, last] = [Math.min(...counts.keys()), Math.max(...counts.keys())];
  const densityAt = (minute: number, spread: number) => {
    let sum = 0;
    for (const [other, count] of counts) sum += count * Math.exp(-0.5 * ((minute - other) / spread) ** 2);
    return sum;
  };
  const fitOf = (spread: number) => {
    let fit = 0;
    // A twentieth of an order everywhere keeps one stray order from deciding it.
    for (const [minute, count] of counts)
      fit += count * Math.log((densityAt(minute, spread) - 1) / spread + 0.05 / 60);
    return fit;
  };
  const fits = SPREADS_MINUTES.map(fitOf);
  const spread = SPREADS_MINUTES[fits.indexOf(Math.max(...fits))]!;

  // Another day's first and last orders may lie a little outside this one's.
  const [from, to] = [first - QUARTER_MINUTES, last + 2 * QUARTER_MINUTES];
  const shape = new Array<number>(Math.floor(to / QUARTER_MINUTES) + 1).fill(0);
  for (let minute = Math.max(0, from); minute <= to; minute++)
    shape[Math.floor(minute / QUARTER_MINUTES)]! += densityAt(minute, spread);
  const total = shape.reduce((sum, value) => sum + value, 0);
  return shape.map((value) => (value * times.length) / total);
}
