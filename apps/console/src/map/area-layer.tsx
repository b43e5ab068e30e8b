import type { Feature } from "geojson";
import { useMemo } from "react";
import { position, type Point } from "./geometry";
import { useLayers, type LayersOf } from "./use-layers";

const layers: LayersOf = (resolve) => [
  { id: "fill", type: "fill", paint: { "fill-color": resolve("var(--surface)"), "fill-opacity": 0.45 } },
  {
    id: "edge",
    type: "line",
    paint: { "line-color": resolve("var(--accent)"), "line-opacity": 0.45, "line-dasharray": [4, 3] },
  },
];

/** A zone's area, from its corners. */
export function AreaLayer({ ring }: { ring: readonly Point[] }) {
  const features = useMemo<Feature[]>(() => {
    const closed = [...ring, ...ring.slice(0, 1)].map(position);
    return ring.length < 2
      ? []
      : [{ type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: [closed] } }];
  }, [ring]);
  useLayers("area", layers, features);
  return null;
}
