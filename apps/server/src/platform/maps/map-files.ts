import { join } from "node:path";
import { z } from "zod";
import type { Bounds } from "#osm";

export const mapSchema = z.object({
  /** Format 1 has a gazetteer and roads, but no address index, streets to draw or copy of the extract. */
  format: z.literal([1, 2]),
  /** The name of its folder. */
  version: z.string().regex(/^\w+$/),
  fileName: z.string(),
  addedAt: z.coerce.date(),
  bounds: z.object({
    south: z.number(),
    west: z.number(),
    north: z.number(),
    east: z.number(),
  }) satisfies z.ZodType<Bounds>,
  addressCount: z.number(),
  streetCount: z.number(),
  placeCount: z.number(),
  hasRoads: z.boolean(),
  /** The demo's town, which owes OpenStreetMap no credit. */
  invented: z.boolean().default(false),
});

export type MapFacts = z.output<typeof mapSchema>;
export type MapContents = Pick<MapFacts, "bounds" | "addressCount" | "streetCount" | "placeCount">;
export type LoadedMap = MapFacts & { folder: string };

export const drawsStreets = ({ format }: MapFacts) => format >= 2;

/** What is in the folder of one version of the map. */
export const mapFiles = (folder: string) => ({
  extract: join(folder, "extract.osm.pbf"),
  addresses: join(folder, "addresses.sqlite"),
  streets: join(folder, "streets.sqlite"),
  roads: join(folder, "tiles"),
  gazetteer: join(folder, "gazetteer.json"),
});
