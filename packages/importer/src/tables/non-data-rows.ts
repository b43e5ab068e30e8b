import { cleanCell, fold } from "../text/clean.js";
import { parseNumber } from "../values/number.js";
import { countFilled, isFilled, type Grid } from "./grid.js";
import { holdsData } from "./header.js";

const SUM =
  "(?:grand |sub-?)?total(?:s|e[sn]?|i)?(?: general| geral)?|sum|suma|summe|gesamt(?:summe)?|totaal|toplam|razem|average|[合总總小][计計]|합계|총계|итого|всего";
const TOTAL = new RegExp(`^(?:${SUM}) ?:?$`);
/** "Total: 12 orders", and a pivot table's "Wok Total". */
const WORDY_TOTAL = new RegExp(`^(?:(?:${SUM}) ?(?:[:(\\d].*|orders)|.+ total)$`);
const UNIT =
  /^[([]?(?:[-+=:]*|°|deg(?:rees)?|\p{Sc}|m|km|m?s|sec(?:ond)?s?|min(?:ute)?s?|[dmyhs:/. -]{4,})[)\]]?$/iu;

/** Returns a function that names the kind of a filled row, such as "a total", if it is not data. */
export function nonDataRowFinder(
  grid: Grid,
  firstDataRow: number,
  width: number,
): (index: number) => string | undefined {
  const header = grid[firstDataRow - 1];
  const lastWideRow = grid.findLastIndex((cells) => countFilled(cells) > 1);
  const lastRow = grid.findLastIndex((cells) => cells.some(isFilled));

  return (index) => {
    const cells = grid[index]!;
    if (index < firstDataRow) return holdsData(cells) ? "above the header" : undefined;
    const lead = cleanCell(cells.find(isFilled)!);
    if (/^(?:#\s|```|\(\d+ rows?\)$)/.test(lead) && countFilled(cells) <= 2) return "a comment";
    if (header && cells.every((cell, i) => cell.trim() === (header[i] ?? "").trim()))
      return "a repeat of the header";
    if (index === firstDataRow && cells.every((cell) => UNIT.test(cell.trim()))) return "a line of units";
    if (isNamedTotal(lead, cells, width)) return "a total";
    if (
      index === lastRow &&
      countFilled(cells) <= width / 2 &&
      addsUp(cells, grid.slice(firstDataRow, index))
    )
      return "a total";
    return index > lastWideRow && width > 3 && isProse(lead) ? "a note under the table" : undefined;
  };
}

/** A merchant may be called "Pizza Total" and a rider "Suma", so the rest of the row must look like sums too. */
function isNamedTotal(lead: string, cells: string[], width: number): boolean {
  if (!/\p{L}/u.test(lead)) return false;
  const label = fold(lead);
  if (!TOTAL.test(label) && !(WORDY_TOTAL.test(label) && countFilled(cells) <= width / 2)) return false;
  return cells
    .filter(isFilled)
    .slice(1)
    .every((cell) => !/^\s*\p{L}{2}|\d:\d\d/u.test(cell));
}

/** Whether each filled cell is the sum of the column above it. */
function addsUp(cells: string[], above: Grid): boolean {
  const numberIn = (cell = "") => parseNumber(cell.trim());
  const sumOf = (column: number) => above.reduce((sum, row) => sum + (numberIn(row[column]) ?? 0), 0);
  return (
    above.length > 1 &&
    cells.every((cell, i) => !isFilled(cell) || Math.abs((numberIn(cell) ?? NaN) - sumOf(i)) < 0.01)
  );
}

function isProse(text: string): boolean {
  return /\p{L}{2}:? \S/u.test(text) && !/\d[.,]\d{4}/.test(text);
}
