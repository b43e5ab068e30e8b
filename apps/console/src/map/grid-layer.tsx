import type { Feature } from "geojson";
import type { LngLatBounds } from "maplibre-gl";
import { useMemo } from "react";
import { t } from "@/lib/i18n";
import { METERS_PER_DEGREE, metersPerDegreeEast } from "./geometry";
import styles from "./map.module.css";
import { useBounds, useLayers, type LayersOf } from "./use-layers";

const SQUARE_METERS = [10, 20, 50, 100, 250, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6, 2e6];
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
  return (
    <p className={styles.caption}>
      {t("No background map · squares are {size}", {
        size: grid.meters < 1000 ? `${grid.meters} ${t("m")}` : `${grid.meters / 1000} ${t("km")}`,
      })}
    </p>
  );
}

/** It reaches a screen beyond each edge, so that it is already there during a pan. */
function gridAround(bounds: LngLatBounds) {
  const [height, width] = [bounds.getNorth() - bounds.getSouth(), bounds.getEast() - bounds.getWest()];
  const meters = SQUARE_METERS.find((size) => size * MAX_ROWS >= height * METERS_PER_DEGREE) ?? 2e6;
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
  return { meters, lines };
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
