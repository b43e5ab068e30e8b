import { readOrders, readRiders } from "#importer";
import { DEFAULT_SPEEDS, pointKey } from "#model";
import type { Day, DayMerchant, DayOrder, DayRider } from "../day.js";
import { readDayFile, withUniqueIds } from "./day-file.js";
import { BAG_CAPACITY, CITY_SERVICE, CITY_TRAVEL } from "./defaults.js";

export const RAPPI_FILES = ["orders.csv", "couriers.csv"];

/** The files hold only times of day, so any date will do. */
const TIMES_OF_DAY = { date: "2020-01-01", timezone: "UTC" };
const MIDNIGHT_MS = Date.parse(TIMES_OF_DAY.date);
const FAULTS_SHOWN = 5;

/** Rappi's files name no merchants, so each pickup point becomes one. */
export async function readRappiDay(dir: string): Promise<Omit<Day, "name">> {
  return {
    travel: { ...CITY_TRAVEL },
    service: { ...CITY_SERVICE },
    ...(await readDayFile(dir, "orders.csv", readDemand)),
    riders: await readDayFile(dir, "couriers.csv", readFleet),
  };
}

async function readDemand(bytes: Uint8Array): Promise<Pick<Day, "merchants" | "orders">> {
  const records = everyRow(await readOrders(bytes, TIMES_OF_DAY));
  if (records.length === 0) throw new Error("There are no orders.");
  const merchants = new Map<string, DayMerchant>();
  const orders = records.map((record): DayOrder => {
    const key = pointKey(record.from);
    const number = merchants.size + 1;
    const merchant = merchants.get(key) ?? { id: `m${number}`, name: `Merchant ${number}`, at: record.from };
    merchants.set(key, merchant);
    return {
      id: record.externalId,
      merchant: merchant.id,
      to: record.to,
      placedAt: minuteOf(record.placedAt),
      readyAt: minuteOf(needed(record.readyAt, record.row, "ready_time")),
      dueAt: record.dueAt === undefined ? undefined : minuteOf(record.dueAt),
    };
  });
  return { merchants: [...merchants.values()], orders: withUniqueIds("order", orders) };
}

async function readFleet(bytes: Uint8Array): Promise<DayRider[]> {
  const riders = everyRow(await readRiders(bytes, TIMES_OF_DAY)).map((record): DayRider => {
    const vehicle = needed(record.vehicle, record.row, "vehicle");
    return {
      id: record.externalId,
      name: `Rider ${record.externalId}`,
      at: needed(record.at, record.row, "on_lat and on_lng"),
      vehicle,
      metersPerMinute: DEFAULT_SPEEDS[vehicle],
      capacity: record.capacity ?? BAG_CAPACITY[vehicle],
      shiftStart: minuteOf(needed(record.shiftStart, record.row, "on_time")),
      shiftEnd: minuteOf(needed(record.shiftEnd, record.row, "off_time")),
    };
  });
  return withUniqueIds("courier", riders);
}

/** A day with rows left out would give figures for some other day, so one bad row refuses the file. */
function everyRow<Row>(file: { records: Row[]; rejected: { row: number; cause: string }[] }): Row[] {
  if (file.rejected.length === 0) return file.records;
  const faults = file.rejected.slice(0, FAULTS_SHOWN).map(({ row, cause }) => `Row ${row}: ${cause}`);
  if (file.rejected.length > FAULTS_SHOWN) faults.push(`${file.rejected.length} rows in all cannot be read.`);
  throw new Error(faults.join("\n"));
}

function needed<Value>(value: Value | undefined, row: number, column: string): Value {
  if (value === undefined) throw new Error(`Row ${row} has no ${column}.`);
  return value;
}

function minuteOf(epochMs: number): number {
  return (epochMs - MIDNIGHT_MS) / 60_000;
}
