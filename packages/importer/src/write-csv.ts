import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | Date | null | undefined;

/** How each column is read from a row, under its header. */
export type CsvColumns<Row> = Readonly<Record<string, (row: Row) => CsvCell>>;

/** Text that a spreadsheet would run, or that would lose an apostrophe of its own on being read back. */
const FORMULA = /^'*[=+\-@\t\r]/;

/**
 * CSV that opens in a spreadsheet and in which text cannot become a formula: such text gets a leading apostrophe,
 * which the importer takes off again. Numbers stay numbers. Without `header`, the result continues an earlier one.
 */
export function writeCsv<Row>(
  columns: CsvColumns<Row>,
  rows: readonly Row[],
  { header = true } = {},
): string {
  const readers = Object.values(columns);
  const records = rows.map((row) => readers.map((read) => guarded(read(row))));
  return stringify(header ? [Object.keys(columns), ...records] : records, {
    bom: header,
    record_delimiter: "windows",
    // Some spreadsheets also split on these, and the piece after one could begin a formula.
    quoted_match: /[;\t\r\n]/,
  });
}

function guarded(cell: CsvCell): string | number | null | undefined {
  if (cell instanceof Date) return cell.toISOString();
  if (typeof cell === "boolean") return String(cell);
  return typeof cell === "string" && FORMULA.test(cell) ? `'${cell}` : cell;
}
