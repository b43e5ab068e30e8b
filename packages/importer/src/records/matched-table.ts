import { describeColumns } from "../columns/matching.js";
import { conceptsIn, type Concept } from "../columns/vocabulary.js";
import { ImportError, listOf, nameRows, quote, type Setting, type Warning } from "../import-error.js";
import type { Table, TableRow } from "../tables/table.js";
import { cleanCell, isPlaceholder } from "../text/clean.js";
import { isShortened, parseNumber } from "../values/number.js";
import type { Reading, ReadOptions, Rejection } from "./types.js";

/** Rejects the row being read. The message completes "Row 5: …". */
export class RowError extends Error {
  /** @param columnDoubt A warning about the columns, given if most rows have this error. */
  constructor(
    message: string,
    readonly columnWarning?: string,
  ) {
    super(message);
  }
}

/** A table whose cells are reached by field, and which gathers what is wrong with its rows. */
export class MatchedTable<Field extends string = string> {
  readonly rows: TableRow[];
  readonly countsFrom1904?: boolean;
  private readonly warnings: Warning[];
  private readonly rowWarnings = new Map<string, { rows: number[]; setting?: Setting }>();

  constructor(
    private readonly table: Table,
    private readonly columns: ReadonlyMap<string, number>,
    readonly options: ReadOptions,
  ) {
    this.rows = table.rows;
    this.countsFrom1904 = table.countsFrom1904;
    this.warnings = [...table.warnings];
  }

  has(field: Field): boolean {
    return this.columns.has(field);
  }

  /** Refuses the file if any need is unmet. Each is keyed by how it is named to the user. */
  require(needs: Record<string, boolean>): void {
    const unmet = Object.keys(needs).filter((need) => !needs[need]);
    if (unmet.length === 0) return;
    throw new ImportError(
      `No column was found for ${listOf(unmet)}. ${describeColumns(this.table.names)}`,
      "columns",
    );
  }

  /** The column's name, for messages. */
  heading(field: Field): string {
    const column = this.columns.get(field);
    return column === undefined
      ? field
      : this.table.names[column]!.replace(/\s+/g, " ") || `column ${column + 1}`;
  }

  conceptsOf(field: Field): Concept[] {
    return conceptsIn(this.heading(field));
  }

  /** Undefined where the cell is empty. */
  text(row: TableRow, field: Field): string | undefined {
    const cell = row.cells[this.columns.get(field) ?? -1];
    return (cell && cleanCell(cell)) || undefined;
  }

  /** Text on one line, for names and ids. */
  line(row: TableRow, field: Field): string | undefined {
    const text = this.text(row, field)?.replace(/ ?[\n\t]\s*/g, " ");
    return text === undefined || /^(?:null|\\N|#N\/A|NaN)$/i.test(text) ? undefined : text;
  }

  /** Text that is to be a number, a time or a place. A placeholder such as "n/a" counts as empty. */
  value(row: TableRow, field: Field): string | undefined {
    const text = this.text(row, field);
    if (text === undefined || !isPlaceholder(text)) return text;
    this.warnRow(row, `${this.heading(field)} is ${quote(text)}, taken as empty`);
    return undefined;
  }

  values(field: Field): string[] {
    if (!this.has(field)) return [];
    return this.rows.flatMap((row) => this.text(row, field) ?? []).filter((text) => !isPlaceholder(text));
  }

  /** A number that a spreadsheet has shortened is left out, since nobody could ring it. */
  phone(row: TableRow, field: Field): string | undefined {
    const text = this.line(row, field);
    if (text === undefined || !isShortened(text)) return text;
    this.warnRow(row, `${this.heading(field)} was shortened by a spreadsheet, and left out`);
    return undefined;
  }

  /** A whole number from 1, such as a size. */
  count(row: TableRow, field: Field): number | undefined {
    const text = this.value(row, field);
    if (text === undefined) return undefined;
    const count = parseNumber(text) ?? NaN;
    if (Number.isInteger(count) && count >= 1) return count;
    throw this.fault(row, field, "is not a whole number from 1");
  }

  /** `which` completes 'placed_at is "soon", which …'. */
  fault(row: TableRow, field: Field, which: string): RowError {
    const text = this.text(row, field);
    return new RowError(
      `${this.heading(field)} is ${text === undefined ? "empty" : `${quote(text)}, which ${which}`}`,
      this.heading(field) === field
        ? undefined
        : `Most rows were rejected for ${this.heading(field)}, which was read as ${field}.`,
    );
  }

  warn(message: string, setting?: Setting): void {
    if (!this.warnings.some((warning) => warning.message === message))
      this.warnings.push({ message, setting });
  }

  /** A warning about a row that is still read. Rows with the same one are named together. */
  warnRow(row: Pick<TableRow, "number">, message: string, setting?: Setting): void {
    if (!this.rowWarnings.has(message)) this.rowWarnings.set(message, { rows: [], setting });
    this.rowWarnings.get(message)!.rows.push(row.number);
  }

  /**
   * Reads each row, or rejects it if `read` throws a `RowError`. It returns nothing for a row that it has added to an
   * earlier record. `review` may add warnings about the records.
   */
  readRows<Item>(
    read: (row: TableRow) => Item | undefined,
    review?: (records: Item[]) => void,
  ): Reading<Item> {
    const records: Item[] = [];
    const rejected: Rejection[] = [];
    const columnWarnings = new Map<string | undefined, number>();
    for (const row of this.rows) {
      try {
        if (row.fault) throw new RowError(row.fault);
        const record = read(row);
        if (record !== undefined) records.push(record);
      } catch (error) {
        if (!(error instanceof RowError)) throw error;
        rejected.push({ row: row.number, cause: error.message });
        columnWarnings.set(error.columnWarning, (columnWarnings.get(error.columnWarning) ?? 0) + 1);
      }
    }
    for (const [warning, rows] of columnWarnings)
      if (warning && rows > 1 && rows > this.rows.length / 2) this.warn(warning, "columns");
    review?.(records);
    const gone = new Set(rejected.map(({ row }) => row));
    for (const [message, { rows, setting }] of this.rowWarnings) {
      const kept = [...new Set(rows)].filter((row) => !gone.has(row));
      if (kept.length > 0) this.warn(`${nameRows(kept)}: ${message}.`, setting);
    }
    return { records, rejected, warnings: this.warnings };
  }
}
