import {
  ImportError,
  nameRows,
  readRiders,
  type Reading,
  type ReadOptions,
  type RiderRecord,
} from "#importer";
import { byId, DEFAULT_SPEEDS, type Point, type Vehicle } from "#model";
import type { DayRider } from "../day.js";
import { BAG_CAPACITY } from "../days/defaults.js";
import { DAY_MINUTES, MINUTE_MS, type OrderHistory } from "./order-history.js";

/** Riders who are on duty throughout, and so stay to clear any backlog. They have every tag that an order needs. */
export function evenFleet(history: OrderHistory, size: number, vehicle: Vehicle): DayRider[] {
  const defaults = defaultRider(history, size);
  const tags = [...new Set(history.day.orders.flatMap(({ needs = [] }) => needs))];
  return Array.from({ length: size }, (_, i) => ({ ...defaults(i, vehicle), id: `r${i + 1}`, tags }));
}

/**
 * The riders in a file. Shifts that have only times of day are worked on every date that has orders,
 * and on the night before if they run into its orders.
 * What a row leaves out is as in `evenFleet`.
 */
export async function readFleet(
  bytes: Uint8Array,
  history: OrderHistory,
  vehicle: Vehicle,
  options: Omit<ReadOptions, "date">,
): Promise<Reading<DayRider>> {
  let daily = false;
  const reading = await readRiders(bytes, options).catch((error: unknown) => {
    if (!(error instanceof ImportError && error.setting === "date")) throw error;
    daily = true;
    return readRiders(bytes, { ...options, date: history.date });
  });
  const { orders } = history.day;
  const { clockChangeAt } = history;
  const days = [
    ...new Set(orders.map(({ placedAt }) => Math.floor((placedAt + clockChangeAt(placedAt)) / DAY_MINUTES))),
  ];
  const records = reading.records.filter(({ dayOff }) => !dayOff);
  const defaults = defaultRider(history, records.length);
  const minuteOf = (moment: number, day: number) => {
    const written = (moment - history.midnight) / MINUTE_MS;
    const repeated = written + day * DAY_MINUTES;
    return repeated + clockChangeAt(written) - clockChangeAt(repeated);
  };
  const shiftCounts = new Map<string, number>();

  const riderOf = (record: RiderRecord, index: number, day: number): DayRider => {
    const { externalId, at, capacity, shiftStart, shiftEnd, tags } = record;
    const shiftNumber = (shiftCounts.get(externalId) ?? 0) + 1;
    shiftCounts.set(externalId, shiftNumber);
    return {
      ...defaults(index, record.vehicle ?? vehicle),
      id: shiftNumber === 1 ? externalId : `${externalId} (shift ${shiftNumber})`,
      name: externalId,
      tags,
      ...(at && { at }),
      ...(capacity && { capacity }),
      ...(shiftStart &&
        shiftEnd && { shiftStart: minuteOf(shiftStart, day), shiftEnd: minuteOf(shiftEnd, day) }),
    };
  };
  const daysWorked = ({ shiftStart, shiftEnd }: RiderRecord): number[] => {
    if (!daily || !shiftStart || !shiftEnd) return [0];
    const nightsBefore = days
      .map((day) => day - 1)
      .filter((day) => {
        if (days.includes(day)) return false;
        const [from, to] = [minuteOf(shiftStart, day), minuteOf(shiftEnd, day)];
        return orders.some(({ placedAt }) => placedAt >= from && placedAt < to);
      });
    return [...nightsBefore, ...days];
  };
  const riders = records.flatMap((record, i) => daysWorked(record).map((day) => riderOf(record, i, day)));
  const { first, last } = spanOf(history);
  if (
    riders.length > 0 &&
    !riders.some(({ shiftStart, shiftEnd }) => shiftStart <= last && shiftEnd >= first)
  ) {
    throw new Error(`No rider's shift is at the time of the orders, which begin on ${history.date}.`);
  }
  const unshifted = records.filter(({ shiftStart }) => shiftStart === undefined).map(({ row }) => row);
  if (unshifted.length > 0 && unshifted.length < records.length)
    reading.warnings.push({ message: `${nameRows(unshifted)}: no shift, so on duty throughout.` });
  return { ...reading, records: riders };
}

/** Each person's shifts. Entries that share a name are one person's. */
export function peopleIn(riders: DayRider[]): DayRider[][] {
  const people = new Map<string, DayRider[]>();
  for (const rider of riders) {
    const person = rider.name ?? rider.id;
    people.set(person, [...(people.get(person) ?? []), rider]);
  }
  return [...people.values()];
}

/** A larger or smaller fleet with the same mix of shifts: people are dropped, or doubled, evenly through the day. */
export function resized(riders: DayRider[], size: number): DayRider[] {
  const people = peopleIn(riders).sort((a, b) => a[0]!.shiftStart - b[0]!.shiftStart);
  if (size === people.length) return riders;
  return Array.from({ length: size }, (_, i) =>
    people[Math.floor(((i + 0.5) * people.length) / size)]!.map((shift, shiftNumber) => ({
      ...shift,
      id: `r${i + 1}.${shiftNumber + 1}`,
      name: `Rider ${i + 1}`,
    })),
  ).flat();
}

/** Riders start at merchants, in proportion to their orders. */
function defaultRider(
  history: OrderHistory,
  size: number,
): (index: number, vehicle: Vehicle) => Omit<DayRider, "id"> {
  const { merchants, orders } = history.day;
  const places = byId(merchants);
  const { first, last } = spanOf(history);
  const startOf = (index: number): Point =>
    places.get(orders[Math.floor((index * orders.length) / size)]!.merchant)!.at;
  return (index, vehicle) => ({
    at: startOf(index),
    vehicle,
    metersPerMinute: DEFAULT_SPEEDS[vehicle],
    capacity: BAG_CAPACITY[vehicle],
    shiftStart: first,
    shiftEnd: last + DAY_MINUTES,
  });
}

function spanOf({ day: { orders } }: OrderHistory): { first: number; last: number } {
  return {
    first: orders.reduce((first, { placedAt }) => Math.min(first, placedAt), Infinity),
    last: orders.reduce((last, { readyAt }) => Math.max(last, readyAt), -Infinity),
  };
}
