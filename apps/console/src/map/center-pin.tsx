import { MapPin } from "lucide-react";
import { useEffect, useEffectEvent, useLayoutEffect } from "react";
import styles from "./center-pin.module.css";
import { metersBetween, position, type Point } from "./geometry";
import { useMap } from "./use-layers";

/** A resize or a zoom can shift the centre by less than this. */
const STILL_METERS = 1;
const TAP_ZOOM = { step: 2, most: 17 };

export interface PinView {
  at: Point;
  zoom: number;
}

interface CenterPinProps {
  view: PinView;
  /** `hasMoved` is false after a zoom alone. */
  onChange: (view: PinView, hasMoved: boolean) => void;
}

/** A pin that stays in the middle while the map is dragged, tapped or moved with the arrow keys. */
export function CenterPin({ view, onChange }: CenterPinProps) {
  const { map, isRemoved } = useMap();

  const report = useEffectEvent(() => {
    const { lat, lng } = map.getCenter().wrap();
    const hasMoved = metersBetween(view.at, { lat, lon: lng }) > STILL_METERS;
    const zoom = map.getZoom();
    if (hasMoved || zoom !== view.zoom)
      onChange({ at: hasMoved ? { lat, lon: lng } : view.at, zoom }, hasMoved);
  });

  // Before layout, since a resize reports the centre too, and the old one would be taken for the user's choice.
  useLayoutEffect(() => {
    if (isRemoved() || map.isMoving()) return;
    // The event is marked, so that the jump is not reported as the user's.
    map.jumpTo({ center: position(view.at), zoom: view.zoom }, { isGiven: true });
  }, [map, isRemoved, view]);

  useEffect(() => {
    const listeners = [
      map.on("moveend", (event) => "isGiven" in event || report()),
      map.on("click", ({ lngLat }) => {
        const zoom = Math.max(map.getZoom(), Math.min(map.getZoom() + TAP_ZOOM.step, TAP_ZOOM.most));
        map.easeTo({ center: lngLat, zoom, duration: 250 });
      }),
    ];
    return () => listeners.forEach((listener) => listener.unsubscribe());
  }, [map]);

  return <MapPin className={styles.pin} size={44} strokeWidth={1.5} aria-hidden />;
}
