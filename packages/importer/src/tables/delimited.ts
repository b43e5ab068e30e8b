import { CsvError, parse } from "csv-parse/sync";
import { ImportError } from "../import-error.js";
import { checkRowCount } from "../limits.js";
import { countFilled, type Grid, type HeaderScore } from "./grid.js";
import { findHeader, HEADER_SEARCH_ROWS } from "./header.js";

const SEPARATORS = [",", ";", "\t", "|", "，", " "];
const SAMPLE_CHARACTERS = 100_000;

/** Splits CSV, TSV and the like, by the separator that gives the best header and then the most even rows. */
export function splitDelimited(text: string, scoreOf: HeaderScore): { grid: Grid; separator: string } {
  checkRowCount(countLinesWithDigits(text));
  const trials = SEPARATORS.map((separator) => {
    const sample = split(text.slice(0, SAMPLE_CHARACTERS), separator, true);
    const { names, firstDataRow, score } = findHeader(sample, scoreOf);
    const rows = sample.slice(firstDataRow).filter((row) => countFilled(row) > 0);
    const evenness = rows.filter((row) => row.length === names.length).length / Math.max(1, rows.length);
    // Any title splits at its spaces, so they count only if the rows below agree.
    const plausible = names.length > 1 && (separator !== " " || evenness > 0.9);
    return { separator, rating: plausible ? 1 + (score > 1 ? score : 0) + evenness : 0 };
  });
  const { separator } = trials.reduce((best, trial) => (trial.rating > best.rating ? trial : best));
  return { grid: split(text, separator), separator };
}

function countLinesWithDigits(text: string): number {
  const line = /\d[^\r\n]*/g;
  let count = 0;
  while (line.test(text)) count++;
  return count;
}

function split(text: string, separator: string, isSample = false): Grid {
  // Excel's "sep=;" line is blanked and not removed, so that rows keep their numbers.
  const body = text.replace(/^"?sep=.*/i, "");
  try {
    const grid = parse(separator === " " ? body.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "") : body, {
      delimiter: separator,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      ...(isSample && { to: 2 * HEADER_SEARCH_ROWS, skip_records_with_error: true }),
    });
    // A quoted cell that is padded on the right comes back with its quotes.
    for (const row of grid) {
      for (const [i, cell] of row.entries()) if (cell[0] === '"') row[i] = cell.replace(/^"(.*)"\s+$/s, "$1");
    }
    return grid;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? 'a cell opens with a quote (") that is never closed'
        : error.message;
    throw new ImportError(`Row ${Number(error.records) + 1}: ${cause}.`);
  }
}
