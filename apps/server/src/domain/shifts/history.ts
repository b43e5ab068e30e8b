import { DAY_QUARTERS, type DayQuarter } from "./week.js";

const DAY_MS = 86_400_000;
/** So many days in a row with no order are a hole in the records, and say nothing of demand. */
const HOLE_DAYS = 7;
/** A day that lacks fewer orders than this may lack them by chance. */
const FEWEST_CUT_ORDERS = 5;

/** The orders of one quarter hour: those wanted at once, and those that were booked for it. */
export interface OrderCount extends DayQuarter {
  atOnce: number;
  booked: number;
}

/** The orders of one day of service, by quarter hour. */
export interface DayOrders {
  /** Days since 1970. */
  day: number;
  atOnce: number[];
  booked: number[];
}

export const dayNumber = (date: string) => Date.parse(date) / DAY_MS;

export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export const noOrders = () => new Array<number>(DAY_QUARTERS).fill(0);

export const allOrders = ({ atOnce, booked }: Omit<DayOrders, "day">) =>
  atOnce.map((count, quarter) => count + booked[quarter]!);

export const byHour = (quarters: readonly number[]) =>
  Array.from({ length: 24 }, (_, hour) => sum(quarters.slice(4 * hour, 4 * hour + 4)));

/** The days from the first order to the last, oldest first. One with no order counts as that, unless it is in a hole. */
export function daysOf(counts: readonly OrderCount[]): DayOrders[] {
  const days: DayOrders[] = [];
  for (const { date, quarter, atOnce, booked } of counts.toSorted((a, b) => a.date.localeCompare(b.date))) {
    const day = dayNumber(date);
    const last = days.at(-1)?.day ?? -Infinity;
    for (let next = day - last > HOLE_DAYS ? day : last + 1; next <= day; next++)
      days.push({ day: next, atOnce: noOrders(), booked: noOrders() });
    days.at(-1)!.atOnce[quarter]! += atOnce;
    days.at(-1)!.booked[quarter]! += booked;
  }
  return days;
}

/**
 * Leaves out a first day whose records begin, and a last day whose records end, with most of a usual day's orders cut off.
 * An export that begins at midnight has such a day: the end of the night before.
 */
export function withoutCutDays(days: readonly DayOrders[]): DayOrders[] {
  const orders = days.map(allOrders);
  const usual = noOrders().map((_, quarter) => sum(orders.map((day) => day[quarter]!)) / days.length);
  const isMost = (cut: number[]) => sum(cut) > Math.max(sum(usual) / 2, FEWEST_CUT_ORDERS);
  return days.filter(({ day }, index) => {
    const [isFirst, isLast] = [days[index - 1]?.day !== day - 1, days[index + 1]?.day !== day + 1];
    if (isFirst && isMost(usual.slice(0, orders[index]!.findIndex(Boolean)))) return false;
    return !(isLast && isMost(usual.slice(orders[index]!.findLastIndex(Boolean) + 1)));
  });
}
