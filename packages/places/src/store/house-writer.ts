import { LRUCache } from "lru-cache";
import type { GeoPoint } from "#model";
import type { Line } from "../geometry.js";
import { isEastAsian } from "../text/east-asian.js";
import { takesPlates } from "../text/grid-streets.js";
import { blockValue, mappedNumberKey, plainValue, rangeOf } from "../text/number-keys.js";
import { isCyrillic } from "../text/spelling.js";
import { encodeLine } from "./cells.js";
import type { LocalityWriter } from "./locality-writer.js";
import type { NameWriter } from "./name-writer.js";
import { giveNearestStreets } from "./nearest-street.js";
import { writeRanges } from "./ranges.js";
import type { Postal } from "./schema.js";
import type { Sql } from "./sql.js";

interface FoundHouse extends GeoPoint, Postal {
  street?: string;
  /** The id of the relation that ties it to a street. */
  relation?: number;
  number: string;
  isOnStreet: boolean;
}

/** A house with no street tag is left out if its street has that number within about this many degrees. */
const SAME_TOWN_DEGREES = 0.01;

const AS_HOUSES = `
  SELECT street, CASE WHEN hasBlockNumbers THEN coalesce(blockValue, value) ELSE value END AS value, key, found.rowid AS id,
    number, isInLine OR (hasBlockNumbers AND key GLOB '*-*' AND blockValue IS NOT NULL), lat, lon, postcode, city, district`;

/** Writes houses, each under the street that its tags, its relation, its interpolation line or its position gives. */
export class HouseWriter {
  private readonly keys = new LRUCache<string, string>({ max: 50_000, memoMethod: mappedNumberKey });
  private interpolationCount = 0;

  constructor(
    private readonly sql: Sql,
    private readonly names: NameWriter,
    private readonly localities: LocalityWriter,
  ) {}

  add(house: FoundHouse): void {
    const { relation, isOnStreet, lat, lon, postcode, city, district } = house;
    // A Chinese lane is mapped with the street or with the number.
    const [, lane, inLane] = (house.street && /^((?:\d+ *[弄巷] *)+)(\d.*)$/.exec(house.number)) || [];
    const [name, number] = lane ? [house.street + lane, inLane!] : [house.street, house.number];
    const key = this.keys.memo(number[0] === "#" && takesPlates(name ?? "") ? number.slice(1) : number);
    if (!/\d/.test(key)) return;

    const street = name ? this.names.street(name) : undefined;
    const isRange = rangeOf(number) !== undefined;
    if (street) {
      street.houseCount++;
      if (blockValue(key) !== undefined && /[-–] *\d\d/.test(number)) {
        street.blockLikeCount++;
        if (isRange) street.rangeLikeCount++;
      }
    }
    // In Latin letters, "3-120" may be flat 3 at number 120.
    const isInLine =
      isOnStreet &&
      /^\d/.test(key) &&
      (!key.includes("-") || isRange || isCyrillic(name ?? "") || isEastAsian(name ?? ""));
    this.sql.insert("found_houses", [
      street?.id,
      relation,
      plainValue(key),
      blockValue(key),
      key,
      number,
      isInLine,
      lat,
      lon,
      postcode,
      city,
      district,
    ]);
    this.localities.addNear(postcode, "postcode", house);
    this.localities.addNear(city, "city", house);
    this.localities.addNear(district, "district", house);
  }

  addInterpolation(rule: string, line: Line, street: string | undefined): void {
    const id = ++this.interpolationCount;
    this.sql.insert("interpolations", [
      id,
      street ? this.names.street(street).id : null,
      rule,
      encodeLine(line),
    ]);
    for (const { lat, lon } of line) this.sql.insert("interpolation_vertices", [lat, lon, id]);
  }

  /** The streets and their lines must have been written. */
  finish(): void {
    this.sql.exec(`
      CREATE TEMP TABLE interpolation_ends AS
        SELECT way, found.rowid AS house FROM found_houses found CROSS JOIN interpolation_vertices USING (lat, lon);
      CREATE INDEX ends_by_way ON interpolation_ends (way);
      UPDATE found_houses SET street = (SELECT street FROM relation_streets WHERE id = relation)
        WHERE street IS NULL AND relation IS NOT NULL;
      UPDATE interpolations SET street = (
        SELECT max(found.street) FROM interpolation_ends JOIN found_houses found ON found.rowid = house WHERE way = id)
        WHERE street IS NULL;
      UPDATE found_houses SET street = interpolations.street FROM interpolation_ends JOIN interpolations ON id = way
        WHERE found_houses.rowid = house AND found_houses.street IS NULL;
      INSERT INTO houses ${AS_HOUSES} FROM found_houses found CROSS JOIN streets ON streets.id = street ORDER BY 1, 2, 3, 4`);
    giveNearestStreets(this.sql);
    this.sql.exec(`
      UPDATE found_houses SET street = nearest_streets.street FROM nearest_streets WHERE found_houses.rowid = house;
      INSERT INTO houses SELECT * FROM (
        ${AS_HOUSES} FROM found_houses found JOIN streets ON streets.id = street
        WHERE found.rowid IN (SELECT house FROM nearest_streets)) loose
      WHERE NOT EXISTS (
        SELECT 1 FROM houses WHERE (street, value, key) = (loose.street, loose.value, loose.key)
          AND abs(lat - loose.lat) < ${SAME_TOWN_DEGREES} AND abs(lon - loose.lon) < ${SAME_TOWN_DEGREES})
      ORDER BY 1, 2, 3, 4`);
    writeRanges(this.sql);
  }
}
