import type { GeoPoint } from "#model";
import type { Bounds, NamedPlace } from "../gazetteer.js";
import { eastShareAt, flatMeters, METERS_A_DEGREE, type Line } from "../geometry.js";
import { valueOf } from "../text/number-keys.js";
import { cellsAround, decodeLine, PIECE_METERS } from "./cells.js";
import { WIDEST_RANGE } from "./ranges.js";
import { FORMAT, WITHIN, type Facts, type LocalityKind, type Postal } from "./schema.js";
import type { Sql } from "./sql.js";
import { PLACE_METERS } from "./tags.js";

/** Every street of one name. The first of its names is for labels. */
export interface Street {
  id: number;
  names: string[];
  hasBlockNumbers: boolean;
}

export interface House extends GeoPoint, Postal {
  value: number;
  key: string;
  number: string;
}

export interface NumberRange extends Postal {
  low: number;
  high: number;
  line: Line;
  /** A building has one, and an interpolation line has none. */
  number?: string;
  /** For one house of an alphabetic line. */
  letter?: string;
}

export interface Stretch extends GeoPoint, Bounds {
  low?: number;
  high?: number;
}

export interface Term {
  term: string;
  isPlace: number;
  postings: string;
}

const LIST = "(SELECT value FROM json_each(?))";
const HOUSE = "value, key, number, lat, lon, postcode, city, district";
/** Neighbours are looked for among numbers that differ by no more than this. */
export const NEIGHBOUR_NUMBERS = 1_000;
const WELL_AWAY_METERS = 2_500;

const list = (items: Iterable<unknown>) => JSON.stringify([...items]);

function boxAround({ south, west, north, east }: Bounds, meters: number): number[] {
  const up = meters / METERS_A_DEGREE;
  const across = up / eastShareAt({ lat: south, lon: west });
  return [south - up, north + up, west - across, east + across];
}

/** The lookups that a search makes. Each reads a part of the index that is bounded by a name, a number or a place. */
export class GazetteerStore {
  readonly facts: Facts;

  constructor(private readonly sql: Sql) {
    const [version] = sql.rows<{ format: number }>("SELECT user_version AS format FROM pragma_user_version");
    if (version?.format !== FORMAT)
      throw new Error("Another release wrote this address index. Add the map again.");
    this.facts = JSON.parse(sql.rows<{ json: string }>("SELECT json FROM facts")[0]!.json) as Facts;
  }

  close(): void {
    this.sql.close();
  }

  terms(terms: Iterable<string>): Term[] {
    return this.sql.rows(
      "SELECT term, isPlace, postings FROM json_each(?) CROSS JOIN terms ON term = value",
      list(terms),
    );
  }

  termsStartingWith(prefix: string, limit: number): Term[] {
    return this.sql.rows(
      "SELECT * FROM terms WHERE term > ?1 AND term < ?1 || char(1114111) LIMIT ?2",
      prefix,
      limit,
    );
  }

  streets(ids: number[]): Street[] {
    return this.sql
      .rows<{ id: number; names: string; hasBlockNumbers: number }>(
        `SELECT id, names, hasBlockNumbers FROM streets WHERE id IN ${LIST}`,
        list(ids),
      )
      .map(({ id, names, hasBlockNumbers }) => ({
        id,
        names: JSON.parse(names) as string[],
        hasBlockNumbers: !!hasBlockNumbers,
      }));
  }

  placeNames(ids: number[]): { id: number; name: string }[] {
    return this.sql.rows(`SELECT id, name FROM place_names WHERE id IN ${LIST}`, list(ids));
  }

  placesNamed(id: number): Omit<NamedPlace, "name">[] {
    return this.sql.rows("SELECT lat, lon, address, isArea FROM places WHERE name = ?", id);
  }

  placeNamesNear(at: GeoPoint, meters: number): string[] {
    return this.sql
      .rows<NamedPlace>(
        `SELECT place_names.name, lat, lon FROM places JOIN place_names ON place_names.id = places.name WHERE cell IN ${LIST}`,
        list(cellsAround(at, meters)),
      )
      .flatMap((place) => (flatMeters(place, at) <= meters ? place.name : []));
  }

  houses(street: Street, key: string): House[] {
    return this.sql.rows(
      `SELECT ${HOUSE} FROM houses WHERE street = ? AND value = ? AND key = ?`,
      street.id,
      valueOf(key, street),
      key,
    );
  }

  /** The keys such as "12a" and "12b" that share a value, near a point. */
  keysOfValue(street: Street, value: number, { lat, lon }: GeoPoint, meters: number): string[] {
    const box = boxAround({ south: lat, north: lat, west: lon, east: lon }, meters);
    return this.sql
      .rows<{ key: string }>(
        `SELECT DISTINCT key FROM houses WHERE street = ? AND value = ? AND ${WITHIN}`,
        street.id,
        value,
        ...box,
      )
      .map(({ key }) => key);
  }

