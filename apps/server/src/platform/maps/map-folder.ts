import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { z } from "zod";
import type { Bounds, Gazetteer } from "#places";
import { newId } from "../id.js";
import { EngineCheck } from "../roads/valhalla/engine-check.js";

const mapSchema = z.object({
  format: z.literal(1),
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
});

export type MapFacts = z.output<typeof mapSchema>;
export type LoadedMap = MapFacts & { folder: string };

export const gazetteerFile = (folder: string) => join(folder, "gazetteer.json");
export const tileFolder = (folder: string) => join(folder, "tiles");

export async function readGazetteer(folder: string): Promise<Gazetteer> {
  return JSON.parse(await readFile(gazetteerFile(folder), "utf8")) as Gazetteer;
}

const RECHECK_MS = 250;
/** A folder that is not the map's may be a build under way, or still in another process's use, for this long. */
const LEFTOVER_MS = 3_600_000;

/**
 * The map in a data folder. Each version has a folder that never changes, and one file names the current one, so any
 * number of processes can read the map while another replaces it.
 */
export class MapFolder {
  readonly path: string;
  readonly engine = new EngineCheck();
  private last?: { atMs: number; map: Promise<LoadedMap | undefined> };

  constructor(dataDir: string) {
    this.path = resolve(dataDir, "map");
  }

  current(): Promise<LoadedMap | undefined> {
    if (!this.last || performance.now() - this.last.atMs > RECHECK_MS)
      this.last = { atMs: performance.now(), map: this.read() };
    return this.last.map;
  }

  /** Why the map gives no roads here, if it does not. */
  async roadsProblem({ hasRoads }: MapFacts): Promise<string | null> {
    const fault = await this.engine.fault();
    if (fault) return `${fault.cause} ${fault.remedy}`;
    return hasRoads ? null : "The map was added while no routing engine worked. Add it again for roads.";
  }

  async newVersion(): Promise<{ version: string; folder: string }> {
    const version = newId();
    await mkdir(join(this.path, version), { recursive: true });
    return { version, folder: join(this.path, version) };
  }

  async switchTo(map: MapFacts): Promise<void> {
    const previous = await this.read().catch(() => undefined);
    const draft = join(this.path, map.version, "map.json");
    await writeFile(draft, JSON.stringify(map));
    await rename(draft, join(this.path, "map.json"));
    this.last = undefined;
    for (const name of await readdir(this.path)) {
      if (["map.json", map.version, previous?.version].includes(name)) continue;
      const path = join(this.path, name);
      const changedAtMs = await stat(path).then(
        ({ mtimeMs }) => mtimeMs,
        () => Infinity,
      );
      if (Date.now() - changedAtMs > LEFTOVER_MS) await rm(path, { recursive: true, force: true });
    }
  }

  private async read(): Promise<LoadedMap | undefined> {
    const text = await readFile(join(this.path, "map.json"), "utf8").catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (text === undefined) return undefined;
    const map = mapSchema.parse(JSON.parse(text));
    return { ...map, folder: join(this.path, map.version) };
  }
}
