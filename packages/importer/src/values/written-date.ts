import { calendarWords } from "./calendar-words.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export interface WrittenDate {
  /** As they stand in the text, or as year, month and day when `order` is set. */
  parts: [number, number, number];
  /** Unset when only the rest of the file, or the user, can tell. */
  order?: "ymd";
  /** Written like 03.04.2026. */
  dotted?: boolean;
}

/** Takes folded text from which the time of day has been cut. */
export function parseWrittenDate(text: string): WrittenDate | undefined {
  const tokens =
    text.replace(/(?<=\d)(?:st|nd|rd|th|er)\b|[年月日号년월일](?!曜|요)/g, " ").match(/\d+|\p{L}+/gu) ?? [];
  if (/[^\p{L}\d\s.,/()-]/u.test(text)) return undefined;
  const numbers = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !/\d/.test(token));
  const { months, ignored } = words.length > 0 ? calendarWords() : { months: undefined, ignored: undefined };
  if (words.some((word) => !months?.has(word) && !ignored?.has(word))) return undefined;

  const [a = "", b = "", c = ""] = numbers;
  const known = (year: string, month: string | number, day: string): WrittenDate => ({
    parts: [Number(year), Number(month), Number(day)],
    order: "ymd",
  });
  if (numbers.length === 1 && a.length === 8) return known(a.slice(0, 4), a.slice(4, 6), a.slice(6));
  if (numbers.length === 2) {
    // The last, because "mar" may first be a Tuesday.
    const month = words.map((word) => months?.get(word)).findLast((found) => found !== undefined);
    if (month === undefined) return undefined;
    return a.length === 4 ? known(a, month, b) : known(b, month, a);
  }
  if (numbers.length !== 3) return undefined;
  if (a.length === 4 || /[年년]/.test(text)) return known(a, b, c);
  return { parts: [Number(a), Number(b), Number(c)], dotted: /\d\. ?\d+\. ?\d/.test(text) };
}

/** Midnight of the date as if in UTC, in epoch milliseconds. Undefined if the calendar has no such day. */
export function dayOf(
  { parts: [a, b, c], order: own }: WrittenDate,
  fileOrder: DateOrder,
): number | undefined {
  const order = own ?? fileOrder;
  const [written, month, day] = order === "ymd" ? [a, b, c] : order === "dmy" ? [c, b, a] : [c, a, b];
  // Thai computers count from the Buddhist era.
  const year = written < 100 ? 2000 + written : written > 2500 ? written - 543 : written;
  if (year < 1971 || year > 2099 || month < 1 || month > 12 || day < 1) return undefined;
  const midnight = Date.UTC(year, month - 1, day);
  return day <= 28 || midnight < Date.UTC(year, month) ? midnight : undefined;
}
