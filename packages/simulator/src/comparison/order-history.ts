import {
  LocalTime,
  MerchantDirectory,
  middleOf,
  nameRows,
  TOWN_METERS,
  type OrderRecord,
  type Warning,
} from "#importer";
import { metersBetween, type GeoPoint } from "#model";
import type { Day, DayOrder } from "../day.js";
import { CITY_SERVICE, CITY_TRAVEL } from "../days/defaults.js";

const ASSUMED_PREP_MINUTES = 12;
/** A booked order reaches the kitchen and the planner this long before its window. */
const BOOKING_LEAD_MINUTES = 45;
export const MINUTE_MS = 60_000;
export const DAY_MINUTES = 1440;

/** A file's orders as one long day, so that the forecast goes on learning from each date to the next. */
export interface OrderHistory {
  day: Omit<Day, "riders">;
  /** Local midnight before the first order, in epoch milliseconds. */
  midnight: number;
  /** The first order's local date, as YYYY-MM-DD. */
  date: string;
  /** The minutes by which the clocks have gone forward between `midnight` and a minute of the day. */
  clockChangeAt: (minute: number) => number;
  /** What the file says of the deliveries that were really made. */
  actual?: { delivered: number; clickToDoor: number };
  warnings: Warning[];
}

export function orderHistoryOf(name: string, records: OrderRecord[], timezone = "UTC"): OrderHistory {
  const warnings: Warning[] = [];
  const note = (noted: OrderRecord[], message: string) => {
    if (noted.length > 0) warnings.push({ message: `${nameRows(noted.map(({ row }) => row))}: ${message}.` });
    return new Set(noted);
  };
  const middle = middleOf(records.map(({ from }) => from));
  const far = note(
    records.filter(({ from }) => middle && metersBetween(from, middle) > TOWN_METERS),
    "left out, as being in another town",
  );
  const cancelled = note(
    records.filter(({ outcome }) => outcome === "cancelled"),
    "left out, as cancelled",
  );
  const kept = records.filter((record) => !far.has(record) && !cancelled.has(record));
  if (kept.length === 0) throw new Error("The file has no orders to replay.");
  note(
    kept.filter(
      ({ readyAt, quotedPrepMinutes, deliverFrom }) =>
        (readyAt ?? (deliverFrom && quotedPrepMinutes)) === undefined,
    ),
    `no ready time or prep time, so the food was taken to need ${ASSUMED_PREP_MINUTES} min`,
  );

  const first = kept.reduce((earliest, { placedAt }) => Math.min(earliest, placedAt), Infinity);
  const clock = LocalTime.in(timezone)!;
  const offsetAt = (moment: number) => clock.wallTimeAt(moment) - moment;
  const wallTime = clock.wallTimeAt(first);
  const midnight = first - (wallTime % (DAY_MINUTES * MINUTE_MS));
  return {
    day: { name, travel: { ...CITY_TRAVEL }, service: { ...CITY_SERVICE }, ...demandOf(kept, midnight) },
    midnight,
    date: new Date(wallTime).toISOString().slice(0, 10),
    clockChangeAt: (minute) =>
      (offsetAt(midnight + Math.round(minute * MINUTE_MS)) - offsetAt(first)) / MINUTE_MS,
    actual: actualOf(kept),
    warnings,
  };
}

function demandOf(records: OrderRecord[], midnight: number): Pick<Day, "merchants" | "orders"> {
  const minuteOf = (moment: number) => (moment - midnight) / MINUTE_MS;
  const merchants: { id: string; externalId?: string; name?: string; at: GeoPoint }[] = [];
  const directory = new MerchantDirectory(merchants);
  const ids = new Set<string>();

  const orders = records.map((record): DayOrder => {
    let merchant = directory.find(record);
    if (!merchant) {
      const { merchantId, merchant: name = merchantId, from } = record;
      merchant = directory.add({ id: `m${merchants.length + 1}`, externalId: merchantId, name, at: from });
      merchants.push(merchant);
    }
    // Two merchants may each have an order 17.
    const id = ids.has(record.externalId) ? `${record.externalId} (row ${record.row})` : record.externalId;
    ids.add(id);
    const { quotedPrepMinutes, maxBagMinutes, needs } = record;
    const deliverFrom = record.deliverFrom && minuteOf(record.deliverFrom);
    const placedAt = Math.max(minuteOf(record.placedAt), (deliverFrom ?? -Infinity) - BOOKING_LEAD_MINUTES);
    const prepMinutes = (deliverFrom === undefined ? undefined : quotedPrepMinutes) ?? ASSUMED_PREP_MINUTES;
    return {
      id,
      merchant: merchant.id,
      to: record.to,
      size: record.size,
      placedAt,
      readyAt:
        record.readyAt === undefined ? placedAt + prepMinutes : Math.max(placedAt, minuteOf(record.readyAt)),
      quotedReadyAt: quotedPrepMinutes === undefined ? undefined : placedAt + quotedPrepMinutes,
      dueAt: record.dueAt === undefined ? undefined : minuteOf(record.dueAt),
      deliverFrom,
      maxBagMinutes,
      needs,
    };
  });
  return { merchants, orders };
}

function actualOf(records: OrderRecord[]): OrderHistory["actual"] {
  const spans = records.flatMap(({ placedAt, deliverFrom = placedAt, deliveredAt }) =>
    deliveredAt ? [deliveredAt - deliverFrom] : [],
  );
  if (spans.length === 0) return undefined;
  const total = spans.reduce((sum, span) => sum + span, 0);
  return { delivered: spans.length, clickToDoor: total / spans.length / MINUTE_MS };
}
