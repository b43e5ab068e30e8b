import type { TableRow } from "../tables/table.js";
import { parseSpelledMinutes } from "../values/duration.js";
import { median, parseNumber } from "../values/number.js";
import { parseTimestamp } from "../values/timestamp.js";
import { DAY_MS } from "../values/written-date.js";
import type { MatchedTable } from "./matched-table.js";

const FIELD = "prep_minutes";
const LONGEST_MINUTES = 12 * 60;
const TWO_PARTS = /^(\d{1,2}):([0-5]\d)$/;

/** Reads the column of prep times as minutes, in the unit that its name, its cells or their size shows. */
export function prepReader(table: MatchedTable): (row: TableRow) => number | undefined {
  const values = table.values(FIELD);
  const unit = minutesPerUnit(table, median(values.flatMap((text) => parseNumber(text) ?? [])));
  // 0:12 is hours and minutes, and 12:30 minutes and seconds.
  const leadsWithHours =
    (median(values.flatMap((text) => TWO_PARTS.exec(text)?.[1] ?? []).map(Number)) ?? 0) <= 1;

  const minutesIn = (text: string) => {
    const [, large, small] = TWO_PARTS.exec(text) ?? [];
    if (large) return (60 * Number(large) + Number(small)) / (leadsWithHours ? 1 : 60);
    const thousands = unit === 1 / 60 && /^\d[.,]\d{3}$/.test(text);
    const number = parseNumber(thousands ? text.replace(/[.,]/, "") : text);
    return number === undefined ? parseSpelledMinutes(text) : number * unit;
  };
  return (row) => {
    const text = table.value(row, FIELD);
    if (text === undefined) return undefined;
    const minutes = minutesIn(text);
    if (minutes === undefined) throw table.fault(row, FIELD, "is not a number of minutes");
    if (minutes < 0 || minutes > LONGEST_MINUTES)
      throw table.fault(row, FIELD, "is not between 0 and 12 hours");
    return Math.round(minutes * 60) / 60;
  };
}

function minutesPerUnit(table: MatchedTable, typical: number | undefined): number {
  const concepts = table.conceptsOf(FIELD);
  if (concepts.includes("seconds")) return 1 / 60;
  if (concepts.includes("hours")) return 60;
  if (concepts.includes("minutes") || !typical || (typical > 0.1 && typical <= 120)) return 1;
  const [name, minutes] = typical > 120 ? ["seconds", 1 / 60] : ["fractions of a day", 1440];
  table.warn(`${table.heading(FIELD)} was taken to be in ${name}, since its values are around ${typical}.`);
  return minutes;
}

/** Whether a column named like "preparation time" holds moments in the kitchen, and not durations. */
export function prepHoldsMoments(table: MatchedTable, placedField: string): boolean {
  if (table.conceptsOf(FIELD).some((concept) => concept === "minutes" || concept === "duration"))
    return false;
  let [moments, durations] = [0, 0];
  for (const row of table.rows) {
    const text = table.text(row, FIELD) ?? "";
    if (text === "") continue;
    const [prep, placed] = [text, table.text(row, placedField) ?? ""].map((cell) => parseTimestamp(cell));
    const isClock = text.includes(":") && prep?.time !== undefined && placed?.time !== undefined;
    const soonAfter = isClock && (prep.time! - placed.time! + DAY_MS) % DAY_MS < DAY_MS / 12;
    if ((prep?.date && parseSpelledMinutes(text) === undefined) || soonAfter) moments++;
    else durations++;
  }
  return moments > durations;
}