  /** Up to `count` houses below a value and as many from it on, the nearest in number first. */
  neighbours(street: Street, value: number, near: Bounds, meters: number, count: number) {
    const read = (from: number, to: number, order: string) =>
      this.sql.rows<House & { isInLine: number }>(
        `SELECT ${HOUSE}, isInLine FROM houses WHERE street = ? AND value BETWEEN ? AND ? AND ${WITHIN} ORDER BY value ${order} LIMIT ?`,
        street.id,
        from,
        to,
        ...boxAround(near, meters),
        count,
      );
    return {
      lower: read(value - NEIGHBOUR_NUMBERS, value - 1, "DESC"),
      higher: read(value, value + NEIGHBOUR_NUMBERS, "ASC"),
    };
  }

  ranges(street: Street, value: number): NumberRange[] {
    return this.sql
      .rows<Omit<NumberRange, "line"> & { points: string }>(
        `SELECT low, high, points, number, letter, postcode, city, district FROM ranges
         WHERE street = ?1 AND low BETWEEN ?2 - ${WIDEST_RANGE} AND ?2 AND high >= ?2 AND (?2 - low) % step = 0`,
        street.id,
        value,
      )
      .map((range) => ({ ...range, line: decodeLine(range.points) }));
  }

  stretches(street: Street): Stretch[] {
    return this.sql.rows(
      "SELECT lat, lon, south, west, north, east, low, high FROM stretches WHERE street = ?",
      street.id,
    );
  }

  linesNear(street: Street, at: GeoPoint, meters: number): Line[] {
    return this.sql
      .rows<{ points: string }>(
        `SELECT points FROM lines WHERE cell IN ${LIST} AND street = ?`,
        list(cellsAround(at, meters + PIECE_METERS / 2)),
        street.id,
      )
      .map(({ points }) => decodeLine(points));
  }

  corners(street: Street, other: Street): GeoPoint[] {
    return this.sql.rows("SELECT lat, lon FROM corners WHERE street = ? AND other = ?", street.id, other.id);
  }

  /** The numbered streets that meet a street, of those whose order is between two values. */
  gridCrossings(street: Street, from: number, to: number): Street[] {
    const rows = this.sql.rows<{ other: number }>(
      `SELECT other FROM (SELECT DISTINCT other FROM corners WHERE street = ?) JOIN streets ON id = other WHERE gridOrder BETWEEN ? AND ?`,
      street.id,
      from,
      to,
    );
    return this.streets(rows.map(({ other }) => other));
  }

  localityWords(words: Iterable<string>): Set<string> {
    const rows = this.sql.rows<{ word: string }>(
      "SELECT word FROM json_each(?) CROSS JOIN locality_words ON word = value",
      list(words),
    );
    return new Set(rows.map(({ word }) => word));
  }

  localities(keys: Iterable<string>): { key: string; kind: LocalityKind; main: string }[] {
    return this.sql.rows(`SELECT DISTINCT key, kind, main FROM localities WHERE key IN ${LIST}`, list(keys));
  }

  /** A mapped town or suburb does not reach a point that is well away from it, and much nearer to one of its rank or above. */
  localityReaches(key: string, at: GeoPoint): boolean {
    type Row = GeoPoint & { meters: number };
    const around = (meters: number) =>
      boxAround({ south: at.lat, north: at.lat, west: at.lon, east: at.lon }, meters);
    const hasNearerPeer = (own: Row) => {
      const meters = flatMeters(own, at);
      const select = `SELECT lat, lon FROM localities WHERE meters IN ${LIST} AND ${WITHIN}`;
      return (
        PLACE_METERS.includes(own.meters) &&
        meters > WELL_AWAY_METERS &&
        this.sql
          .rows<GeoPoint>(
            select,
            list(PLACE_METERS.filter((reach) => reach >= own.meters)),
            ...around(meters),
          )
          .some((peer) => flatMeters(peer, at) < meters / 3)
      );
    };
    return this.sql
      .rows<Row>(
        `SELECT lat, lon, meters FROM localities WHERE key = ?1 AND abs(lat - ?2) * ${METERS_A_DEGREE} < meters AND abs(lon - ?3) * ?4 < meters`,
        key,
        at.lat,
        at.lon,
        METERS_A_DEGREE * eastShareAt(at),
      )
      .some((own) => !hasNearerPeer(own));
  }

  hasPostcodeStartingWith(prefix: string): boolean {
    const select =
      "SELECT key FROM localities WHERE key >= ?1 AND key < ?1 || char(1114111) AND kind = 'postcode' LIMIT 1";
    return this.sql.rows(select, prefix).length > 0;
  }
}
