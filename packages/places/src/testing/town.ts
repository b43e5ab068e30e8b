import { writeFileSync } from "node:fs";
import { pbfBlocksOf } from "../../../osm/src/pbf-writer.js";

/** A place this many metres east and north of the town's middle. */
const at = (east: number, north: number) => ({
  lat: Number((45 + north / 111_195).toFixed(6)),
  lon: Number((9 + east / 78_627).toFixed(6)),
});

/**
 * An invented town: a grid of 200 m blocks, 2 km square, with a river along its east-west middle and one bridge, at the
 * east edge. Each street that runs east has a house every 100 m, numbered from 1 at the west edge. On Mill Street
 * traffic goes only east.
 */
export const TOWN = {
  at,
  /** By their distance north. */
  streets: {
    "Quarry Road": -900,
    Mühlenstraße: -700,
    "East 4th Avenue": -500,
    "West 4th Avenue": -300,
    "South Quay": -100,
    "North Quay": 100,
    "Mill Street": 300,
    "Hill Street": 500,
    "Orchard Lane": 700,
    "Rue de l'Église": 900,
  },
  house: (street: string, number: number) => at(-1050 + 100 * number, TOWN.streets[street] + 12),
  restaurant: at(-810, -88),
  area: [at(-3000, -3000), at(3000, -3000), at(3000, 3000), at(-3000, 3000)],
};

export function townMap({ bridge = true } = {}): Buffer {
  const nodes = [];
  const ids = new Map();
  const junction = (east, north) =>
    ids.get(`${east} ${north}`) ??
    ids.set(`${east} ${north}`, nodes.push(at(east, north))).get(`${east} ${north}`);
  const easts = Array.from({ length: 11 }, (_, index) => -1000 + 200 * index);
  const road = (name, refs, tags = {}) => ({ refs, tags: { highway: "residential", name, ...tags } });
  const ways = [];

  for (const [street, north] of Object.entries(TOWN.streets)) {
    ways.push(
      road(
        street,
        easts.map((east) => junction(east, north)),
        street === "Mill Street" ? { oneway: "yes" } : {},
      ),
    );
    for (let number = 1; number <= (street === "Hill Street" ? 10 : 20); number++) {
      const tags = {
        "addr:street": street,
        "addr:housenumber": `${number}`,
        "addr:city": "Testford",
        "addr:postcode": north < 0 ? "20101" : "20102",
      };
      nodes.push({ ...TOWN.house(street, number), tags });
    }
  }
  for (const [index, east] of easts.entries()) {
    for (const [bank, sign] of [
      ["Upper", 1],
      ["Lower", -1],
    ])
      ways.push(
        road(
          `${bank} Cross ${"ABCDEFGHIJK"[index]}`,
          [100, 300, 500, 700, 900].map((north) => junction(east, sign * north)),
        ),
      );
  }
  if (bridge) ways.push(road("Town Bridge", [junction(1000, -100), junction(1000, 100)], { bridge: "yes" }));
  ways.push({ refs: [junction(-1200, 0), junction(1200, 0)], tags: { waterway: "river" } });
  const hall = [
    [20, 720],
    [60, 720],
    [60, 760],
    [20, 760],
    [20, 720],
  ].map(([east, north]) => junction(east, north));
  ways.push({
    refs: hall,
    tags: { building: "yes", name: "Corn Hall", "addr:street": "Orchard Lane", "addr:housenumber": "11 A" },
  });
  nodes.push({ ...TOWN.restaurant, tags: { amenity: "restaurant", name: "Noodle Bar" } });
  const numbered = (type, elements) =>
    elements.map((element, index) => ({ type, id: index + 1, ...element }));
  return Buffer.concat([...pbfBlocksOf([...numbered("node", nodes), ...numbered("way", ways)])]);
}

export function writeTownMap(file: string, options?): void {
  writeFileSync(file, townMap(options));
}

/** One street, far from the town, as openstreetmap.org exports it. */
export const FAR_STREET_XML = `<osm>
  <node id="1" lat="50" lon="20"/><node id="2" lat="50.01" lon="20.01"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Far Street"/></way>
</osm>`;
