import type { GeoPoint } from "#model";
import { boundsOf, type Bounds } from "../gazetteer.js";
import { eastShareAt, footOn, METERS_A_DEGREE, type Line } from "../geometry.js";
import { cellsAround, decodeLine, PIECE_METERS } from "./cells.js";
import type { Sql } from "./sql.js";

const FURTHEST_METERS = 50;
/** The next street must be this many times as far away, and this much further. */
const CLEAR_RATIO = 1.5;
const CLEAR_METERS = 12;
const RIVAL_METERS = FURTHEST_METERS * CLEAR_RATIO;

type StreetLine = Bounds & { street: number; line: Line };

/** Fills the table `nearest_streets` for the houses that have no street, where one street is clearly the nearest. */
export function giveNearestStreets(sql: Sql): void {
  sql.exec(`
    CREATE TEMP TABLE nearest_streets (house INTEGER PRIMARY KEY, street INT);
    CREATE TEMP TABLE loose_houses AS SELECT rowid AS house, lat, lon FROM found_houses WHERE street IS NULL AND isInLine
      ORDER BY CAST((lat + 90) * 250 AS INT), lon`);
  const cells = new Map<number, StreetLine[]>();
  function linesIn(cell: number): StreetLine[] {
    if (cells.size > 2_000) cells.clear();
    if (!cells.has(cell)) {
      const rows = sql.rows<{ street: number; points: string }>(
        "SELECT street, points FROM lines WHERE cell = ?",
        cell,
      );
      const lines = rows.map(({ street, points }) => ({ street, line: decodeLine(points) }));
      cells.set(
        cell,
        lines.map((one) => ({ ...one, ...boundsOf(one.line) })),
      );
    }
    return cells.get(cell)!;
  }

  for (const house of sql.pages<GeoPoint & { id: number; house: number }>(
    "SELECT rowid AS id, house, lat, lon FROM loose_houses WHERE rowid > ? ORDER BY rowid",
  )) {
    const street = clearlyNearest(house, cellsAround(house, RIVAL_METERS + PIECE_METERS / 2).map(linesIn));
    if (street) sql.insert("nearest_streets", [house.house, street]);
  }
}

function clearlyNearest(at: GeoPoint, cells: StreetLine[][]): number | undefined {
  const up = RIVAL_METERS / METERS_A_DEGREE;
  const across = up / eastShareAt(at);
  const near: { street: number; meters: number }[] = [];
  for (const lines of cells)
    for (const { street, line, south, west, north, east } of lines)
      if (at.lat > south - up && at.lat < north + up && at.lon > west - across && at.lon < east + across)
        near.push({ street, meters: footOn([line], at)!.meters });
  const [best] = near.sort((a, b) => a.meters - b.meters);
  if (!best || best.meters > FURTHEST_METERS) return undefined;
  const rival = near.find(({ street }) => street !== best.street)?.meters ?? Infinity;
  return rival >= Math.max(best.meters * CLEAR_RATIO, best.meters + CLEAR_METERS) ? best.street : undefined;
}
