import type { MapFacts } from "../../platform/maps/map-files.js";

/** Greys and faint tints, so that colour is left to routes and markers. */
const PALETTES = {
  light: {
    ...{ land: "#f1f1ee", park: "#dde9d6", water: "#c9dcea", building: "#e4e3df", buildingEdge: "#d6d5d0" },
    ...{
      road: "#ffffff",
      mainRoad: "#fffdf6",
      roadEdge: "#dcdcd8",
      mainRoadEdge: "#cfccc2",
      path: "#cdccc6",
    },
    ...{ text: "#676d76", waterText: "#587a94", halo: "#f9f9f7" },
  },
  dark: {
    ...{ land: "#14181e", park: "#16241e", water: "#12283a", building: "#1c2129", buildingEdge: "#272d37" },
    ...{
      road: "#282e38",
      mainRoad: "#373e4a",
      roadEdge: "#14181e",
      mainRoadEdge: "#14181e",
      path: "#343b46",
    },
    ...{ text: "#8f99a9", waterText: "#6c93b3", halo: "#14181e" },
  },
};

export type Theme = keyof typeof PALETTES;

/** Each class of road, from the least: its width in pixels at zooms 12, 15 and 19, and the zoom from which it is named. */
const ROADS = [
  { kind: "service", widths: [0.3, 2, 14], namedFrom: 15, isMain: false },
  { kind: "minor", widths: [0.8, 4.5, 36], namedFrom: 14, isMain: false },
  { kind: "secondary", widths: [1.8, 7, 46], namedFrom: 13, isMain: true },
  { kind: "primary", widths: [2.6, 9, 54], namedFrom: 13, isMain: true },
  { kind: "motorway", widths: [3, 10, 60], namedFrom: 13, isMain: true },
];

/** A map's bounds hold the middles of its streets, whose ends reach further. */
const MARGIN_DEGREES = 0.02;

const CREDIT =
  '<a href="https://www.openstreetmap.org/copyright" target="_blank">© OpenStreetMap contributors</a>';

const ofClass = (...kinds: string[]) => ["in", ["get", "class"], ["literal", kinds]];

function widthOf(widths: number[], extra = 0) {
  const stops = [12, 15, 19].flatMap((zoom, at) => [zoom, widths[at]! + extra]);
  return ["interpolate", ["exponential", 1.6], ["zoom"], 6, widths[0]! / 4 + extra / 2, ...stops];
}

const layer = (id: string, type: string, sourceLayer: string, rest: object) => ({
  ...{ id, type, source: "streets", "source-layer": sourceLayer },
  ...rest,
});

function layersOf(colors: (typeof PALETTES)[Theme]) {
  const line = (
    id: string,
    source: string,
    color: string,
    width: unknown,
    rest: object = {},
    paint: object = {},
  ) =>
    layer(id, "line", source, {
      layout: { "line-cap": "round", "line-join": "round" },
      paint: { "line-color": color, "line-width": width, ...paint },
      ...rest,
    });
  const label = (id: string, source: string, layout: object, rest: object, color = colors.text) =>
    layer(id, "symbol", source, {
      // With no `glyphs` in the style, MapLibre draws the text itself in a local font.
      layout: { "text-field": ["get", "name"], "text-font": ["sans-serif"], "text-size": 11, ...layout },
      paint: { "text-color": color, "text-halo-color": colors.halo, "text-halo-width": 1.2 },
      ...rest,
    });
  const alongLine = { "symbol-placement": "line", "symbol-spacing": 350 };
  const building = { "fill-color": colors.building, "fill-outline-color": colors.buildingEdge };

  return [
    { id: "land", type: "background", paint: { "background-color": colors.land } },
    layer("park", "fill", "park", { paint: { "fill-color": colors.park } }),
    line("waterway", "waterway", colors.water, widthOf([1.5, 3, 12])),
    layer("water", "fill", "water", { paint: { "fill-color": colors.water } }),
    layer("building", "fill", "building", { minzoom: 15, paint: building }),
    line(
      "path",
      "road",
      colors.path,
      widthOf([0.3, 0.8, 2]),
      { filter: ofClass("path") },
      { "line-dasharray": [2, 2] },
    ),
    line("rail", "rail", colors.path, widthOf([0.7, 1.2, 3])),
    ...ROADS.map(({ kind, widths, isMain }) =>
      line(`${kind}-edge`, "road", isMain ? colors.mainRoadEdge : colors.roadEdge, widthOf(widths, 1.2), {
        filter: ofClass(kind),
      }),
    ),
    ...ROADS.map(({ kind, widths, isMain }) =>
      line(kind, "road", isMain ? colors.mainRoad : colors.road, widthOf(widths), { filter: ofClass(kind) }),
    ),
    // Where labels collide, those of later layers win.
    label(
      "housenumber",
      "housenumber",
      { "text-field": ["get", "housenumber"], "text-size": 10 },
      { minzoom: 16.5 },
    ),
    label("waterway-name", "waterway", alongLine, { minzoom: 13 }, colors.waterText),
    label("park-name", "place", { "text-max-width": 7 }, { minzoom: 14, filter: ofClass("park") }),
    ...ROADS.map(({ kind, namedFrom }) =>
      label(`${kind}-name`, "road", alongLine, { minzoom: namedFrom, filter: ofClass(kind) }),
    ),
    label(
      "district-name",
      "place",
      { "text-transform": "uppercase", "text-letter-spacing": 0.08, "text-size": 10 },
      { maxzoom: 15, filter: ofClass("suburb", "quarter", "neighbourhood", "village", "hamlet") },
    ),
    label("town-name", "place", { "text-size": 14 }, { maxzoom: 12, filter: ofClass("city", "town") }),
  ];
}

/** A MapLibre style for the map's own tiles. `elsewhere` is the style for places that the map does not cover. */
export function styleOf(
  { version, bounds, invented }: MapFacts,
  theme: Theme,
  origin: string,
  elsewhere: string,
) {
  const { west, south, east, north } = bounds;
  const streets = {
    type: "vector",
    tiles: [`${origin}/map/tiles/{z}/{x}/{y}.mvt?v=${version}`],
    // Closer tiles are served too, but hold no more.
    maxzoom: 15,
    bounds: [west - MARGIN_DEGREES, south - MARGIN_DEGREES, east + MARGIN_DEGREES, north + MARGIN_DEGREES],
    attribution: invented ? undefined : CREDIT,
  };
  return {
    version: 8,
    name: `Tiffin ${theme}`,
    metadata: { "tiffin:elsewhere": elsewhere },
    sources: { streets },
    layers: layersOf(PALETTES[theme]),
  };
}
