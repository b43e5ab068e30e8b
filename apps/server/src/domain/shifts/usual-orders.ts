import { allOrders, byHour, noOrders, sum, type DayOrders } from "./history.js";

/** The latest days that a forecast is made from. */
export const HISTORY_DAYS = 56;
/** A day counts half as much towards the level as one that is this many days later. */
const HALF_LIFE_DAYS = 14;
/** Growth is taken to go on for this long after the last day, and is looked for only in twice as many. */
const TREND_DAYS = 10;
/** A day is a freak if it misses what its weekday and its neighbours suggest by this share, and by more than chance. */
const FREAK_SHARE = 0.35;
/** A weekday's size is drawn towards that of the mean day, which counts as this many orders. */
const PRIOR_ORDERS = 10;

type Day = DayOrders & { total: number };

/**
 * The orders that a day would usually bring, as the product of its weekday's size, the level that the zone has reached,
 * and its weekday's shape over the quarter hours. Days are counted from 1970, and `history` is oldest first.
 */
export function usualOrders(history: readonly DayOrders[]): (day: number) => DayOrders {
  const days = withoutFreaks(
    history.slice(-HISTORY_DAYS).map((day) => ({ ...day, total: sum(allOrders(day)) })),
  );
  const meanTotal = totalOf(days) / days.length;
  if (!(meanTotal > 0)) return (day) => ({ day, atOnce: noOrders(), booked: noOrders() });

  const weekdays = Array.from({ length: 7 }, (_, weekday) => {
    const own = sameWeekday(days, weekday);
    const isClosed = own.length > 0 && totalOf(own) === 0;
    return {
      size: isClosed ? 0 : (totalOf(own) + PRIOR_ORDERS) / (own.length + PRIOR_ORDERS / meanTotal),
      atOnce: smoothed(shapeOf(own, days, "atOnce")),
      booked: shapeOf(own, days, "booked"),
    };
  });
  const levelOn = levelOf(days, (day) => weekdays[day % 7]!.size);
  return (day) => {
    const { size, atOnce, booked } = weekdays[day % 7]!;
    const total = size * levelOn(day);
    return {
      day,
      atOnce: atOnce.map((share) => share * total),
      booked: booked.map((share) => share * total),
    };
  };
}

const totalOf = (days: readonly Day[]) => sum(days.map(({ total }) => total));

const sameWeekday = (days: readonly Day[], day: number) => days.filter((other) => other.day % 7 === day % 7);

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Leaves out a holiday or a cup final. A lasting change is kept, since the days around it have changed too. */
function withoutFreaks(days: Day[]): Day[] {
  const medians = days.map(({ day }) => median(sameWeekday(days, day).map(({ total }) => total)));
  const ratios = days.map(({ total }, index) => (total + 1) / (medians[index]! + 1));
  return days.filter(({ day, total }, index) => {
    if (sameWeekday(days, day).length < 3) return true;
    const first = Math.max(0, Math.min(index - 3, days.length - 7));
    const likely = medians[index]! * median(ratios.slice(first, first + 7));
    return Math.abs(total - likely) <= FREAK_SHARE * likely + 3 * Math.sqrt(likely + 1);
  });
}

/** How many times its weekday's size a day is: a weighted line through the days, with as much slope as chance does not explain. */
function levelOf(days: Day[], sizeOn: (day: number) => number): (day: number) => number {
  const last = days.at(-1)!.day;
  const points = days
    .filter(({ day }) => sizeOn(day) > 0)
    // Age is counted in days on record, so that the days before a hole are not forgotten.
    .map(({ day, total }, index, open) => {
      const x = ((index + 1 - open.length) * days.length) / open.length;
      return { x, y: total / sizeOn(day), weight: sizeOn(day) * 2 ** (x / HALF_LIFE_DAYS) };
    });
  const weighted = (value: (point: (typeof points)[number]) => number) =>
    sum(points.map((point) => point.weight * value(point))) / sum(points.map(({ weight }) => weight));
  const [meanX, meanY] = [weighted(({ x }) => x), weighted(({ y }) => y)];
  if (days.length < 2 * TREND_DAYS || points.length < 3) return () => meanY;

  const spread = weighted(({ x }) => (x - meanX) ** 2);
  const slope = weighted(({ x, y }) => (x - meanX) * (y - meanY)) / spread;
  const noise = weighted(({ x, y }) => (y - meanY - slope * (x - meanX)) ** 2) / spread / (points.length - 2);
  const trend = slope * beyondChance(slope ** 2, 2 * noise);
  return (day) => Math.max(meanY / 2, meanY + trend * (Math.min(day - last, TREND_DAYS) - meanX));
}

/** The share of a squared difference that is left once chance's part is taken off, as in the James–Stein estimator. */
const beyondChance = (squared: number, byChance: number) => (squared > byChance ? 1 - byChance / squared : 0);

/** Each quarter hour's share of a weekday's orders: that of all days, and its own as far as that really differs. */
function shapeOf(own: Day[], all: Day[], kind: "atOnce" | "booked"): number[] {
  const sharesOf = (days: Day[]) => {
    const total = totalOf(days) || 1;
    return noOrders().map((_, quarter) => sum(days.map((day) => day[kind][quarter]!)) / total);
  };
  const [ownShares, allShares] = [sharesOf(own), sharesOf(all)];
  if (totalOf(own) === 0) return allShares;
  const differences = ownShares.map((share, quarter) => share - allShares[quarter]!);
  const squared = sum(byHour(differences).map((difference) => difference ** 2));
  const weight = beyondChance(squared, sum(ownShares) * (1 / totalOf(own) - 1 / totalOf(all)));
  return allShares.map((share, quarter) => share + weight * differences[quarter]!);
}

/** Evens out neighbouring quarter hours, but moves nothing to before the first order of the day or after the last. */
function smoothed(shares: number[]): number[] {
  const [first, last] = [shares.findIndex(Boolean), shares.findLastIndex(Boolean)];
  return shares.map((share, quarter) =>
    quarter < first || quarter > last
      ? 0
      : (shares[Math.max(first, quarter - 1)]! + 2 * share + shares[Math.min(last, quarter + 1)]!) / 4,
  );
}
