import { minutesBetween, MINUTE_MS, toMs, type Instant } from "@/lib/time";
import { zoneRules } from "@/lib/time-zones";
import { addDays } from "@/lib/zone-days";
import type { Forecast, RotaShift } from "./documents";

/** A day of service begins at 04:00, as on the server. Minutes in this file count from then, on the wall clock. */
export const DAY_START_MINUTE = 240;
export const QUARTER_MINUTES = 15;
const DAY_MINUTES = 1440;
/** The hours that a week with no shifts and no demand shows: 10:00 to 23:00. */
const USUAL_HOURS = { from: 360, to: 1140 };

export type Times = Pick<RotaShift, "startsAt" | "endsAt">;
/** A proposed shift has only its times. */
export type GridShift = Times & Partial<RotaShift>;

export interface Range {
  from: number;
  to: number;
}

export type Quarter = Forecast["quarters"][number] & { minute: number; riders: number; missing: number };

/** A shift, or `count` with the same times and no rider. */
export interface Bar extends Range {
  shift: GridShift;
  count: number;
  lane: number;
}

export interface Day {
  date: string;
  quarters: Quarter[];
  bars: Bar[];
  /** `riders` is the most that are missing at once. */
  gaps: (Times & { riders: number })[];
}

const wallMs = (instant: Instant, zone: string) =>
  toMs(instant) + (zoneRules(zone).offset(toMs(instant)) - DAY_START_MINUTE) * MINUTE_MS;

export const serviceDate = (instant: Instant, zone: string) =>
  new Date(wallMs(instant, zone)).toISOString().slice(0, 10);

export const mondayOf = (date: string) => addDays(date, -((new Date(date).getUTCDay() + 6) % 7));

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number) =>
  items.reduce((sum, item) => sum + value(item), 0);

/** Sets the shifts against the demand. A rider counts in a quarter hour whose middle they work, and no gap lies before `from`. */
export function layOutWeek(
  week: string,
  zone: string,
  demand: Forecast["quarters"],
  shifts: readonly GridShift[],
  from: number,
): Day[] {
  const spans = shifts.map(({ startsAt, endsAt }) => [toMs(startsAt), toMs(endsAt)] as const);
  return Array.from({ length: 7 }, (_, index) => {
    const date = addDays(week, index);
    const minuteOf = (instant: Instant) => (wallMs(instant, zone) - Date.parse(date)) / MINUTE_MS;
    const quarters = demand.flatMap((quarter) => {
      const minute = minuteOf(quarter.startsAt);
      if (minute < 0 || minute >= DAY_MINUTES) return [];
      const middle = toMs(quarter.startsAt) + (QUARTER_MINUTES / 2) * MINUTE_MS;
      const riders = spans.filter(([start, end]) => start <= middle && middle < end).length;
      return {
        ...quarter,
        minute,
        riders,
        missing: middle < from ? 0 : Math.max(0, quarter.ridersNeeded - riders),
      };
    });
    return { date, quarters, bars: barsOf(shifts, minuteOf), gaps: gapsOf(quarters) };
  });
}

function barsOf(shifts: readonly GridShift[], minuteOf: (instant: Instant) => number): Bar[] {
  const bars: Bar[] = [];
  const laneEnds: number[] = [];
  for (const shift of shifts) {
    const [start, end] = [minuteOf(shift.startsAt), minuteOf(shift.endsAt)];
    if (end <= 0 || start >= DAY_MINUTES) continue;
    const from = Math.max(0, start);
    // When the clocks go back, a short shift can seem to end before it begins.
    const to = Math.min(DAY_MINUTES, Math.max(end, from + QUARTER_MINUTES));
    const twin = bars.find(
      ({ shift: other }) =>
        !shift.riderId &&
        !other.riderId &&
        other.startsAt === shift.startsAt &&
        other.endsAt === shift.endsAt,
    );
    if (twin) {
      twin.count++;
      continue;
    }
    const free = laneEnds.findIndex((laneEnd) => laneEnd <= from);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = to;
    bars.push({ shift, from, to, lane, count: 1 });
  }
  return bars;
}

function gapsOf(quarters: Quarter[]): Day["gaps"] {
  const gaps: Day["gaps"] = [];
  for (const { startsAt, missing } of quarters.filter(({ missing }) => missing > 0)) {
    const endsAt = new Date(toMs(startsAt) + QUARTER_MINUTES * MINUTE_MS).toISOString();
    const last = gaps.at(-1);
    if (last && minutesBetween(last.endsAt, startsAt) === 0)
      Object.assign(last, { endsAt, riders: Math.max(last.riders, missing) });
    else gaps.push({ startsAt, endsAt, riders: missing });
  }
  return gaps;
}

/** The whole hours that hold every shift and every need for a rider. */
export function hoursInUse(days: readonly Day[]): Range {
  const ranges: Range[] = days.flatMap(({ bars, quarters }) => [
    ...bars,
    ...quarters.flatMap(({ minute, ridersNeeded }) =>
      ridersNeeded > 0 ? { from: minute, to: minute + QUARTER_MINUTES } : [],
    ),
  ]);
  if (ranges.length === 0) return USUAL_HOURS;
  return {
    from: 60 * Math.floor(Math.min(...ranges.map(({ from }) => from)) / 60),
    to: 60 * Math.ceil(Math.max(...ranges.map(({ to }) => to)) / 60),
  };
}

/** Riders' hours in these quarter hours, by one of their counts of riders. */
export const hoursOf = (quarters: readonly Quarter[], count: "riders" | "ridersNeeded" | "missing") =>
  sumOf(quarters, (quarter) => quarter[count]) / 4;
