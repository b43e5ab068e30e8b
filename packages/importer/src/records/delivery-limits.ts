import type { TableRow } from "../tables/table.js";
import { parseSpelledMinutes } from "../values/duration.js";
import { parseNumber } from "../values/number.js";
import type { MatchedTable } from "./matched-table.js";

const MAX_BAG_MINUTES = 240;

/** What an order, or all of a merchant's orders, ask of the delivery. */
export function readDeliveryLimits(table: MatchedTable, row: TableRow) {
  return { maxBagMinutes: readBagMinutes(table, row), needs: readTags(table, row, "needs") };
}

/** A list such as "Car; pizza bag", in lower case. Undefined if it is empty. */
export function readTags(table: MatchedTable, row: TableRow, field: string): string[] | undefined {
  const tags = (table.value(row, field) ?? "")
    // A program may have written the list as JSON.
    .replace(/^[[{](.*)[\]}]$/s, (_list, items: string) => items.replace(/["']/g, ""))
    .split(/[,;|\n，；、]/)
    .map((tag) => tag.trim().replace(/\s+/g, " ").toLowerCase())
    .filter(Boolean);
  return tags.length > 0 ? [...new Set(tags)] : undefined;
}

function readBagMinutes(table: MatchedTable, row: TableRow): number | undefined {
  const text = table.value(row, "max_bag_minutes");
  if (text === undefined) return undefined;
  const minutes = parseNumber(text) ?? parseSpelledMinutes(text) ?? NaN;
  if (minutes >= 1 && minutes <= MAX_BAG_MINUTES) return minutes;
  throw table.fault(row, "max_bag_minutes", `is not a number of minutes from 1 to ${MAX_BAG_MINUTES}`);
}
