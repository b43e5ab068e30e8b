import type { Feature } from "geojson";
import type { LngLatBounds } from "maplibre-gl";
import { useMemo } from "react";
import { t } from "@/lib/i18n";
import { KM_PER_MILE, usesMiles } from "@/lib/units";
import { METERS_PER_DEGREE, metersPerDegreeEast } from "./geometry";
import styles from "./map.module.css";
import { useBounds, useLayers, type LayersOf } from "./use-layers";

const squares = (unit: string, meters: number, counts: number[]) =>
  counts.map((count) => ({ name: `${count} ${unit}`, meters: count * meters }));
const LONG = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000];
const METRIC_SQUARES = [...squares(t("m"), 1, [10, 20, 50, 100, 250, 500]), ...squares(t("km"), 1000, LONG)];
const IMPERIAL_SQUARES = [
  ...squares(t("ft"), 0.3048, [25, 50, 100, 250, 500, 1000, 2000]),
  ...squares(t("mi"), 1000 * KM_PER_MILE, LONG),
];
const MAX_ROWS = 14;

const layers: LayersOf = (resolve) => [
  {
    id: "line",
    type: "line",
    paint: { "line-color": resolve("var(--border)"), "line-width": 1, "line-opacity": 0.8 },
  },
];

/** A distance grid, shown when there is no street map. */
export function GridLayer() {
  const bounds = useBounds();
  const grid = useMemo(() => gridAround(bounds), [bounds]);
  useLayers("grid", layers, grid.lines);
  return <p className={styles.caption}>{t("No background map · squares are {size}", { size: grid.name })}</p>;
}

/** It reaches a screen beyond each edge, so that it is already there during a pan. */
function gridAround(bounds: LngLatBounds) {
  const [height, width] = [bounds.getNorth() - bounds.getSouth(), bounds.getEast() - bounds.getWest()];
  const sizes = usesMiles ? IMPERIAL_SQUARES : METRIC_SQUARES;
  const { name, meters } =
    sizes.find((size) => size.meters * MAX_ROWS >= height * METERS_PER_DEGREE) ?? sizes.at(-1)!;
  const [south, north] = [
    Math.max(-85, bounds.getSouth() - height),
    Math.min(85, bounds.getNorth() + height),
  ];
  const [west, east] = [bounds.getWest() - width, bounds.getEast() + width];
  // A rounded latitude keeps the lines still while the view moves within a city.
  const lonStep = meters / metersPerDegreeEast(Math.round(bounds.getCenter().lat));
  const coordinates = [
    ...multiples(meters / METERS_PER_DEGREE, south, north).map((lat) => [
      [west, lat],
      [east, lat],
    ]),
    ...multiples(lonStep, west, east).map((lon) => [
      [lon, south],
      [lon, north],
    ]),
  ];
  const lines: Feature[] = [
    { type: "Feature", properties: {}, geometry: { type: "MultiLineString", coordinates } },
  ];
  return { name, lines };
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
