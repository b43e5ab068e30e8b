import { FILE_KINDS, type FileKind } from "./columns/fields.js";
import { countMatches, detectKind, fieldsOf, matchColumns } from "./columns/matching.js";
import { listOf, quote } from "./import-error.js";
import { MatchedTable } from "./records/matched-table.js";
import { readMerchantRows } from "./records/merchants.js";
import { readOrderRows } from "./records/orders.js";
import { readRiderRows } from "./records/riders.js";
import type { AnyReading, ReadOptions } from "./records/types.js";
import { isFilled } from "./tables/grid.js";
import { readTable, type Table } from "./tables/table.js";
import { cleanCell } from "./text/clean.js";

/** How a file was understood, for a person to check and correct. */
export interface Layout {
  kind: FileKind;
  sheets: string[];
  sheet?: string;
  columns: { name: string; examples: string[] }[];
  /** Every field of the kind, with its column's number from 1 if it has one. */
  fields: { name: string; label: string; column?: number }[];
}

export interface OpenFile {
  layout: Layout;
  /** Throws an `ImportError` if columns are missing or the file is ambiguous. */
  read(): AnyReading;
}

export async function openTableFile(bytes: Uint8Array, options: ReadOptions): Promise<OpenFile> {
  const kinds = options.kind ? [options.kind] : FILE_KINDS;
  const table = await readTable(
    bytes,
    (names) => Math.max(...kinds.map((kind) => countMatches(kind, names))),
    options,
  );
  const kind = options.kind ?? detectKind(table.names);
  const { columns, ambiguity } = matchColumns(kind, table, options.columns);

  const read = (): AnyReading => {
    if (ambiguity) throw ambiguity;
    const matched = new MatchedTable(table, columns, options);
    const unread = unreadColumns(table, new Set(columns.values()));
    if (unread.length > 0) matched.warn(`Columns not read: ${listOf(unread)}.`, "columns");
    if (table.rows.length === 0) matched.warn("The file has a header and no rows.");
    if (kind === "orders") return { kind, ...readOrderRows(matched) };
    return kind === "merchants"
      ? { kind, ...readMerchantRows(matched) }
      : { kind, ...readRiderRows(matched) };
  };
  const layout: Layout = {
    kind,
    sheets: table.sheets,
    sheet: table.sheet,
    columns: table.names.map((name, i) => ({
      name,
      examples: table.rows.slice(0, 3).map(({ cells }) => cleanCell(cells[i] ?? "").slice(0, 80)),
    })),
    fields: fieldsOf(kind).map(([name, { label }]) => {
      const column = columns.get(name);
      return { name, label, column: column === undefined ? undefined : column + 1 };
    }),
  };
  return { layout, read };
}

function unreadColumns({ names, rows }: Table, used: Set<number>): string[] {
  return names.flatMap((name, i) => {
    if (used.has(i) || !rows.some(({ cells }) => isFilled(cells[i] ?? ""))) return [];
    return name === "" ? `number ${i + 1}` : quote(name);
  });
}
