import type { Feature } from "geojson";
import type { Tone } from "@/ui";
import type { ResolveColor } from "./colors";
import { position, type Point } from "./geometry";
import { spriteName, type MarkerKind } from "./sprites";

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

const Z_ORDER: Record<MarkerKind, number> = { customer: 0, merchant: 1, point: 2, rider: 3 };
const COLOR: Record<MarkerKind, string> = {
  customer: "var(--accent-fill)",
  merchant: "var(--text-muted)",
  point: "var(--accent-fill)",
  rider: "var(--accent-fill)",
};
const DOT_RADIUS: Record<MarkerKind, number> = { customer: 2, merchant: 3, point: 3, rider: 3.5 };

/** More markers than this hide each other, and their icons are slow to draw: each tile gets its own copy of each. */
const MAX_ICONS = 300;

const warning = ({ tone }: MapMarker) => (tone === "warn" || tone === "bad" ? tone : undefined);

/** Above MAX_ICONS visible markers, only selected ones and those with a warning get icons. The rest are dots. */
export function markerFeatures(
  markers: readonly MapMarker[],
  isInView: (point: Point) => boolean,
  resolve: ResolveColor,
): Record<"icons" | "dots", Feature[]> {
  if (markers.length <= MAX_ICONS) return { icons: markers.map(icon), dots: [] };
  const seen = new Set(markers.filter(({ at, dim }) => !dim && isInView(at)));
  const keepsIcon = (marker: MapMarker) =>
    (seen.size <= MAX_ICONS && seen.has(marker)) || marker.selected || (!marker.dim && warning(marker));
  return {
    icons: markers.filter(keepsIcon).map(icon),
    dots: markers.filter((marker) => !keepsIcon(marker)).map((marker) => dot(marker, resolve)),
  };
}

function icon(marker: MapMarker): Feature {
  const { kind, label, text, color = COLOR[kind], dim = false, selected } = marker;
  return feature(marker, {
    zOrder: Z_ORDER[kind] + (selected ? 10 : 0),
    icon: spriteName({ kind, color, text, selected, tone: warning(marker) }),
    dim,
    ...(label && !dim && { label: spriteName({ kind: "label", text: label, strong: selected }) }),
  });
}

function dot(marker: MapMarker, resolve: ResolveColor): Feature {
  const { kind, color = COLOR[kind], dim } = marker;
  const [foreground, background] = [resolve(dim ? "var(--border)" : color), resolve("var(--surface)")];
  const hollow = kind === "customer";
  return feature(marker, {
    radius: DOT_RADIUS[kind],
    fill: hollow ? background : foreground,
    edge: hollow ? foreground : background,
  });
}

function feature({ id, kind, at }: MapMarker, style: object): Feature {
  return {
    type: "Feature",
    geometry: { type: "Point", coordinates: position(at) },
    properties: { id, kind, ...style },
  };
}
