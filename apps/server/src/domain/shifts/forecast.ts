import { addMinutes } from "../../platform/time.js";
import { isOpenAt, type Hours } from "../opening-hours.js";
import { allOrders, byHour, dayNumber, noOrders, sum, type DayOrders } from "./history.js";
import { usualOrders } from "./usual-orders.js";
import { dayQuarterOf, QUARTER_MINUTES, quartersOf, type Period } from "./week.js";

export const SCORED_WEEKS = 4;
/** A booking stands for one of the usual ones that are within this many quarter hours of it. */
const NEARBY_QUARTERS = 4;

export interface ForecastQuarter {
  startsAt: Date;
  /** With those that are booked. */
  orders: number;
  booked: number;
}

/** The orders expected in each quarter hour of the period. `coming` has the bookings that are already made for it. */
export function forecastOrders(
  history: readonly DayOrders[],
  coming: readonly DayOrders[],
  period: Period,
  zone: Hours & { timeZone: string },
): ForecastQuarter[] {
  const { timeZone } = zone;
  const usualOn = usualOrders(history);
  const days = new Map<string, { unbooked: number[]; booked: number[] }>();
  return quartersOf(period).map((startsAt) => {
    const { date, quarter } = dayQuarterOf(startsAt, timeZone);
    if (!days.has(date)) {
      const booked = coming.find(({ day }) => day === dayNumber(date))?.booked ?? noOrders();
      days.set(date, { unbooked: stillToCome(usualOn(dayNumber(date)), booked), booked });
    }
    const day = days.get(date)!;
    const isOpen = [0, QUARTER_MINUTES - 1].some((minutes) =>
      isOpenAt([zone], addMinutes(startsAt, minutes), timeZone),
    );
    const unbooked = isOpen ? day.unbooked[quarter]! : 0;
    const booked = day.booked[quarter]!;
    return { startsAt, orders: unbooked + booked, booked };
  });
}

/** The usual orders, less the usual bookings that have been made by now. */
function stillToCome(usual: DayOrders, booked: readonly number[]): number[] {
  const left = [...usual.booked];
  for (const [quarter, count] of booked.entries()) {
    const first = Math.max(0, quarter - NEARBY_QUARTERS);
    const nearby = left.slice(first, quarter + NEARBY_QUARTERS + 1);
    const kept = count < sum(nearby) ? 1 - count / sum(nearby) : 0;
    left.splice(first, nearby.length, ...nearby.map((orders) => orders * kept));
  }
  return allOrders({ atOnce: usual.atOnce, booked: left });
}

export interface ForecastScore {
  scoredDays: number;
  /** Each hour's miss, summed, as a share of the orders that came. Null with no day to score. */
  error: number | null;
  lastWeekError: number | null;
}

/** Forecasts each of the latest weeks from the days before it, and sets that beside "the same as last week". */
export function scoreForecast(history: readonly DayOrders[]): ForecastScore {
  const last = history.at(-1)?.day ?? 0;
  let [scoredDays, orders, missed, missedByLastWeek] = [0, 0, 0, 0];
  for (let first = last - 6; first > last - 7 * SCORED_WEEKS; first -= 7) {
    const usualOn = usualOrders(history.filter(({ day }) => day < first));
    for (const actual of history.filter(({ day }) => day >= first && day < first + 7)) {
      const lastWeek = history.find(({ day }) => day === actual.day - 7);
      if (!lastWeek) continue;
      const came = byHour(allOrders(actual));
      const missOf = (guess: DayOrders) =>
        sum(byHour(allOrders(guess)).map((count, hour) => Math.abs(count - came[hour]!)));
      scoredDays++;
      orders += sum(came);
      missed += missOf(usualOn(actual.day));
      missedByLastWeek += missOf(lastWeek);
    }
  }
  if (orders === 0) return { scoredDays: 0, error: null, lastWeekError: null };
  return { scoredDays, error: missed / orders, lastWeekError: missedByLastWeek / orders };
}
