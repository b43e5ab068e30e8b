import { DateTime } from "luxon";
import { DAY_MS, dayOf, parseTimestamp, splitRange } from "#importer";
import { MINUTE_MS } from "../../platform/time.js";
import { plainName, type ShopNames } from "./names.js";
import type { ShopOrder } from "./platform.js";
import { fieldOf, TIME_FIELDS, type TimeFields } from "./plugin-fields.js";
import { joined } from "./values.js";

/** When a customer wants their order, if that is not as soon as possible. */
export type WantedTime =
  | { kind: "WINDOW"; from: Date; to?: Date }
  | { kind: "DAY"; from: Date; to: Date }
  | { kind: "UNREADABLE"; text: string };

// Days and times here are wall times: a clock's reading, in milliseconds counted as if in UTC.

/** `from` and `to` are after midnight. */
interface Reading {
  day?: number;
  from?: number;
  to?: number;
}

const SMALL_HOURS_MS = 5 * 60 * MINUTE_MS;
const UNIX_TIME = /^\d{10}(?:\d{3})?$/;
/** Also what a script leaves in a field that was not filled in. */
const NO_CHOICE =
  /\b(?:asap|as soon as|now|today|sofort|wie moglich|heute|antes posible|hoy|que possible|aujourd|undefined|null)\b|尽快|今天|^0?$/;

export function wantedTimeOf(
  order: ShopOrder,
  names: ShopNames,
  timeZone: string,
  now: Date,
): WantedTime | undefined {
  const ordered = wallTimeOf(+(order.createdAt ?? now), timeZone);
  const today = midnightOf(ordered);
  noteOtherFields(order, names, today);
  const { day, time, shownDay, isWallClock } = chosenFields(order, names);
  const slot = readText(time, today);
  const date = UNIX_TIME.test(day ?? "")
    ? readUnixTime(Number(day!.padEnd(13, "0")), {
        offsetsAt: (moment) =>
          isWallClock ? [0] : [wallTimeOf(moment, timeZone) - moment, order.offsetMs ?? 0, 0],
        shownDay: readText(shownDay, today)?.day,
        from: slot?.from,
      })
    : readText(day, today);
  // A time with no digits is "as soon as possible" in some language.
  if (!date || (!slot && /\d/.test(time!)))
    return { kind: "UNREADABLE", text: joined([shownDay ?? day, time], ", ")! };

  let midnight = date.day ?? slot?.day ?? today;
  const { from, to } = slot?.from === undefined ? date : slot;
  const at = (ms: number) =>
    DateTime.fromMillis(midnight + ms, { zone: "utc" })
      .setZone(timeZone, { keepLocalTime: true })
      .toJSDate();
  if (from === undefined)
    return midnight > today ? { kind: "DAY", from: at(0), to: at(DAY_MS - MINUTE_MS) } : undefined;
  // An evening's last slots may be listed under the day on which it began.
  if (midnight === today && from < SMALL_HOURS_MS && midnight + from < ordered - SMALL_HOURS_MS)
    midnight += DAY_MS;
  return {
    kind: "WINDOW",
    from: at(from),
    to: to === undefined || to === from ? undefined : at(to > from ? to : to + DAY_MS),
  };
}

const midnightOf = (wallTime: number) => wallTime - (wallTime % DAY_MS);

function wallTimeOf(moment: number, zone: string): number {
  return moment + DateTime.fromMillis(moment, { zone }).offset * MINUTE_MS;
}

/** The values of the fields that the merchant has named, or else of the first plugin's that the order has. */
function chosenFields({ fields }: ShopOrder, names: ShopNames): Partial<TimeFields> {
  const first = (candidates: string[]) => candidates.map((name) => fieldOf(fields, name)).find(Boolean);
  const plugin =
    TIME_FIELDS.find(({ day }) => fieldOf(fields, day)) ??
    TIME_FIELDS.find(({ time }) => fieldOf(fields, time));
  const time = first(names.fieldsMeaning("WANTED_TIME")) ?? fieldOf(fields, plugin?.time);
  const day = first(names.fieldsMeaning("WANTED_DAY"));
  return day
    ? { day, time }
    : { ...plugin, time, day: fieldOf(fields, plugin?.day), shownDay: fieldOf(fields, plugin?.shownDay) };
}

/** Notes the unknown fields that hold a day or a time, so that the merchant can choose among them. */
function noteOtherFields({ fields = new Map() }: ShopOrder, names: ShopNames, today: number): void {
  const known = TIME_FIELDS.flatMap(({ day, time, shownDay = "" }) => [day, time, shownDay].map(plainName));
  for (const [name, value] of fields) {
    if (known.includes(plainName(name)) || name.startsWith("_wc_")) continue;
    const { day, from } = readText(value, today) ?? {};
    // A price such as 12.50 would pass for a time.
    const isTime = from !== undefined && !/^[\d.,]+$/.test(value);
    if (day === undefined ? isTime : day >= today && day < today + 366 * DAY_MS)
      names.meaningOf("FIELD", name);
  }
}

/** Undefined if the text cannot be read. */
function readText(written: string | undefined, today: number): Reading | undefined {
  // Shops add remarks such as "(+ $2.00)" or "(As soon as possible)".
  const text = (written ?? "").replace(/\([^()]*\)/g, " ").trim();
  const isNoChoice = NO_CHOICE.test(plainName(text));
  const range = splitRange(text);
  const [from, to] = range ? [range.from, range.to].map((clock) => parseTimestamp(clock)?.time) : [];
  const slotDay = range?.date ? readMoment(range.date, today) : {};
  if (from !== undefined && slotDay) return { day: slotDay.day, from, to };
  return readMoment(text, today) ?? (isNoChoice ? {} : undefined);
}

/** Of the dates that "03/04/27" or "3 April" could be, it takes the soonest that has not passed. */
function readMoment(text: string, today: number): Reading | undefined {
  const year = new Date(today).getUTCFullYear();
  const whole = parseTimestamp(text);
  if (whole && !whole.date) return { from: whole.time };
  const stamps = whole ? [whole] : [year, year + 1].map((one) => parseTimestamp(`${text} ${one}`));
  const days = stamps
    .flatMap((stamp) =>
      stamp?.date ? [dayOf(stamp.date, "dmy") ?? [], dayOf(stamp.date, "mdy") ?? []].flat() : [],
    )
    .sort((a, b) => a - b);
  const day = days.find((one) => one >= today) ?? days.at(-1);
  return day === undefined ? undefined : { day, from: whole?.time || undefined };
}

/** Plugins count from different zones, so it takes the offset that agrees with the order's texts, or gives a midnight. */
function readUnixTime(
  moment: number,
  known: { offsetsAt: (moment: number) => number[]; shownDay?: number; from?: number },
): Reading {
  const readings = known.offsetsAt(moment).map((offset) => ({
    day: midnightOf(moment + offset),
    // Some write a day as a minute past its midnight.
    from: (moment + offset) % DAY_MS > MINUTE_MS ? (moment + offset) % DAY_MS : undefined,
  }));
  const onShownDay = readings.filter(({ day }) => day === known.shownDay);
  const likely = onShownDay.length > 0 ? onShownDay : readings;
  return (
    likely.find(({ from }) => from === known.from) ??
    likely.find(({ from }) => from === undefined) ??
    likely[0]!
  );
}
