import { ImportError, quote } from "../import-error.js";
import { parseTimestamp } from "../values/timestamp.js";
import { splitRange } from "../values/time-range.js";
import { dayOf, type DateOrder, type WrittenDate } from "../values/written-date.js";
import type { MatchedTable } from "./matched-table.js";

interface Example {
  row: number;
  field: string;
  text: string;
  date: WrittenDate;
}

const MAY_NEED_ORDER = /(?<![\d:./-])\d{1,2}(?:[./-] ?| )\d{1,2}(?:[./-] ?| )\d{2}/;

/** How the file writes dates like 03/04/2026. One date that can be read only one way settles them all. */
export function findDateOrder(table: MatchedTable, fields: string[]): DateOrder {
  if (table.options.dateOrder) return table.options.dateOrder;
  const found: Partial<Record<DateOrder | "either", Example>> = {};
  for (const row of table.rows) {
    for (const field of fields) {
      const text = table.text(row, field)?.normalize("NFKC") ?? "";
      const date = MAY_NEED_ORDER.test(text)
        ? parseTimestamp(splitRange(text)?.date || text)?.date
        : undefined;
      if (!date || date.order) continue;
      const [dayFirst, monthFirst] = [dayOf(date, "dmy"), dayOf(date, "mdy")];
      if (dayFirst === monthFirst) continue;
      const proves = monthFirst === undefined ? "dmy" : dayFirst === undefined ? "mdy" : "either";
      found[proves] ??= { row: row.number, field, text, date };
    }
  }

  const { dmy, mdy, either } = found;
  const cite = ({ row, text }: Example) => `${quote(text)} in row ${row}`;
  if (dmy && mdy) {
    throw new ImportError(
      `The dates are mixed: ${cite(dmy)} has the day first, and ${cite(mdy)} the month.`,
      "dateOrder",
    );
  }
  const proof = dmy ?? mdy;
  if (proof && !either) refuseIfHalfConverted(table, proof, dmy ? "dmy" : "mdy");
  if (either && !proof && !either.date.dotted) {
    const readings = `${spell(either.date, "dmy")} or ${spell(either.date, "mdy")}`;
    throw new ImportError(`The date ${cite(either)} can be read two ways: ${readings}.`, "dateOrder");
  }
  // Points go with the day first wherever they are used, and a short year comes last in most places.
  const order = mdy ? "mdy" : "dmy";
  const assumed = proof ? (proof.date.parts[2] <= 31 ? proof : undefined) : either;
  if (assumed)
    table.warn(`The date ${cite(assumed)} was taken to be ${spell(assumed.date, order)}.`, "dateOrder");
  return order;
}

/**
 * A spreadsheet that expects the month first turns 12/05/2026 into a date in December, and leaves 13/05/2026 as text.
 * The sign is dates that lie nearer to the text ones with their day and month exchanged.
 */
function refuseIfHalfConverted(table: MatchedTable, proof: Example, order: DateOrder): void {
  const converted = table.values(proof.field).flatMap((text) => /^\d{4}-\d\d-\d\d/.exec(text) ?? []);
  const dates = [...new Set(converted)].map((text) => text.split("-").map(Number) as WrittenDate["parts"]);
  if (dates.some(([, , day]) => day > 12)) return;
  const gap = (parts: WrittenDate["parts"]) =>
    Math.abs((dayOf({ parts }, "ymd") ?? NaN) - dayOf(proof.date, order)!);
  const parts = dates.find(([year, month, day]) => gap([year, day, month]) < gap([year, month, day]));
  if (!parts) return;
  throw new ImportError(
    `${table.heading(proof.field)} has both ${quote(proof.text)} and ${spell({ parts }, "ymd")}, so a spreadsheet seems to have exchanged some days and months. Use the file from before it was opened, or give the order of the dates to read them as they stand.`,
    "dateOrder",
  );
}

function spell(date: WrittenDate, order: DateOrder): string {
  return new Date(dayOf(date, order)!).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}
