import { metersBetween } from "#model";
import { AddressIndex, GazetteerWriter } from "../index.js";
import { TOWN } from "./town.js";

// Small maps for tests. A point is [metres east, metres north].

const feature = (type, points, tags, street?) => ({
  type,
  id: 1,
  tags,
  lines: [points.map(([east, north]) => TOWN.at(east, north))],
  holes: [],
  street,
});

export const node = (point, tags, relation?) => feature("node", [point], tags, relation);
export const way = (points, tags, relation?) => feature("way", points, tags, relation);
export const road = (name, ...points) => way(points, { highway: "residential", name });
export const house = (street, number, point, tags = {}) =>
  node(point, { "addr:street": street, "addr:housenumber": number, ...tags });

/** A street that runs east, with a house every 200 m from 0 on. */
export const row = (street, north, numbers, tags = {}) => [
  road(street, [-100, north - 10], [200 * numbers.length, north - 10]),
  ...numbers.map((number, index) => house(street, number, [200 * index, north], tags)),
];

export function indexOf(file, features) {
  const writer = new GazetteerWriter(file);
  for (const one of features) writer.addFeature(one);
  writer.finish();
  return AddressIndex.open(file);
}

/** The precision of a sure match within 15 m of the point, or else what was found. */
export function takenAs({ sure, matches: [match] }, [east, north]) {
  const meters = match && Math.round(metersBetween(match.at, TOWN.at(east, north)));
  return sure && meters <= 15 ? match.precision : { sure, label: match?.label, meters };
}
