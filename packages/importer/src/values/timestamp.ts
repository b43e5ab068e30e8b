import { fold } from "../text/clean.js";
import { parseNumber } from "./number.js";
import { DAY_MS, parseWrittenDate, type WrittenDate } from "./written-date.js";
import { offsetsOf, ZONE_LETTERS } from "./zone-letters.js";

/** What a cell says of a moment. It may lack the date, the time or the zone. */
export interface Timestamp {
  date?: WrittenDate;
  /** Milliseconds after midnight. Timetables write 25:10 for the small hours, so it may pass a day. */
  time?: number;
  offsetMinutes?: number;
  /** A zone's full name, or letters that stand for several zones, such as CST. */
  zoneName?: string;
}

const ISO = /^(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d\d):(\d\d):(\d\d)$/;
const TIMES = [
  /(?<![\d:+])(\d{1,2}):(\d\d?)(?::(\d\d?)(?:[.,:](\d{1,9}))?)?(?![\d:])/,
  /(\d{1,2}) ?[时時点시] ?(?:(\d{1,2}) ?[分분]? ?(?:(\d{1,2}) ?[秒초])?)?/,
  /(?<!\d)(\d{1,2}) ?h ?(\d\d)(?:m(?:in)?(?:(\d\d)s)?)?(?!\d)/,
  /(?<=^\d{8}[t _]?)(\d\d)(\d\d)(\d\d)?(?:\.(\d+))?(?!\d)/,
  /(?<=\d[ t,]+)(\d{1,2})[.-](\d\d)(?:[.-](\d\d)(?:\.(\d+))?)?(?=$| ?[a-z+])/,
  /^(\d{1,2})\.(\d\d)(?=$| ?[a-z])/,
  /(?<![\d./-])(\d{1,2})(?= ?[ap]\.? ?m\b)/,
];
const HALF_DAY = /(?<![a-z])([ap])\.? ?m\b\.?|(上午|凌晨|早上|午前|오전)|下午|晚上|中午|午後|오후/;
const OFFSET = /^ ?(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?![\d./-])/;

/** Reads a date, a time of day or both, in any usual spelling. */
export function parseTimestamp(cell: string, countsFrom1904 = false): Timestamp | undefined {
  const iso = ISO.exec(cell);
  if (iso) {
    const time = timeOfDay(iso.slice(4));
    const date: WrittenDate | undefined = iso[1]
      ? { parts: [+iso[1], +iso[2]!, +iso[3]!], order: "ymd" }
      : undefined;
    return time === undefined ? undefined : { date, time };
  }
  if (cell.length > 100) return undefined;
  const number = parseNumber(cell);
  return (
    (number === undefined ? undefined : numericTimestamp(number, cell, countsFrom1904)) ?? textTimestamp(cell)
  );
}

/** Unix time in seconds or finer, a spreadsheet's serial number, or its fraction of a day. */
function numericTimestamp(value: number, cell: string, countsFrom1904: boolean): Timestamp | undefined {
  // A spreadsheet shows long numbers like 1.77349E+12, which has lost the time.
  if (/^\d[.,]\d{0,8}e\+/i.test(cell)) return undefined;
  const scale = [1e3, 1, 1e-3, 1e-6].find((factor) => value * factor > 1e12 && value * factor < 4e12);
  if (scale !== undefined) return { ...splitDay(Math.round(value * scale)), offsetMinutes: 0 };
  const milliseconds = Math.round(value * 86_400) * 1000;
  if (value > 0 && value < 1 && !/^0+\.\d\d$/.test(cell)) return { time: milliseconds };
  if (value < 30_000 || value > 73_000) return undefined;
  const { date, time } = splitDay(
    milliseconds + (countsFrom1904 ? Date.UTC(1904, 0) : Date.UTC(1899, 11, 30)),
  );
  return Number.isInteger(value) ? { date } : { date, time };
}

function splitDay(epochMs: number): Timestamp {
  const at = new Date(epochMs);
  return {
    date: { parts: [at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()], order: "ymd" },
    time: epochMs % DAY_MS,
  };
}

function textTimestamp(cell: string): Timestamp | undefined {
  const stamp: Timestamp = {};
  const fullZone = /\[?\b([A-Z][a-z]+\/[A-Z][A-Za-z_/]+)\]?$/.exec(cell);
  let text = fold(cell.slice(0, fullZone?.index))
    .replace(/[−–]/g, "-")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\([a-z ]+ time\)$|(?<=gmt[+-]\d{4}) \(.*\)$/, "")
    .replace(/[\s|·•]+(?:klo?\.? )?/g, " ")
    // Web servers' logs join the year to the hour with a colon.
    .replace(/(?<=[/a-z]\d{4}):/, " ")
    .replace(/(?<=:\d\d ?)([ap])$/, "$1m")
    .replace(/π\.? ?μ\.?$|ص$/, "am")
    .replace(/μ\.? ?μ\.?$|م$/, "pm");

  const clock = TIMES.map((form) => form.exec(text)).find((found) => found !== null);
  if (clock) {
    const half = HALF_DAY.exec(text);
    stamp.time = timeOfDay(clock.slice(1), half ? (half[1] === "a" || half[2] ? "am" : "pm") : undefined);
    if (stamp.time === undefined) return undefined;
    const before = text
      .slice(0, clock.index)
      .replace(HALF_DAY, "")
      .replace(/[t_@]$/, "");
    const after = text
      .slice(clock.index + clock[0].length)
      .replace(HALF_DAY, "")
      .replace(/^ +/, " ");
    const [offset = "", sign, hours, minutes = 0] = OFFSET.exec(after) ?? [];
    if (Number(hours) > 14) return undefined;
    if (sign) stamp.offsetMinutes = (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
    const letters = ZONE_LETTERS.exec(after.slice(offset.length))?.[0];
    const [only, other] = offsetsOf(letters);
    if (only !== undefined && other === undefined) stamp.offsetMinutes ??= only;
    stamp.zoneName = fullZone?.[1] ?? letters?.toUpperCase();
    text = `${before} ${after.slice(offset.length).replace(ZONE_LETTERS, "")}`;
  }
  if (/^(?:[\s().]|uhr|hrs|hs?)*$/.test(text)) return clock ? stamp : undefined;
  stamp.date = parseWrittenDate(text);
  return stamp.date && stamp;
}

function timeOfDay(
  [h, m = "0", s = "0", fraction = "0"]: (string | undefined)[],
  half?: "am" | "pm",
): number | undefined {
  let hours = Number(h);
  if (hours > 29 || Number(m) > 59 || Number(s) > 59 || (half === "am" && hours > 12)) return undefined;
  if (half && hours <= 12) hours = (hours % 12) + (half === "pm" ? 12 : 0);
  return ((hours * 60 + Number(m)) * 60 + Number(s)) * 1000 + Math.round(Number(`0.${fraction}`) * 1000);
}
