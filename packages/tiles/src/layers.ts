import { isClosed, type OsmFeature, type Tags } from "#osm";
import {
  boxOf,
  longerSideOf,
  MAX_STORED_ZOOM,
  project,
  withHoles,
  WORLD,
  type Layer,
  type Position,
  type Shape,
} from "./shape.js";

/** Each value of `highway` that is drawn, with its class and the zoom from which it shows. */
const ROADS = new Map(
  (
    [
      ["motorway", 6, "motorway trunk"],
      ["primary", 8, "primary"],
      ["secondary", 10, "secondary"],
      ["secondary", 11, "tertiary motorway_link trunk_link primary_link"],
      ["minor", 12, "residential unclassified living_street road busway secondary_link tertiary_link"],
      ["service", 13, "pedestrian"],
      ["service", 14, "service track"],
      ["path", 14, "cycleway"],
      ["path", 15, "footway path steps"],
    ] as const
  ).flatMap(([kind, minZoom, values]) => values.split(" ").map((value) => [value, { kind, minZoom }])),
);

const WATERWAY_ZOOMS = new Map(Object.entries({ river: 9, canal: 11, stream: 14 }));
const PLACE_ZOOMS = new Map(
  Object.entries({ city: 5, town: 9, village: 11, suburb: 11, quarter: 13, neighbourhood: 13, hamlet: 13 }),
);
const GREEN = new Set(
  `park garden pitch playground golf_course grass forest meadow cemetery recreation_ground village_green allotments
   wood scrub heath grassland`.split(/\s+/),
);

/** An area shows from the zoom at which it is this share of a tile across. */
const VISIBLE_SHARE = 1 / 64;
const SHORE_ZOOM = 9;

const isSet = (value: string | undefined) => value !== undefined && value !== "no";
const isWater = (tags: Tags) =>
  tags.natural === "water" || tags.waterway === "riverbank" || tags.landuse === "reservoir";

/** What is drawn for a feature, which is mostly nothing or one shape. */
export function shapesOf(feature: OsmFeature): Shape[] {
  const { type, tags, lines } = feature;
  const shapes: Shape[] = [];
  const add = (kind: Shape["kind"], layer: Layer, minZoom: number, properties?: Shape["properties"]) => {
    const line = lines[0]!.map(project);
    shapes.push({ layer, minZoom, kind, lines: [kind === "point" ? [middleOf(line)] : line], properties });
  };

  const number = tags["addr:housenumber"];
  if (number) add("point", "housenumber", MAX_STORED_ZOOM, { housenumber: number });
  if (type === "node") {
    const minZoom = PLACE_ZOOMS.get(tags.place ?? "");
    if (minZoom && tags.name) add("point", "place", minZoom, { class: tags.place, name: tags.name });
    return shapes;
  }

  if (type === "way" && lines[0]!.length > 1 && tags.area !== "yes") {
    const [road, waterway] = [ROADS.get(tags.highway ?? ""), WATERWAY_ZOOMS.get(tags.waterway ?? "")];
    const [bridge, tunnel] = [isSet(tags.bridge) || undefined, isSet(tags.tunnel) || undefined];
    const isPavement = tags.footway === "sidewalk" || tags.footway === "crossing";
    if (road && !isPavement)
      add("line", "road", road.minZoom, { class: road.kind, name: tags.name, bridge, tunnel });
    if (waterway && !tunnel) add("line", "waterway", waterway, { class: tags.waterway, name: tags.name });
    if (tags.railway === "rail" && !tunnel && !tags.service) add("line", "rail", 11);
  }

  if (isSet(tags.building)) shapes.push(...areasOf(feature, "building", MAX_STORED_ZOOM));
  else if (isWater(tags)) shapes.push(...areasOf(feature, "water"), ...shoresOf(feature));
  else if ([tags.leisure, tags.landuse, tags.natural].some((value) => GREEN.has(value ?? ""))) {
    const areas = areasOf(feature, "park");
    shapes.push(...areas);
    if (areas[0] && tags.leisure === "park" && tags.name)
      add("point", "place", Math.min(MAX_STORED_ZOOM, areas[0].minZoom + 3), {
        class: "park",
        name: tags.name,
      });
  }
  return shapes;
}

function areasOf({ lines, holes }: OsmFeature, layer: Layer, minZoom?: number): Shape[] {
  const rings = (all: OsmFeature["lines"]) => all.filter(isClosed).map((ring) => ring.map(project));
  return withHoles(rings(lines), rings(holes)).map((area) => ({
    layer,
    minZoom: minZoom ?? zoomOfArea(area[0]!),
    kind: "area",
    lines: area,
  }));
}

/** A lake or a river that the extract cuts through has no whole outline to fill, so what there is of it is a line. */
const shoresOf = ({ lines }: OsmFeature): Shape[] =>
  lines.filter((line) => line.length > 1 && !isClosed(line)).map((line) => shoreOf(line.map(project)));

export const shoreOf = (line: Position[]): Shape => ({
  layer: "waterway",
  minZoom: SHORE_ZOOM,
  kind: "line",
  lines: [line],
  properties: { class: "shore" },
});

export function zoomOfArea(outline: Position[]): number {
  const zoom = Math.ceil(Math.log2((WORLD * VISIBLE_SHARE) / longerSideOf(boxOf(outline))));
  return Math.max(0, Math.min(MAX_STORED_ZOOM, zoom));
}

function middleOf(line: Position[]): Position {
  const { left, top, right, bottom } = boxOf(line);
  return [Math.round((left + right) / 2), Math.round((top + bottom) / 2)];
}
