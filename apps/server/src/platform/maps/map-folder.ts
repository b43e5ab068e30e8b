import { constants, existsSync } from "node:fs";
import { access, mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { newId } from "../id.js";
import { EngineCheck } from "../roads/valhalla/engine-check.js";
import { runBuilder } from "./builder.js";
import { mapFiles, mapSchema, type LoadedMap, type MapFacts } from "./map-files.js";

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
  private readonly indexing = new Map<string, Promise<string>>();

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

  /** The file of the map's address index. For a map in format 1 it is made here, once. */
  async addressIndexOf({ format, folder }: LoadedMap): Promise<string> {
    if (format > 1) return mapFiles(folder).addresses;
    if (!this.indexing.has(folder)) {
      const index = indexGazetteer(folder);
      this.indexing.set(folder, index);
      index.catch(() => this.indexing.delete(folder));
    }
    return this.indexing.get(folder)!;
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

/** Other processes may be doing the same, so the index gets its name only once it is whole. */
async function indexGazetteer(folder: string): Promise<string> {
  const { gazetteer, addresses } = mapFiles(folder);
  if (existsSync(addresses)) return addresses;
  const isWritable = await access(folder, constants.W_OK).then(
    () => true,
    () => false,
  );
  const scratch = await mkdtemp(join(isWritable ? folder : tmpdir(), "tiffin-index-"));
  const index = mapFiles(scratch).addresses;
  try {
    await runBuilder({ gazetteer, index });
    if (!isWritable) return index;
    await rename(index, addresses);
    return addresses;
  } finally {
    if (isWritable) await rm(scratch, { recursive: true, force: true });
  }
}
