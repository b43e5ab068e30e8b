import { fold } from "../text/clean.js";
import { parseNumber } from "./number.js";

const UNITS: [minutes: number, names: RegExp][] = [
  [60, /^(?:h|hrs?|hours?|horas?|heures?|std|小时|時間|시간|ч)$/],
  [1, /^(?:m|mn|mins?|minut(?:e|es|en|i|o|os)|'|dk|menit|分|分钟|分鐘|분|мин|минут)$/],
  [1 / 60, /^(?:s|secs?|seconds?|seg|sek|秒|초|сек)$/],
];

/** Minutes from text that names its units: "12 min", "1h 05m", "PT12M", "0:12:30". */
export function parseSpelledMinutes(cell: string): number | undefined {
  const text = fold(cell)
    .replace(/^p(?:0d)?t|^0 days |^1899-12-3[01][ t]|^[~≈] ?/, "")
    .replace("′", "'")
    // A spreadsheet shows a short duration as a time just after midnight.
    .replace(/^12(:\d\d:\d\d) am$/, "0$1");
  const clock = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text);
  if (clock) return 60 * Number(clock[1]) + Number(clock[2]) + Number(clock[3]) / 60;

  const parts = [...text.matchAll(/(\d+(?:[.,]\d+)?) ?([\p{L}']+)\.? ?/guy)];
  if (text === "" || parts.map(([whole]) => whole).join("") !== text) return undefined;
  let total = 0;
  for (const [, amount = "", unit = ""] of parts) {
    const minutes = UNITS.find(([, names]) => names.test(unit))?.[0];
    const value = parseNumber(amount);
    if (minutes === undefined || value === undefined) return undefined;
    total += value * minutes;
  }
  return total;
}
