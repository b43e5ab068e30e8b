import { useEffect, useEffectEvent } from "react";
import { boundsOf, position, type Point } from "./geometry";
import { useMap } from "./use-layers";

/** Each time `when` changes, moves the map if any of `points` is out of view. It never zooms in. */
export function KeepInView({ points, when }: { points: readonly Point[]; when: string | undefined }) {
  const { map, isRemoved } = useMap();
  const reveal = useEffectEvent(() => {
    if (isRemoved() || points.every((point) => map.getBounds().contains(position(point)))) return;
    map.fitBounds(boundsOf(points), { padding: 48, maxZoom: map.getZoom(), duration: 400 });
  });
  useEffect(() => reveal(), [when]);
  return null;
}
