import type { GeoPoint } from "#model";
import { MapFileError, readOsmFile, type Tags } from "./osm-file.js";

export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

export interface Address extends GeoPoint {
  street: string;
  number: string;
  postcode?: string;
  city?: string;
}

/** One stretch of a street. `otherNames` are in other languages. */
export interface StreetPart extends GeoPoint {
  name: string;
  otherNames?: string[];
}

export interface NamedPlace extends GeoPoint {
  name: string;
  /** Its street and number, if it has them. */
  address?: string;
  /** A park or a district, which has no one door. */
  isArea?: boolean;
  servesFood?: boolean;
}

/** What can be searched for. It is plain data, and is stored as JSON. */
export interface Gazetteer {
  addresses: Address[];
  streets: StreetPart[];
  places: NamedPlace[];
  /** The names of towns, districts and regions, which may follow an address. */
  localities: string[];
}

const PLACE_KEYS = [
  "amenity",
  "shop",
  "tourism",
  "office",
  "building",
  "leisure",
  "craft",
  "healthcare",
  "place",
];
const AREA_KINDS = ["park", "university", "garden", "nature_reserve", "golf_course", "marina"];
const FOOD_KINDS = ["restaurant", "fast_food", "cafe"];
const LOCALITY_KEYS = [
  "addr:city",
  "addr:suburb",
  "addr:district",
  "addr:province",
  "addr:state",
  "addr:town",
];
/** So many of an outline's nodes are enough to place it. */
const SAMPLED_NODES = 12;

const streetOf = (tags: Tags) => tags["addr:street"] ?? tags["addr:place"];
const isStreet = (tags: Tags) => tags.highway !== undefined && tags.name !== undefined;
const isPlace = (tags: Tags) =>
  tags.name !== undefined && (PLACE_KEYS.some((key) => key in tags) || tags.railway === "station");
const isWanted = (tags: Tags) =>
  isPlace(tags) || (tags["addr:housenumber"] !== undefined && streetOf(tags) !== undefined);

/** Reads the file three times, since relations name ways and ways name nodes, and only what is named is kept. */
export async function extractGazetteer(
  file: string,
  onProgress: (share: number) => void = () => {},
): Promise<Gazetteer & { bounds: Bounds }> {
  const gazetteer: Gazetteer = { addresses: [], streets: [], places: [], localities: [] };
  const localities = new Set<string>();
  const pass = (index: number, visit: Parameters<typeof readOsmFile>[1]) =>
    readOsmFile(file, visit, (share) => onProgress((index + share) / 3));

  const relations: { tags: Tags; ways: number[] }[] = [];
  await pass(0, (element) => {
    const { tags } = element;
    if (!tags) return;
    for (const key of LOCALITY_KEYS) if (tags[key]) localities.add(tags[key]);
    if (tags.name && (tags.place || tags.boundary === "administrative"))
      for (const name of [tags.name, ...otherNamesOf(tags)]) localities.add(name);
    if (!isWanted(tags)) return;
    if (element.type === "node") addFeature(gazetteer, tags, element);
    if (element.type === "relation") {
      const outline = element.members.filter(({ type, role }) => type === "way" && role !== "inner");
      relations.push({ tags, ways: outline.map(({ ref }) => ref) });
    }
  });

  const memberWays = new Map(relations.flatMap(({ ways }) => ways.map((id): [number, number[]] => [id, []])));
  const shapes: { tags: Tags; nodes: number[] }[] = [];
  let roadCount = 0;
  await pass(1, (element) => {
    if (element.type !== "way") return;
    const { id, refs, tags = {} } = element;
    if (tags.highway) roadCount++;
    if (memberWays.has(id)) memberWays.set(id, sample(refs));
    if (isStreet(tags)) shapes.push({ tags, nodes: refs.slice(refs.length >> 1, (refs.length >> 1) + 1) });
    else if (isWanted(tags)) shapes.push({ tags, nodes: sample(refs) });
  });
  if (roadCount === 0)
    throw new MapFileError("The extract has no roads. It may be cut off, or filtered to something else.");
  for (const { tags, ways } of relations)
    shapes.push({ tags, nodes: ways.flatMap((id) => memberWays.get(id)!) });

  const nodes = new Map(
    shapes.flatMap((shape) => shape.nodes.map((id): [number, GeoPoint | undefined] => [id, undefined])),
  );
  await pass(2, (element) => {
    if (element.type === "node" && nodes.has(element.id))
      nodes.set(element.id, { lat: element.lat, lon: element.lon });
  });
  for (const { tags, nodes: ids } of shapes) {
    // An extract may cut a way off, and lack some of its nodes.
    const points = ids.flatMap((id) => nodes.get(id) ?? []);
    if (points.length === 0) continue;
    if (isStreet(tags))
      gazetteer.streets.push({ name: tags.name!, otherNames: otherNamesOf(tags), ...rounded(points[0]!) });
    else addFeature(gazetteer, tags, middleOf(points));
  }
  const located = [...gazetteer.streets, ...gazetteer.addresses];
  if (located.length === 0) throw new MapFileError("The extract has no named streets and no addresses.");
  return { ...gazetteer, localities: [...localities], bounds: boundsOf(located) };
}

function addFeature({ addresses, places }: Gazetteer, tags: Tags, point: GeoPoint): void {
  const [street, numbers, at] = [streetOf(tags), tags["addr:housenumber"], rounded(point)];
  if (street && numbers) {
    for (const number of numbers.split(/[;,]/)) {
      if (/\d/.test(number))
        addresses.push({
          street,
          number: number.trim(),
          postcode: tags["addr:postcode"],
          city: tags["addr:city"],
          ...at,
        });
    }
  }
  if (!isPlace(tags)) return;
  places.push({
    name: tags.name!,
    address: street && numbers ? `${street} ${numbers}` : undefined,
    isArea: "place" in tags || AREA_KINDS.includes(tags.leisure ?? tags.amenity ?? "") || undefined,
    servesFood: FOOD_KINDS.includes(tags.amenity ?? "") || undefined,
    ...at,
  });
}

function otherNamesOf(tags: Tags): string[] {
  const names = Object.entries(tags).flatMap(([key, name]) =>
    /^(name:[a-z]{2}|alt_name|short_name)$/.test(key) && name ? name : [],
  );
  return [...new Set(names)].filter((name) => name !== tags.name);
}

function sample(refs: number[]): number[] {
  const step = Math.ceil(refs.length / SAMPLED_NODES);
  return refs.filter((_, index) => index % step === 0);
}

const rounded = ({ lat, lon }: GeoPoint): GeoPoint => ({
  lat: Number(lat.toFixed(6)),
  lon: Number(lon.toFixed(6)),
});

export function boundsOf(points: readonly GeoPoint[]): Bounds {
  const bounds = { south: 90, west: 180, north: -90, east: -180 };
  for (const { lat, lon } of points) {
    [bounds.south, bounds.north] = [Math.min(bounds.south, lat), Math.max(bounds.north, lat)];
    [bounds.west, bounds.east] = [Math.min(bounds.west, lon), Math.max(bounds.east, lon)];
  }
  return bounds;
}

export function middleOf(points: readonly GeoPoint[]): GeoPoint {
  const { south, west, north, east } = boundsOf(points);
  return rounded({ lat: (south + north) / 2, lon: (west + east) / 2 });
}
