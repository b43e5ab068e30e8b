import { cleanCell } from "../text/clean.js";
import { countFilled, isFilled, type Grid, type HeaderScore } from "./grid.js";

export interface Header {
  names: string[];
  /** The index of the first row below it. */
  firstDataRow: number;
  score: number;
}

/** A title and export details take up no more than this. */
export const HEADER_SEARCH_ROWS = 50;

/** The row with the most known names, or failing that the first row as wide as the table. */
export function findHeader(grid: Grid, scoreOf: HeaderScore): Header {
  const top = grid.slice(0, HEADER_SEARCH_ROWS).map((row) => row.map(cleanCell));
  const width = Math.max(0, ...top.map(countFilled));
  let best: Header | undefined;
  for (const [i, row] of top.entries()) {
    // A line such as "Restaurant:, Noodle Bar" above the table has a known name, but is too short.
    if (countFilled(row) <= width / 2 || holdsData(row)) continue;
    for (const names of [row, underGroups(top[i - 1] ?? [], row)]) {
      const score = scoreOf(names);
      if (score > (best?.score ?? 1)) best = { names, firstDataRow: i + 1, score };
    }
  }
  if (best) return best;

  const first = top.findIndex((row) => countFilled(row) > width / 2);
  const row = top[first] ?? [];
  if (!holdsData(row)) return { names: row, firstDataRow: first + 1, score: scoreOf(row) };
  return { names: row.map(() => ""), firstDataRow: first, score: 0 };
}

export function holdsData(cells: readonly string[]): boolean {
  return (
    cells.filter((cell) => /^[^\p{L}]*\d[^\p{L}]*$/u.test(cell)).length >= Math.max(2, countFilled(cells) / 3)
  );
}

/** "Pickup" spanning "Lat" and "Lon" gives "Pickup Lat" and "Pickup Lon". */
function underGroups(groups: readonly string[], names: readonly string[]): string[] {
  let group = "";
  return names.map((name, i) => {
    const above = groups[i] ?? "";
    if (isFilled(above)) group = above;
    return (isFilled(name) ? `${group} ${name}` : above).trim();
  });
}
