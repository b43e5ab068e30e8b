import { pointKey, type GeoPoint } from "#model";

export const isClosed = (line: readonly GeoPoint[]) =>
  line.length > 3 && line[0]!.lat === line.at(-1)!.lat && line[0]!.lon === line.at(-1)!.lon;

/**
 * Joins lines that share an end into rings, or into open lines where a part is missing. With `keepDirection`, no line is
 * turned round.
 */
export function joinLines(lines: readonly GeoPoint[][], { keepDirection = false } = {}): GeoPoint[][] {
  const unused = new Set(lines.filter((line) => line.length > 1));
  const byEnd = new Map<string, GeoPoint[][]>();
  for (const line of unused)
    for (const end of [pointKey(line[0]!), pointKey(line.at(-1)!)])
      byEnd.set(end, [...(byEnd.get(end) ?? []), line]);

  function extend(chain: GeoPoint[], isReversed: boolean): GeoPoint[] {
    while (!isClosed(chain)) {
      const end = pointKey(chain.at(-1)!);
      const startsHere = (line: GeoPoint[]) => pointKey(line[0]!) === end;
      const next = byEnd
        .get(end)!
        .find((line) => unused.has(line) && (!keepDirection || startsHere(line) !== isReversed));
      if (!next) break;
      unused.delete(next);
      for (const point of (startsHere(next) ? next : [...next].reverse()).slice(1)) chain.push(point);
    }
    return chain;
  }

  const chains: GeoPoint[][] = [];
  for (const line of unused) {
    unused.delete(line);
    chains.push(extend(extend([...line], false).reverse(), true).reverse());
  }
  return chains;
}
