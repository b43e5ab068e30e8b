import type { GeoPoint } from "#model";
import type { ElementType, OsmElement, OsmFeature, OsmRelation } from "./elements.js";
import { NodeTable } from "./node-table.js";
import { readPbf } from "./pbf-reader.js";
import { isClosed, joinLines } from "./rings.js";

/** The first of the two readings takes about this share of the time. */
const FIRST_READING = 0.2;

/**
 * Calls `visit` for each tagged node, way and area of a PBF file, in the file's order, with the areas that are relations
 * last. The file is read twice, since relations come last in it and say what their members are.
 */
export async function readFeatures(
  file: string,
  visit: (feature: OsmFeature) => void,
  onProgress: (share: number) => void = () => {},
): Promise<void> {
  const nodes = new NodeTable();
  const areas: OsmRelation[] = [];
  const streets: Record<ElementType, Map<number, OsmFeature["street"]>> = {
    node: new Map(),
    way: new Map(),
    relation: new Map(),
  };

  function note(element: OsmElement): void {
    if (element.type === "node") nodes.add(element);
    if (element.type !== "relation" || !element.tags) return;
    const { id, tags, members } = element;
    if (tags.type === "multipolygon" || tags.type === "boundary") areas.push(element);
    if (tags.type === "associatedStreet" || tags.type === "street")
      for (const { type, ref, role } of members) streets[type].set(ref, { id, tags, role });
  }
  await readPbf(file, note, { bare: true, onProgress: (share) => onProgress(share * FIRST_READING) });

  function emit({ type, id, tags }: OsmElement, lines: GeoPoint[][], holes: GeoPoint[][] = []): void {
    if (lines[0]?.[0]) visit({ type, id, tags: tags!, lines, holes, street: streets[type].get(id) });
  }

  const waysOfAreas = new Map<number, number[]>();
  for (const { members } of areas)
    for (const { type, ref } of members) if (type === "way") waysOfAreas.set(ref, []);
  await readPbf(
    file,
    (element) => {
      if (element.type === "way" && waysOfAreas.has(element.id)) waysOfAreas.set(element.id, element.refs);
      if (!element.tags || element.type === "relation") return;
      emit(element, [
        element.type === "node" ? [{ lat: element.lat, lon: element.lon }] : lineOf(element.refs, nodes),
      ]);
    },
    { onProgress: (share) => onProgress(FIRST_READING + share * (1 - FIRST_READING)) },
  );

  for (const area of areas) {
    const rings = (areInner: boolean) =>
      joinLines(
        area.members
          .filter(({ type, role }) => type === "way" && (role === "inner") === areInner)
          .map(({ ref }) => lineOf(waysOfAreas.get(ref)!, nodes)),
      );
    emit(area, rings(false), rings(true));
  }
}

/** An outline stays closed even if the extract lacks the node at which it starts. */
function lineOf(refs: number[], nodes: NodeTable): GeoPoint[] {
  const points = nodes.pointsOf(refs);
  return refs[0] === refs.at(-1) && points.length > 2 && !isClosed(points) ? [...points, points[0]!] : points;
}
