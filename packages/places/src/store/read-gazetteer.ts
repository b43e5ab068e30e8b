import type { Address, Bounds, Gazetteer, NamedPlace } from "../gazetteer.js";
import { WITHIN } from "./schema.js";
import { Sql } from "./sql.js";

const WORLD: Bounds = { south: -90, west: -180, north: 90, east: 180 };
const STREETS_AT_ONCE = 500;

/** The contents of an index as plain data, all of which is then in memory. */
export function readGazetteer(file: string, { south, west, north, east }: Bounds = WORLD): Gazetteer {
  const sql = Sql.read(file);
  const box = [south, north, west, east];
  try {
    const streets = sql.rows<{ id: number; names: string }>("SELECT id, names FROM streets");
    const names = new Map(streets.map(({ id, names }) => [id, JSON.parse(names) as [string, ...string[]]]));
    const addresses: Address[] = [];
    for (let first = 1; first <= streets.length; first += STREETS_AT_ONCE) {
      for (const house of sql.rows<Omit<Address, "street"> & { street: number }>(
        `SELECT street, number, postcode, city, lat, lon FROM houses WHERE street >= ? AND street < ? AND ${WITHIN}`,
        first,
        first + STREETS_AT_ONCE,
        ...box,
      ))
        addresses.push({ ...house, street: names.get(house.street)![0] });
    }
    return {
      addresses,
      streets: sql
        .rows<{ street: number; lat: number; lon: number }>(
          `SELECT street, lat, lon FROM parts WHERE ${WITHIN}`,
          ...box,
        )
        .map(({ street, lat, lon }) => {
          const [name, ...otherNames] = names.get(street)!;
          return { name, otherNames, lat, lon };
        }),
      places: sql
        .rows<NamedPlace>(
          `SELECT place_names.name, address, isArea, servesFood, lat, lon
           FROM places JOIN place_names ON place_names.id = places.name WHERE ${WITHIN} ORDER BY places.id`,
          ...box,
        )
        .map((place) => ({ ...place, isArea: !!place.isArea, servesFood: !!place.servesFood })),
      localities: sql.rows<{ name: string }>("SELECT name FROM locality_names").map(({ name }) => name),
    };
  } finally {
    sql.close();
  }
}
