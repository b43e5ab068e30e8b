import type { GeoPoint } from "#model";
import { lengthOf, pointAlong, type Line } from "../geometry.js";
import { rangeOf } from "../text/number-keys.js";
import { decodeLine, encodeLine } from "./cells.js";
import type { Postal } from "./schema.js";
import type { Sql } from "./sql.js";

/** No range covers more numbers, so that a search need look only this far back for one. */
export const WIDEST_RANGE = 2_000;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

interface House extends GeoPoint, Postal {
  id: number;
  street?: number;
  value: number;
  key: string;
  number: string;
}

/** Writes the ranges of buildings such as "46-48", and of `addr:interpolation` lines. */
export function writeRanges(sql: Sql): void {
  let count = 0;
  for (const house of sql.pages<House>(`
    SELECT found.rowid AS id, street, number, lat, lon, postcode, city, district
    FROM found_houses found CROSS JOIN streets ON streets.id = street
    WHERE found.rowid > ? AND key GLOB '*-*' AND isInLine AND NOT hasBlockNumbers AND names NOT GLOB '*[가-힣]*'
    ORDER BY found.rowid`)) {
    const { street, number, postcode, city, district } = house;
    const range = rangeOf(number);
    if (range)
      sql.insert("ranges", [
        street,
        range.low,
        ++count,
        range.high,
        range.step,
        encodeLine([house]),
        number,
        postcode,
        city,
        district,
        null,
      ]);
  }

  for (const way of sql.pages<{ id: number; street?: number; rule: string; points: string }>(
    "SELECT id, street, rule, points FROM interpolations WHERE id > ? ORDER BY id",
  )) {
    const step = { odd: 2, even: 2, all: 1, alphabetic: 1 }[way.rule] ?? Number(way.rule);
    if (!Number.isInteger(step) || step < 1) continue;
    const line = decodeLine(way.points);
    const houses = sql.rows<House>(
      `SELECT house AS id, street, CASE WHEN hasBlockNumbers THEN coalesce(blockValue, value) ELSE value END AS value,
         key, lat, lon, postcode, city, district
       FROM interpolation_ends JOIN found_houses found ON found.rowid = house JOIN streets ON streets.id = street WHERE way = ?`,
      way.id,
    );
    const numbered = line.flatMap(({ lat, lon }, index) => {
      const house = houses.find((one) => one.lat === lat && one.lon === lon);
      return house ? { ...house, index } : [];
    });
    for (let at = 1; at < numbered.length; at++) {
      const [from, to] = [numbered[at - 1]!, numbered[at]!];
      const points = line.slice(from.index, to.index + 1);
      const [low, high] = from.value < to.value ? [from, to] : [to, from];
      const fitsRule =
        way.rule !== (low.value % 2 === 0 ? "odd" : "even") && (high.value - low.value) % step === 0;
      if (from.street !== to.street || !fitsRule || high.value - low.value > WIDEST_RANGE) continue;
      const { postcode, city, district } = postalBetween(low, high);
      const write = (path: Line, letter?: string) =>
        sql.insert("ranges", [
          low.street,
          low.value,
          ++count,
          high.value,
          step,
          encodeLine(path),
          null,
          postcode,
          city,
          district,
          letter,
        ]);
      if (way.rule !== "alphabetic") write(low === from ? points : points.reverse());
      else if (from.value === to.value)
        for (const [letter, share] of lettersBetween(from.key, to.key))
          write([pointAlong(points, lengthOf(points) * share)], letter);
    }
  }
}

/** Each letter between "8a" and "8e", and how far along it is. A plain "8" comes before "8a". */
function lettersBetween(fromKey: string, toKey: string): [letter: string, share: number][] {
  const rankOf = (key: string) => LETTERS.indexOf(/[a-z]$/.exec(key)?.[0] ?? "#");
  const [from, to] = [rankOf(fromKey), rankOf(toKey)];
  return LETTERS.flatMap((letter, rank) => {
    const share = (rank - from) / (to - from);
    return share > 0 && share < 1 ? [[letter, share]] : [];
  });
}

/** What can be said of a house between two others. */
export function postalBetween(a: Postal, b: Postal): Postal {
  const shared = (one?: string, other?: string) =>
    one && other && one !== other ? undefined : (one ?? other);
  return {
    postcode: a.postcode === b.postcode ? a.postcode : undefined,
    city: shared(a.city, b.city),
    district: shared(a.district, b.district),
  };
}
