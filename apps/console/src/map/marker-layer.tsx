import type { Feature } from "geojson";
import type { MapMouseEvent, SymbolLayerSpecification } from "maplibre-gl";
import { useEffect, useEffectEvent, useMemo, useState } from "react";
import type { Tone } from "@/ui";
import { position, type Point } from "./geometry";
import styles from "./map.module.css";
import { spriteName, type MarkerKind } from "./sprites";
import { useLayers, useMap, type LayersOf } from "./use-layers";

export interface MapMarker {
  id: string;
  kind: MarkerKind;
  at: Point;
  /** Written under the marker where there is room. */
  label?: string;
  /** Shown under the pointer. The label is, if there is none. */
  hint?: string;
  /** Up to three characters, written inside the marker. */
  text?: string;
  color?: string;
  /** "warn" and "bad" add a warning sign. */
  tone?: Tone;
  dim?: boolean;
  selected?: boolean;
}

const HEIGHT: Record<MarkerKind, number> = { customer: 0, merchant: 1, point: 2, rider: 3 };
const COLOR: Record<MarkerKind, string> = {
  customer: "var(--accent-fill)",
  merchant: "var(--text-muted)",
  point: "var(--accent-fill)",
  rider: "var(--accent-fill)",
};

const icons: SymbolLayerSpecification["layout"] = {
  "icon-image": ["get", "icon"],
  "icon-size": ["interpolate", ["linear"], ["zoom"], 10, 0.6, 13, 1],
  "icon-allow-overlap": true,
  // A sprite has a clear margin for its halo, which a label may cover.
  "icon-padding": -8,
  "symbol-sort-key": ["get", "height"],
};

/** A label is left out where it would run under a marker, unless that marker is dim. */
const layers: LayersOf = () => [
  {
    id: "dim",
    type: "symbol",
    filter: ["get", "dim"],
    layout: { ...icons, "icon-ignore-placement": true },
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
      "symbol-sort-key": ["-", ["get", "height"]],
    },
  },
  { id: "bright", type: "symbol", filter: ["!", ["get", "dim"]], layout: icons },
];

function featureOf({
  id,
  kind,
  at,
  label,
  text,
  color = COLOR[kind],
  tone,
  dim,
  selected,
}: MapMarker): Feature {
  return {
    type: "Feature",
    geometry: { type: "Point", coordinates: position(at) },
    properties: {
      id,
      kind,
      icon: spriteName({
        kind,
        color,
        text,
        selected,
        tone: tone === "warn" || tone === "bad" ? tone : undefined,
      }),
      height: HEIGHT[kind] + (selected ? 10 : 0),
      dim: Boolean(dim),
      ...(label && !dim && { label: spriteName({ kind: "label", text: label, strong: selected }) }),
    },
  };
}

interface MarkerLayerProps {
  markers: readonly MapMarker[];
  onSelect?: (id: string, marker: MapMarker) => void;
}

export function MarkerLayer({ markers, onSelect }: MarkerLayerProps) {
  const { map } = useMap();
  const features = useMemo(() => markers.map(featureOf), [markers]);
  const source = useLayers("marker", layers, features);
  const [hover, setHover] = useState<{ text: string; x: number; y: number }>();

  const handle = useEffectEvent((event: MapMouseEvent) => {
    const hit = map.queryRenderedFeatures(event.point, { layers: [`${source}bright`, `${source}dim`] })[0]
      ?.properties;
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
