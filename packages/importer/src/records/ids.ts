import { createHash } from "node:crypto";
import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { isShortened } from "../values/number.js";
import { RowError, type MatchedTable } from "./matched-table.js";

export function readId(table: MatchedTable, row: TableRow, field: string): string | undefined {
  const id = table.line(row, field);
  if (id !== undefined && isShortened(id)) {
    throw table.fault(row, field, "a spreadsheet has shortened; export the column as text");
  }
  // Data frames write whole numbers like 12.0 once a column has a gap.
  return id?.replace(/^(\d+)\.0$/, "$1");
}

/** An id that depends only on what a row says. */
export function idFrom(contents: unknown): string {
  return createHash("sha256").update(JSON.stringify(contents)).digest("hex").slice(0, 12);
}

/** Rejects the second row that has an id. */
export class UniqueIds {
  private readonly rows = new Map<string, number>();

  claim(id: string, row: TableRow, key = id): void {
    const first = this.rows.get(key);
    if (first !== undefined) throw new RowError(`it repeats ${quote(id)} from row ${first}`);
    this.rows.set(key, row.number);
  }
}
