import type { GeoPoint } from "#model";
import { MapFileError, type OsmFeature } from "#osm";
import { boundsOf, middleOf, rounded, type Bounds, type Gazetteer, type NamedPlace } from "../gazetteer.js";
import { flatMeters, lengthOf, pointAlong, type Line } from "../geometry.js";
import { cellOf, encodeLine, piecesOfLine } from "./cells.js";
import { HouseWriter } from "./house-writer.js";
import { LocalityWriter } from "./locality-writer.js";
import { NameWriter } from "./name-writer.js";
import { STAGING_TABLES, TABLES, type Facts } from "./schema.js";
import { Sql } from "./sql.js";
import { addressOf, isArea, isPlace, otherNamesOf, reachOf, servesFood } from "./tags.js";

export interface GazetteerSummary {
  bounds: Bounds;
  addressCount: number;
  /** Streets that share a name count once. */
  streetCount: number;
  placeCount: number;
}

const OTHER_LOCALITY_KEYS = ["addr:suburb", "addr:town", "addr:subdistrict"];
const REGION_KEYS = ["addr:province", "addr:state"];
/** Boundaries from this `admin_level` on are those of towns and their parts. */
const TOWN_LEVEL = 8;
const BEYOND_BOUNDARY_METERS = 3_000;

/** Builds the index that `AddressIndex` searches. Only the names stay in memory. */
export class GazetteerWriter {
  private readonly sql: Sql;
  private readonly names: NameWriter;
  private readonly localities: LocalityWriter;
  private readonly houses: HouseWriter;
  private readonly regions = new Set<string>();
  private hasRoads = false;
  private placeCount = 0;

  constructor(file: string | Sql) {
    this.sql = typeof file === "string" ? Sql.create(file) : file;
    this.sql.exec(`BEGIN; ${TABLES} ${STAGING_TABLES}`);
    this.names = new NameWriter(this.sql);
    this.localities = new LocalityWriter(this.sql);
    this.houses = new HouseWriter(this.sql, this.names, this.localities);
  }

  addFeature(feature: OsmFeature): void {
    const { type, tags, lines, street: relation } = feature;
    const relationName = relation?.tags.name ?? relation?.tags["addr:street"];
    if (type === "way" && tags.highway) {
      this.hasRoads = true;
      const name = tags.name ?? (relation?.role === "street" ? relationName : undefined);
      if (name) {
        const street = this.addStreet(name, otherNamesOf(tags), lines[0]!.map(rounded));
        if (relation) this.sql.insert("relation_streets", [relation.id, street]);
        return;
      }
    }
    if (type === "way" && tags["addr:interpolation"] && !tags["addr:housenumber"])
      return this.houses.addInterpolation(
        tags["addr:interpolation"],
        lines[0]!.map(rounded),
        tags["addr:street"] ?? relationName,
      );
    if (!tags.name && !tags["addr:housenumber"]) return;

    const at = middleOf(lines.flat());
    const { street = relationName, numbers, isOnStreet } = addressOf(tags);
    const postcode = tags["addr:postcode"] ?? relation?.tags["addr:postcode"];
    const city = tags["addr:city"] ?? relation?.tags["addr:city"];
    for (const number of numbers)
      this.houses.add({
        street,
        relation: relation?.id,
        number,
        isOnStreet,
        postcode,
        city,
        district: tags["addr:district"],
        ...at,
      });
    this.addLocalities(feature, at);
    if (tags.name && isPlace(tags)) {
      const address = street && numbers.length > 0 ? `${street} ${numbers.join(";")}` : undefined;
      this.addPlace({ name: tags.name, address, isArea: isArea(tags), servesFood: servesFood(tags), ...at });
    }
  }

  addGazetteer({ addresses, streets, places, localities }: Gazetteer): void {
    this.hasRoads = true;
    for (const street of streets) this.addStreet(street.name, street.otherNames, [rounded(street)]);
    for (const address of addresses) this.houses.add({ ...address, ...rounded(address), isOnStreet: true });
    for (const place of places) this.addPlace(place);
    for (const name of localities) this.localities.add([name], "other");
  }

