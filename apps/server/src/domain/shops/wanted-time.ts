import { DateTime } from "luxon";
import { DAY_MS, dayOf, fold, parseTimestamp, splitRange } from "#importer";
import { MINUTE_MS } from "../../platform/time.js";
import { guessFromWords, plainName, type ShopNames } from "./names.js";
import type { ShopOrder } from "./platform.js";
import { fieldOf, TIME_FIELDS, type TimeFields } from "./plugin-fields.js";
import { joined } from "./values.js";

/** When a customer wants their order, if that is not as soon as possible. `text` is what could not be read. */
export type WantedTime =
  | { kind: "WINDOW"; from: Date; to?: Date; text?: undefined }
  | { kind: "DAY"; from: Date; to: Date; text?: string }
  | { kind: "UNREADABLE"; from?: undefined; to?: undefined; text: string };

// Days and times here are wall times: a clock's reading, in milliseconds counted as if in UTC.

/** `from` and `to` are after midnight. */
interface Reading {
  day?: number;
  from?: number;
  to?: number;
}

const SMALL_HOURS_MS = 5 * 60 * MINUTE_MS;
const UNIX_TIME = /^\d{10}(?:\d{3})?$/;
/** What a script leaves in a field that was not filled in. */
const NOT_FILLED_IN = /^(?:0|undefined|null)$/;
/** Today, and then tomorrow. */
const NEAR_DAYS = [
  /^(?:today|tonight|heute|hoy|aujourd.hui|oggi|hoje|vandaag|今天)/,
  /^(?:tomorrow|morgen|manana|demain|domani|amanha|明天)/,
];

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
  const isInWords = time !== undefined && !/\d/.test(time);
  const slot = isInWords ? readWords(time, names, today) : readText(time, today);
  const moment = momentIn(day);
  const date =
    moment === undefined
      ? readText(day, today)
      : readUnixTime(moment, {
          offsetsAt: (moment) =>
            isWallClock ? [0] : [wallTimeOf(moment, timeZone) - moment, order.offsetMs ?? 0, 0],
          shownDay: readText(shownDay, today)?.day,
          from: slot?.from,
        });
  const isDayEnough = isInWords && (date?.from !== undefined || (date?.day ?? today) > today);
  if (!date || !(slot ?? isDayEnough))
    return { kind: "UNREADABLE", text: joined([shownDay ?? day, time], ", ")! };

  let midnight = date.day ?? slot?.day ?? today;
  const { from, to } = slot?.from === undefined ? date : slot;
  const at = (ms: number) =>
    DateTime.fromMillis(midnight + ms, { zone: "utc" })
      .setZone(timeZone, { keepLocalTime: true })
      .toJSDate();
  const text = slot ? undefined : time;
  if (from === undefined)
    return midnight > today ? { kind: "DAY", from: at(0), to: at(DAY_MS - MINUTE_MS), text } : undefined;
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
function chosenFields(order: ShopOrder, names: ShopNames): Partial<TimeFields> {
  const fields = new Map([...(order.fields ?? [])].filter(([, value]) => !NOT_FILLED_IN.test(value)));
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

/** A Unix time, or an ISO time with its offset, in milliseconds. */
function momentIn(text = ""): number | undefined {
  if (UNIX_TIME.test(text)) return Number(text.padEnd(13, "0"));
  return /^\d{4}-.*T.*(?:Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) || undefined : undefined;
}

/** A time with no digits means now, or else needs a person, as "Evening" does. */
function readWords(text: string, names: ShopNames, today: number): Reading | undefined {
  const meansNow = /^today$/i.test(text) ? "NOW" : guessFromWords(text, "NOW");
  return names.meaningOf("TIME", text, meansNow) === "NOW" ? { day: readText(text, today)?.day } : undefined;
}

/** Undefined if the text cannot be read. */
function readText(written: string | undefined, today: number): Reading | undefined {
  // Shops add remarks such as "(+ $2.00)" or "(As soon as possible)".
  const text = fold(written ?? "")
    .replace(/\([^()]*\)/g, " ")
    .trim();
  if (!text) return {};
  const daysAhead = NEAR_DAYS.findIndex((words) => words.test(text));
  if (daysAhead >= 0) {
    const rest = readText(
      text.replace(NEAR_DAYS[daysAhead]!, "").replace(/^[\s,:-]*(?:at |um )?/, ""),
      today,
    );
    return rest && { day: today + daysAhead * DAY_MS, ...rest };
  }
  return readSlot(text, today) ?? readMoment(text, today) ?? (guessFromWords(text, "NOW") && {});
}

function readSlot(text: string, today: number): Reading | undefined {
  const range = splitRange(
    text
      .replace(/\b(?:from|between|von|zwischen|de|entre|dalle|van) (?=\d{1,2}(?:[:.h ]|[ap]m))| ?uhr\b/g, "")
      .replace(/(?<=\d) ?h\b/g, "")
      .replace(/ (?:and|und|y|et|alle|tot) /, " - "),
  );
  const [from, to] = range ? [range.from, range.to].map((clock) => parseTimestamp(clock)?.time) : [];
  const slotDay = range?.date ? readMoment(range.date, today) : {};
  if (from === undefined || !slotDay) return undefined;
  // In "6:00 pm - 7:00" both are in the evening.
  const endsInHalf = /p/.test(range!.from) && !/m/.test(range!.to) && to! < from && to! + DAY_MS / 2 > from;
  return { ...slotDay, from, to: endsInHalf ? to! + DAY_MS / 2 : to };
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
