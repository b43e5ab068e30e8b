import { ImportError, listOf, quote, type Warning } from "../import-error.js";
import { fold } from "../text/clean.js";
import { decodeText } from "../text/decode.js";
import { splitDelimited } from "./delimited.js";
import type { Grid, HeaderScore } from "./grid.js";
import { findHeader } from "./header.js";

export interface TableOptions {
  /** For a text file with no byte-order mark. Default: UTF-8 if it is that, else the likeliest code page. */
  encoding?: string;
  /** A workbook's sheet, by name. Default: the one that has the columns. */
  sheet?: string;
  /** For times that name no zone (default UTC, with a warning). It also hints at the code page. */
  timezone?: string;
}

/** Where in a file a table was found, and what was assumed on the way. */
export interface Origin {
  /** Empty for a text file. */
  sheets: string[];
  sheet?: string;
  /** Whether serial numbers count days from 1904, as in workbooks from old Macs. */
  countsFrom1904?: boolean;
  warnings: Warning[];
}

export interface Source extends Origin {
  grid: Grid;
  separator?: string;
}

const OTHER_FORMATS: [name: string, start: RegExp][] = [
  ["JSON", /^\s*(?:\{\s*"|\[\s*[{[])/],
  ["a PDF", /^\s*%PDF/],
  ["HTML or XML", /^\s*<[!?a-z]/i],
];

export function openText(bytes: Uint8Array, scoreOf: HeaderScore, options: TableOptions): Source {
  const { text, encoding, guessed, alternative } = decodeText(bytes, options.encoding, options.timezone);
  const [format] = OTHER_FORMATS.find(([, start]) => start.test(text.slice(0, 200))) ?? [];
  if (format) throw new ImportError(`The file is ${format}. Save the table as CSV, TSV or xlsx.`);

  const foreignCell = (decoded: string) => cellAround(decoded, decoded.search(/[\u0080-\uffff]/));
  const damage = text.indexOf("\uFFFD");
  let message: string | undefined;
  if (damage >= 0) message = `Some letters are unreadable as ${encoding}, as in ${cellAround(text, damage)}.`;
  else if (guessed) {
    message = `The file was taken to be in ${encoding}, which gives ${foreignCell(text)}.`;
    if (alternative)
      message += ` It may be in ${alternative}, which gives ${foreignCell(decodeText(bytes, alternative).text)}.`;
  }
  const warnings: Warning[] = message ? [{ message, setting: "encoding" }] : [];
  return { ...splitDelimited(text, scoreOf), sheets: [], warnings };
}

function cellAround(text: string, at: number): string {
  const [before, after] = [text.slice(Math.max(0, at - 20), at), text.slice(at, at + 30)];
  return quote(before.replace(/^.*[,;|\t\r\n"]/s, "") + after.replace(/[,;|\t\r\n"].*/s, ""));
}

export async function openSheet(
  bytes: Uint8Array,
  scoreOf: HeaderScore,
  { sheet }: TableOptions,
): Promise<Source> {
  const { sheets: all, countsFrom1904 } = await (await import("./workbook.js")).readWorkbook(bytes);
  if (all.length === 0) throw new ImportError("The file is empty.");
  const sheets = all.map(({ name }) => name);
  const scores = all.map(({ grid }) => findHeader(grid, scoreOf).score);
  // Between equals, a sheet that the user can see comes first.
  const ratings = all.map(({ isHidden }, i) => scores[i]! - (isHidden ? 0.5 : 0));
  const [chosen, ...alternatives] = all.filter(({ name }, i) =>
    sheet === undefined ? ratings[i] === Math.max(...ratings) : fold(name) === fold(sheet),
  );
  if (!chosen || alternatives.length > 0) {
    const cause = chosen ? "More than one sheet could be meant" : `There is no sheet ${quote(sheet ?? "")}`;
    throw new ImportError(`${cause}: the workbook has ${listOf(sheets.map(quote))}.`, "sheet");
  }
  const others = sheets.filter((name, i) => sheet === undefined && name !== chosen.name && scores[i]! > 1);
  const message = `Sheet ${quote(chosen.name)} was read, and not ${listOf(others.map(quote))}.`;
  const warnings: Warning[] = others.length > 0 ? [{ message, setting: "sheet" }] : [];
  return { grid: chosen.grid, sheet: chosen.name, sheets, countsFrom1904, warnings };
}
