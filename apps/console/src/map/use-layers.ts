import type { Feature } from "geojson";
import type { GeoJSONSource, LayerSpecification, LngLatBounds, Map as MapLibre } from "maplibre-gl";
import { createContext, useContext, useEffect, useId, useState } from "react";
import type { ResolveColor } from "./colors";

/** Layers stack in this order, whenever each was added. */
export const LEVELS = ["grid", "area", "dot", "route", "marker"] as const;

export interface MapHandle {
  map: MapLibre;
  resolve: ResolveColor;
  /** True once the map has been disposed of, after which it must not be touched. */
  isRemoved: () => boolean;
}

export const MapContext = createContext<MapHandle | undefined>(undefined);

export function useMap(): MapHandle {
  const handle = useContext(MapContext);
  if (!handle) throw new Error("A layer must be a child of a MapView.");
  return handle;
}

/** The visible bounds, updated when the map stops moving. */
export function useBounds(): LngLatBounds {
  const { map } = useMap();
  const [bounds, setBounds] = useState(() => map.getBounds());
  useEffect(() => {
    const subscription = map.on("moveend", () => setBounds(map.getBounds()));
    return () => subscription.unsubscribe();
  }, [map]);
  return bounds;
}

type Unsourced<Layer> = Layer extends { source: string } ? Omit<Layer, "source"> : never;
export type LayersOf = (resolve: ResolveColor) => Unsourced<LayerSpecification>[];

/** Draws `features` with `layersOf`, which must be a constant. Returns what its layers' ids begin with. */
export function useLayers(level: (typeof LEVELS)[number], layersOf: LayersOf, features: Feature[]): string {
  const { map, resolve, isRemoved } = useMap();
  const source = useId();

  useEffect(() => {
    if (isRemoved()) return;
    const layers = layersOf(resolve).map((layer) => ({ ...layer, id: source + layer.id, source }));
    map.addSource(source, { type: "geojson", data: { type: "FeatureCollection", features: [] } });
    for (const layer of layers) map.addLayer(layer, `above-${level}`);
    return () => {
      if (isRemoved()) return;
      for (const { id } of layers) map.removeLayer(id);
      map.removeSource(source);
    };
  }, [map, resolve, isRemoved, source, level, layersOf]);

  useEffect(() => {
    if (!isRemoved())
      void map.getSource<GeoJSONSource>(source)?.setData({ type: "FeatureCollection", features });
  }, [map, isRemoved, source, features]);

  return source;
}