  /** Completes the file and closes it. */
  finish(): GazetteerSummary {
    try {
      if (!this.hasRoads)
        throw new MapFileError("The extract has no roads. It may be cut off, or filtered to something else.");
      this.sortIntoTables();
      if (this.sql.rows("SELECT street FROM stretches LIMIT 1").length === 0)
        throw new MapFileError("The extract has no named streets and no addresses.");
      const [{ addressCount, ...bounds }] = this.sql.rows(`
        SELECT (SELECT count(*) FROM houses) AS addressCount,
          min(south) AS south, min(west) AS west, max(north) AS north, max(east) AS east FROM stretches`) as [
        Bounds & { addressCount: number },
      ];
      return { bounds, addressCount, streetCount: this.names.streetCount, placeCount: this.placeCount };
    } finally {
      this.sql.close();
    }
  }

  /** Makes the database ready to be searched, and leaves it open. */
  sortIntoTables(): void {
    this.names.finish();
    this.sql.exec(`
      INSERT INTO lines SELECT cell, street, rowid, points FROM found_lines ORDER BY 1, 2, 3;
      INSERT INTO places SELECT name, rowid, cell, lat, lon, address, isArea, servesFood FROM found_places ORDER BY 1, 2;
      CREATE INDEX places_by_cell ON places (cell);
      INSERT OR IGNORE INTO corners
        SELECT a.value, b.value, lat, lon
        FROM (SELECT lat, lon, json_group_array(street) AS streets FROM found_vertices
              GROUP BY lat, lon HAVING min(street) < max(street)), json_each(streets) a, json_each(streets) b
        WHERE a.value <> b.value ORDER BY 1, 2, 3, 4`);
    this.houses.finish();
    const facts: Facts = {
      letters: [...this.names.letters].join(""),
      localityKinds: [...this.localities.kinds],
    };
    this.sql.insert("facts", [JSON.stringify(facts)]);
    this.sql.exec(`
      INSERT OR IGNORE INTO stretches
        SELECT street, lat, lon, south, west, north, east, low, high FROM (
          SELECT street, lat, lon, min(lat) AS south, min(lon) AS west, max(lat) AS north, max(lon) AS east,
            min(value) AS low, max(value) AS high
          FROM (SELECT street, lat, lon, NULL AS value FROM parts UNION ALL SELECT street, lat, lon, value FROM houses)
          GROUP BY street, CAST(lat * 100 + 9000 AS INT), CAST(lon * 70 + 12600 AS INT));
      COMMIT`);
  }

  private addStreet(name: string, otherNames: string[] | undefined, line: Line): number {
    const { id } = this.names.street(name, otherNames);
    const { lat, lon } = pointAlong(line, lengthOf(line) / 2);
    this.sql.insert("parts", [id, lat, lon]);
    for (const piece of piecesOfLine(line))
      this.sql.insert("found_lines", [cellOf(middleOf(piece)), id, encodeLine(piece)]);
    if (line.length > 1)
      for (const vertex of line) this.sql.insert("found_vertices", [vertex.lat, vertex.lon, id]);
    return id;
  }

  private addPlace(place: NamedPlace): void {
    const { name, lat, lon, address, isArea, servesFood } = place;
    this.sql.insert("found_places", [
      this.names.placeId(name),
      cellOf(place),
      lat,
      lon,
      address,
      !!isArea,
      !!servesFood,
    ]);
    this.placeCount++;
  }

  private addLocalities({ tags, lines }: OsmFeature, at: GeoPoint): void {
    for (const key of OTHER_LOCALITY_KEYS) this.localities.addNear(tags[key], "other", at);
    for (const key of REGION_KEYS) {
      const region = tags[key];
      if (!region || this.regions.has(region)) continue;
      this.regions.add(region);
      this.localities.add([region], "other");
    }
    if (!tags.name || !(tags.place || tags.boundary === "administrative")) return;
    const names = [tags.name, ...otherNamesOf(tags)];
    const { south, west } = boundsOf(lines.flat());
    const radius = flatMeters(at, { lat: south, lon: west });
    const [kind, meters] = reachOf(tags) ?? [
      Number(tags.admin_level) === TOWN_LEVEL ? "city" : "other",
      Number(tags.admin_level) >= TOWN_LEVEL ? BEYOND_BOUNDARY_METERS : Infinity,
    ];
    if (meters === Infinity) this.localities.add(names, kind);
    else this.localities.add(names, kind, at, Math.round(radius + meters));
  }
}
