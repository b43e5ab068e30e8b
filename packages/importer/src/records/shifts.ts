import type { FieldOf } from "../columns/fields.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { splitRange } from "../values/time-range.js";
import { HOUR_MS } from "../values/written-date.js";
import type { MatchedTable } from "./matched-table.js";
import { TimeReader } from "./times.js";
import type { RiderRecord } from "./types.js";

type Shift = Pick<RiderRecord, "shiftStart" | "shiftEnd" | "dayOff">;

const DAY_OFF = /^(?:(?:day )?off|rest|holiday|leave|sick|libre|descanso|folga|repos|frei|休息?|休み|휴무)$/;
const UNUSUAL_MS = 18 * HOUR_MS;

/** Reads a row's shift from two columns, or from one that has both ends. */
export function shiftReader(table: MatchedTable<FieldOf<"riders">>): (row: TableRow) => Shift {
  table.require({
    "the shift's start (shift_start)": table.has("shift_start") || !table.has("shift_end"),
    "the shift's end (shift_end)": table.has("shift_end") || !table.has("shift_start"),
  });
  const hasRanges = !table.has("shift_start") && table.values("shift").some(splitRange);
  if (table.has("shift") && !table.has("shift_start") && !hasRanges)
    table.warn(
      `${table.heading("shift")} has no times such as 11:00-15:00, so no shifts were read.`,
      "columns",
    );
  const [startField, endField] = hasRanges
    ? (["shift", "shift"] as const)
    : (["shift_start", "shift_end"] as const);
  const times = new TimeReader(table, [startField, endField]);
  const startIn = (text: string) => {
    const range = hasRanges ? splitRange(text) : undefined;
    return range ? range.date + range.from : asClock(text);
  };
  times.requireDates(startField, table.values(startField).map(startIn));

  return (row) => {
    const [start, end] = [table.value(row, startField), table.value(row, endField)];
    if ((start ?? end) === undefined) return {};
    if (DAY_OFF.test(fold(start ?? ""))) return { dayOff: true };
    if (start === undefined) throw table.fault(row, startField, "is not a time");
    const endText = hasRanges ? splitRange(start)?.to : end;
    if (endText === undefined) throw table.fault(row, endField, "is not a start and an end");
    const shiftStart = times.start(row, startField, 0, startIn(start))!;
    const shiftEnd = times.after(row, endField, shiftStart, 0, asClock(endText))!;
    if (shiftEnd < shiftStart) throw table.fault(row, endField, "is before the shift starts");
    // As 9:00 to 5:00 is, with no AM or PM.
    if (shiftEnd > shiftStart + UNUSUAL_MS) table.warnRow(row, "the shift is over 18 hours long");
    return { shiftStart, shiftEnd };
  };
}

/** Rosters often give whole hours. */
function asClock(text: string): string {
  return text.replace(/^\d\d?$/, "$&:00");
}
