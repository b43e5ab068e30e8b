import { ImportError, nameRows, quote } from "../import-error.js";
import { checkFileSize } from "../limits.js";
import { startsWith } from "../text/decode.js";
import { nonDataRowFinder } from "./non-data-rows.js";
import { splitDelimited } from "./delimited.js";
import { countFilled, isFilled, type HeaderScore } from "./grid.js";
import { findHeader } from "./header.js";
import { openSheet, openText, type Origin, type Source, type TableOptions } from "./source.js";

export interface TableRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** Why its cells cannot be trusted to lie under the right names. */
  fault?: string;
}

export interface Table extends Origin {
  /** Empty strings where the file has no header. */
  names: string[];
  rows: TableRow[];
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Finds the table in a CSV, TSV or xlsx file. A filled row below the header is in `rows` or named in a warning. */
export async function readTable(
  bytes: Uint8Array,
  scoreOf: HeaderScore,
  options: TableOptions = {},
): Promise<Table> {
  checkFileSize(bytes.length);
  if (startsWith(bytes, OLD_OFFICE)) {
    throw new ImportError(
      "The file is an old .xls workbook, or has a password. Save it as a plain xlsx or CSV.",
    );
  }
  const source = startsWith(bytes, ZIP)
    ? await openSheet(bytes, scoreOf, options)
    : openText(bytes, scoreOf, options);
  const { grid, separator, ...table } = splitSingleColumn(source, scoreOf);
  const { names, firstDataRow } = findHeader(grid, scoreOf);
  if (names.length === 0) throw new ImportError("The file is empty.");

  const nonDataKindAt = nonDataRowFinder(grid, firstDataRow, names.length);
  const rows: TableRow[] = [];
  const skipped = new Map<string, number[]>();
  for (const [i, cells] of grid.entries()) {
    if (!cells.some(isFilled)) continue;
    const what = nonDataKindAt(i);
    if (what) (skipped.get(what) ?? skipped.set(what, []).get(what)!).push(i + 1);
    else if (i >= firstDataRow)
      rows.push({ number: i + 1, cells, fault: shapeFault(cells, names.length, separator) });
  }
  for (const [what, numbers] of skipped)
    table.warnings.push({ message: `${nameRows(numbers)}: passed over as ${what}.` });
  return { ...table, names, rows };
}

/** A spreadsheet that opens CSV with the wrong separator puts each line in one cell, and saves it like that. */
function splitSingleColumn(source: Source, scoreOf: HeaderScore): Source {
  if (source.grid.some((row) => countFilled(row) > 1)) return source;
  const lines = source.grid.map((row) => row.find(isFilled) ?? "");
  return { ...source, ...splitDelimited(lines.join("\n"), scoreOf) };
}

function shapeFault(cells: string[], width: number, separator: string | undefined): string | undefined {
  if (separator === undefined) return undefined;
  const spansRows = (cell: string) =>
    /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(width, 4);
  const unclosedCell = cells.find(spansRows);
  if (unclosedCell !== undefined) {
    const lines = unclosedCell.split(/\r\n?|\n/).length - 1;
    return `a stray quote (") joins it to the next ${lines === 1 ? "line" : `${lines} lines`}`;
  }
  if (cells.length <= width || !cells.slice(width).some(isFilled)) return undefined;
  return `it has ${cells.length} cells and the header has ${width}; a cell with ${quote(separator)} in it needs quotes`;
}
