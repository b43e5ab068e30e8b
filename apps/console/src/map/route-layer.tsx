import type { Feature } from "geojson";
import type { LineLayerSpecification } from "maplibre-gl";
import { useMemo } from "react";
import { position, type Point } from "./geometry";
import { spriteName } from "./sprites";
import { useLayers, useMap, type LayersOf } from "./use-layers";

export interface MapRoute {
  id: string;
  points: readonly Point[];
  color?: string;
  /** For a part that may still change. */
  dashed?: boolean;
  dim?: boolean;
  selected?: boolean;
}

const paint: LineLayerSpecification["paint"] = {
  "line-color": ["get", "color"],
  "line-width": ["get", "width"],
  "line-opacity": ["get", "opacity"],
};

const layers: LayersOf = () => [
  {
    id: "dashed",
    type: "line",
    filter: ["get", "dashed"],
    layout: { "line-join": "round" },
    paint: { ...paint, "line-dasharray": [2.5, 2] },
  },
  {
    id: "solid",
    type: "line",
    filter: ["!", ["get", "dashed"]],
    layout: { "line-join": "round", "line-cap": "round" },
    paint,
  },
  {
    id: "arrows",
    type: "symbol",
    filter: ["has", "arrow"],
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 80,
      "icon-image": ["get", "arrow"],
      "icon-allow-overlap": true,
      "icon-ignore-placement": true,
    },
  },
];

export function RouteLayer({ routes }: { routes: readonly MapRoute[] }) {
  const { resolve } = useMap();
  const features = useMemo(
    () =>
      routes
        .filter(({ points }) => points.length > 1)
        .map(({ points, color = "var(--accent-fill)", dashed = false, dim, selected }): Feature => ({
          type: "Feature",
          geometry: { type: "LineString", coordinates: points.map(position) },
          properties: {
            color: resolve(color),
            dashed,
            width: (dashed ? 1.7 : 2.8) + (selected ? 1.2 : 0),
            opacity: dim ? 0.14 : dashed && !selected ? 0.75 : 0.95,
            ...(selected && { arrow: spriteName({ kind: "arrow", color }) }),
          },
        })),
    [routes, resolve],
  );
  useLayers("route", layers, features);
  return null;
}
