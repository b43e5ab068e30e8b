import type { MapMouseEvent, SymbolLayerSpecification } from "maplibre-gl";
import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { position } from "./geometry";
import styles from "./map.module.css";
import { markerFeatures, type MapMarker } from "./markers";
import { useBounds, useLayers, useMap, type LayersOf } from "./use-layers";

const iconLayout: SymbolLayerSpecification["layout"] = {
  "icon-image": ["get", "icon"],
  "icon-size": ["interpolate", ["linear"], ["zoom"], 10, 0.6, 13, 1],
  "icon-allow-overlap": true,
  // A sprite has a clear margin for its halo, which a label may cover.
  "icon-padding": -8,
  "symbol-sort-key": ["get", "zOrder"],
};

/** A label is left out where it would run under a marker, unless that marker is dim. */
const iconLayers: LayersOf = () => [
  {
    id: "dim",
    type: "symbol",
    filter: ["get", "dim"],
    layout: { ...iconLayout, "icon-ignore-placement": true },
    paint: { "icon-opacity": 0.22 },
  },
  {
    id: "labels",
    type: "symbol",
    filter: ["has", "label"],
    layout: {
      "icon-image": ["get", "label"],
      "icon-anchor": "top",
      "icon-offset": [0, 11],
      "icon-padding": -1,
      "symbol-sort-key": ["-", ["get", "zOrder"]],
    },
  },
  { id: "bright", type: "symbol", filter: ["!", ["get", "dim"]], layout: iconLayout },
];

const dotLayers: LayersOf = () => [
  {
    id: "dots",
    type: "circle",
    paint: {
      "circle-radius": ["get", "radius"],
      "circle-color": ["get", "fill"],
      "circle-stroke-color": ["get", "edge"],
      "circle-stroke-width": 1,
    },
  },
];

interface MarkerLayerProps {
  markers: readonly MapMarker[];
  onSelect?: (id: string, marker: MapMarker) => void;
}

export function MarkerLayer({ markers, onSelect }: MarkerLayerProps) {
  const { map, resolve } = useMap();
  const bounds = useBounds();
  const { icons, dots } = useMemo(
    () => markerFeatures(markers, (point) => bounds.contains(position(point)), resolve),
    [markers, bounds, resolve],
  );
  const iconSource = useLayers("marker", iconLayers, icons);
  const dotSource = useLayers("dot", dotLayers, dots);
  const [hover, setHover] = useState<{ text: string; x: number; y: number }>();

  const handle = useEffectEvent((event: MapMouseEvent) => {
    const layers = [`${iconSource}bright`, `${iconSource}dim`, `${dotSource}dots`];
    const hit = map.queryRenderedFeatures(event.point, { layers })[0]?.properties;
    const marker = hit && markers.find(({ id, kind }) => id === hit.id && kind === hit.kind);
    const text = marker?.hint ?? marker?.label;
    map.getCanvas().style.cursor = marker && onSelect ? "pointer" : "";
    setHover(text ? { text, x: event.point.x, y: event.point.y } : undefined);
    if (event.type === "click" && marker && onSelect) {
      event.preventDefault();
      onSelect(marker.id, marker);
    }
  });

  useEffect(() => {
    const listeners = [
      map.on("click", (event) => handle(event)),
      map.on("mousemove", (event) => handle(event)),
      map.on("mouseout", () => setHover(undefined)),
    ];
    return () => listeners.forEach((listener) => listener.unsubscribe());
  }, [map]);

  return (
    hover && (
      <p role="tooltip" className={styles.hint} style={{ left: hover.x, top: hover.y }}>
        {hover.text}
      </p>
    )
  );
}
