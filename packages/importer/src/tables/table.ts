import { ImportError, listOf, nameRows, quote, type Warning } from "../import-error.js";
import { checkFileSize } from "../limits.js";
import { cleanCell, fold } from "../text/clean.js";
import { decodeText, startsWith } from "../text/decode.js";
import { splitDelimited } from "./delimited.js";
import { countFilled, isFilled, type Grid, type HeaderScore } from "./grid.js";
import { findHeader, holdsData } from "./header.js";

export interface TableOptions {
  /** For a text file with no byte-order mark. Default: UTF-8 if it is that, else the likeliest code page. */
  encoding?: string;
  /** A workbook's sheet, by name. Default: the one that has the columns. */
  sheet?: string;
}

export interface TableRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** Why its cells cannot be trusted to lie under the right names. */
  fault?: string;
}

export interface Table {
  /** Empty strings where the file has no header. */
  names: string[];
  rows: TableRow[];
  /** Empty for a text file. */
  sheets: string[];
  sheet?: string;
  warnings: Warning[];
}

type Source = Pick<Table, "sheets" | "sheet" | "warnings"> & { grid: Grid; separator?: string };

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const TOTAL = /^(?:(?:grand |sub)?totals?|totale[sn]?|sum|suma|summe|gesamt|合计|总计|合計|итого)\s*:?$/;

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
  const { grid, separator, ...table } = unstack(source, scoreOf);
  const { names, firstDataRow } = findHeader(grid, scoreOf);
  if (names.length === 0) throw new ImportError("The file is empty.");

  const lastWideRow = grid.findLastIndex((cells) => countFilled(cells) > 1);
  const rows: TableRow[] = [];
  const passedOver = new Map<string, number[]>();
  for (const [i, cells] of grid.entries()) {
    if (!cells.some(isFilled) || (i < firstDataRow && !holdsData(cells))) continue;
    let what =
      i < firstDataRow ? "above the header" : asideKind(cells, grid[firstDataRow - 1], i === firstDataRow);
    if (i > lastWideRow && names.length > 3 && isProse(cells.join(""))) what ??= "a note under the table";
    if (what === undefined)
      rows.push({ number: i + 1, cells, fault: shapeFault(cells, names.length, separator) });
    else (passedOver.get(what) ?? passedOver.set(what, []).get(what)!).push(i + 1);
  }
  for (const [what, numbers] of passedOver)
    table.warnings.push({ message: `${nameRows(numbers)}: passed over as ${what}.` });
  return { ...table, names, rows };
}

function openText(bytes: Uint8Array, scoreOf: HeaderScore, options: TableOptions): Source {
  const { text, encoding, guessed } = decodeText(bytes, options.encoding);
  const format = /^\s*(?:(?<JSON>\{\s*"|\[\s*[{[])|(?<PDF>%PDF)|(?<markup><[!?a-z]))/i.exec(
    text.slice(0, 200),
  )?.groups;
  if (format) {
    const name = format.JSON ? "JSON" : format.PDF ? "a PDF" : "HTML or XML";
    throw new ImportError(`The file is ${name}. Save the table as CSV, TSV or xlsx.`);
  }
  const warnings: Warning[] = [];
  const damage = text.indexOf("\uFFFD");
  const around = (at: number) => {
    const [before = "", after = ""] = [text.slice(Math.max(0, at - 20), at), text.slice(at, at + 30)];
    return quote(before.replace(/^.*[,;|\t\r\n"]/s, "") + after.replace(/[,;|\t\r\n"].*/s, ""));
  };
  if (damage >= 0) {
    warnings.push({
      message: `Some letters are unreadable as ${encoding}, as in ${around(damage)}.`,
      setting: "encoding",
    });
  } else if (guessed) {
    const example = around(text.search(/[\u0080-\uffff]/));
    warnings.push({
      message: `The file was taken to be in ${encoding}, which gives ${example}.`,
      setting: "encoding",
    });
  }
  return { ...splitDelimited(text, scoreOf), sheets: [], warnings };
}

async function openSheet(bytes: Uint8Array, scoreOf: HeaderScore, { sheet }: TableOptions): Promise<Source> {
  const all = await (await import("./workbook.js")).readWorkbook(bytes);
  const sheets = all.map(({ name }) => name);
  const scores = all.map(({ grid }) => findHeader(grid, scoreOf).score);
  const [chosen, ...rivals] = all.filter(({ name }, i) =>
    sheet === undefined ? scores[i] === Math.max(...scores) : fold(name) === fold(sheet),
  );
  if (all.length === 0) throw new ImportError("The file is empty.");
  if (!chosen || rivals.length > 0) {
    const cause = chosen ? "More than one sheet could be meant" : `There is no sheet ${quote(sheet ?? "")}`;
    throw new ImportError(`${cause}: the workbook has ${listOf(sheets.map(quote))}.`, "sheet");
  }
  const others = sheets.filter((name, i) => sheet === undefined && name !== chosen.name && scores[i]! > 1);
  const message = `Sheet ${quote(chosen.name)} was read, and not ${listOf(others.map(quote))}.`;
  return {
    grid: chosen.grid,
    sheet: chosen.name,
    sheets,
    warnings: others.length > 0 ? [{ message, setting: "sheet" }] : [],
  };
}

/** A spreadsheet that opens CSV with the wrong separator puts each line in one cell, and saves it like that. */
function unstack(source: Source, scoreOf: HeaderScore): Source {
  if (source.grid.some((row) => countFilled(row) > 1)) return source;
  const lines = source.grid.map((row) => row.find(isFilled) ?? "");
  return { ...source, ...splitDelimited(lines.join("\n"), scoreOf) };
}

/** What a row is, if it is part of the page and not of the data. */
function asideKind(
  cells: string[],
  header: string[] | undefined,
  followsHeader: boolean,
): string | undefined {
  const lead = cleanCell(cells.find(isFilled)!);
  if (/^(?:#\s|```|\(\d+ rows?\)$)/.test(lead) && countFilled(cells) <= 2) return "a comment";
  if (header && cells.every((cell, i) => cell.trim() === (header[i] ?? "").trim()))
    return "a repeat of the header";
  if (followsHeader && cells.every(isUnit)) return "a line of units";
  const hasTime = () => cells.some((cell) => /\d:\d\d/.test(cell));
  return TOTAL.test(lead.toLowerCase()) && !hasTime() ? "a total" : undefined;
}

function isProse(text: string): boolean {
  return /\p{L}{2}:? \S/u.test(text) && !/\d[.,]\d{4}/.test(text);
}

function isUnit(cell: string): boolean {
  return /^[([]?(?:[-+=:]*|°|deg(?:rees)?|m|km|s|sec(?:ond)?s?|min(?:ute)?s?|[dmyhs:/. -]{4,})[)\]]?$/i.test(
    cell.trim(),
  );
}

function shapeFault(cells: string[], width: number, separator: string | undefined): string | undefined {
  if (separator === undefined) return undefined;
  const swallows = (cell: string) =>
    /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(width, 4);
  const runaway = cells.find(swallows);
  if (runaway !== undefined) {
    const lines = runaway.split(/\r\n?|\n/).length - 1;
    return `a stray quote (") joins it to the next ${lines === 1 ? "line" : `${lines} lines`}`;
  }
  if (cells.length <= width || !cells.slice(width).some(isFilled)) return undefined;
  return `it has ${cells.length} cells and the header has ${width}; a cell with ${quote(separator)} in it needs quotes`;
}
