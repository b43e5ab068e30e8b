import { gunzipSync, gzipSync } from "node:zlib";
import { classifyRings, VectorTile } from "@mapbox/vector-tile";
import { GeoJSONVT } from "@maplibre/geojson-vt";
import { fromGeojsonVt, type Feature as TileFeature } from "@maplibre/vt-pbf";
import type { FeatureCollection, Geometry } from "geojson";
import Pbf from "pbf";
import { WORLD, type Layer, type Position, type Shape, type TileId } from "./shape.js";

const EXTENT = 4096;
/** Tiles reach this share of their side into their neighbours, so that wide lines meet. */
export const OVERLAP = 1 / 64;
/** Further out than this, names would make up most of a tile and few would be shown. */
const ROAD_NAMES_ZOOM = 13;

// The package's own declarations do not resolve by Node's rules for modules.
interface TileIndex {
  getTile(z: number, x: number, y: number): { features: TileFeature[] } | null;
}
const TileIndex = GeoJSONVT as new (data: FeatureCollection, options: object) => TileIndex;

/** Clips and simplifies some shapes for the tile `root`, and for any tile inside it down to `maxZoom`. */
export class Cutter {
  private readonly index: TileIndex;

  constructor(
    private readonly root: TileId,
    private readonly shapes: readonly Shape[],
    maxZoom: number,
  ) {
    const scale = 2 ** root.z / WORLD;
    const inRoot = ([x, y]: Position) => [x * scale - root.x, y * scale - root.y];
    const features = shapes.map(({ kind, lines }, shape) => {
      const coordinates = lines.map((line) => line.map(inRoot));
      const geometry: Geometry =
        kind === "point"
          ? { type: "Point", coordinates: coordinates[0]![0]! }
          : { type: kind === "line" ? "MultiLineString" : "Polygon", coordinates };
      return { type: "Feature" as const, geometry, properties: { shape } };
    });
    this.index = new TileIndex(
      { type: "FeatureCollection", features },
      {
        ...{ coordinates: "unitSquare", wrap: false, extent: EXTENT, buffer: EXTENT * OVERLAP },
        ...{ maxZoom: maxZoom - root.z, indexMaxZoom: 0 },
      },
    );
  }

  cut({ z, x, y }: TileId): { layer: Layer; feature: TileFeature }[] {
    const depth = z - this.root.z;
    const tile = this.index.getTile(depth, x - this.root.x * 2 ** depth, y - this.root.y * 2 ** depth);
    return (tile?.features ?? []).flatMap((feature) => {
      const { layer, minZoom, properties } = this.shapes[feature.tags!.shape as number]!;
      const tags = layer === "road" && z < ROAD_NAMES_ZOOM ? { ...properties, name: undefined } : properties;
      return z < minZoom ? [] : { layer, feature: { ...feature, tags: tags ?? {} } };
    });
  }
}

/** A Mapbox vector tile, compressed with gzip. */
export function encodeTile(cutters: readonly Cutter[], tile: TileId): Buffer {
  const layers: Record<string, { features: TileFeature[] }> = {};
  for (const { layer, feature } of cutters.flatMap((cutter) => cutter.cut(tile)))
    (layers[layer] ??= { features: [] }).features.push(feature);
  return gzipSync(fromGeojsonVt(layers, { version: 2, extent: EXTENT }));
}

/** The shapes of a tile that reach `part`, which is a tile inside it. */
export function decodeTile(bytes: Uint8Array, tile: TileId, part = tile): Shape[] {
  const side = EXTENT / 2 ** (part.z - tile.z);
  const [left, top] = [part.x * side - tile.x * EXTENT, part.y * side - tile.y * EXTENT];
  const reaches = (from: number, to: number, edge: number) =>
    to >= edge - side * OVERLAP && from <= edge + side * (1 + OVERLAP);
  const scale = WORLD / 2 ** tile.z;
  const inWorld = ({ x, y }: { x: number; y: number }): Position => [
    (tile.x + x / EXTENT) * scale,
    (tile.y + y / EXTENT) * scale,
  ];
  const shapes: Shape[] = [];
  for (const [name, layer] of Object.entries(new VectorTile(new Pbf(gunzipSync(bytes))).layers)) {
    for (let at = 0; at < layer.length; at++) {
      const feature = layer.feature(at);
      const [west, north, east, south] = feature.bbox();
      if (!reaches(west!, east!, left) || !reaches(north!, south!, top)) continue;
      const kind = feature.type === 1 ? "point" : feature.type === 2 ? "line" : "area";
      const geometry = feature.loadGeometry();
      for (const piece of kind === "area" ? classifyRings(geometry) : [geometry]) {
        const lines = piece.map((line) => line.map(inWorld));
        shapes.push({ layer: name as Layer, minZoom: 0, kind, lines, properties: feature.properties });
      }
    }
  }
  return shapes;
}
