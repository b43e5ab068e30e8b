import type { Feature, Geometry } from "geojson";
import { useMemo } from "react";
import { position, type Point } from "./geometry";
import { useLayers, type LayersOf } from "./use-layers";

const WORLD = [
  [-180, -85],
  [180, -85],
  [180, 85],
  [-180, 85],
  [-180, -85],
];

const layers: LayersOf = (resolve) => [
  {
    id: "outside",
    type: "fill",
    filter: ["==", "$type", "Polygon"],
    paint: { "fill-color": resolve("var(--surface-3)"), "fill-opacity": 0.4 },
  },
  {
    id: "edge",
    type: "line",
    filter: ["==", "$type", "LineString"],
    paint: { "line-color": resolve("var(--accent)"), "line-opacity": 0.6, "line-dasharray": [4, 3] },
  },
];

/** A zone's area, from its corners. What is outside it is veiled, so that the streets inside stay clear. */
export function AreaLayer({ ring }: { ring: readonly Point[] }) {
  const features = useMemo<Feature[]>(() => {
    const closed = [...ring, ...ring.slice(0, 1)].map(position);
    const shapes: Geometry[] = [];
    if (ring.length > 1) shapes.push({ type: "LineString", coordinates: closed });
    if (ring.length > 2) shapes.push({ type: "Polygon", coordinates: [WORLD, closed] });
    return shapes.map((geometry) => ({ type: "Feature", properties: {}, geometry }));
  }, [ring]);
  useLayers("area", layers, features);
  return null;
}
