import { msg } from "#messages";
import { once } from "node:events";
import { rm, stat, symlink, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { ApiError } from "../errors.js";
import { valhallaConfig } from "../roads/valhalla/config.js";
import { spawnWithMemoryLimit, tileBuilder, valhallaFolder } from "../roads/valhalla/install.js";
import type { GazetteerMessage } from "./gazetteer-thread.js";
import { tileFolder, type MapFacts, type MapFolder } from "./map-folder.js";

const MAX_MAP_BYTES = 200 * 2 ** 20;
const MAX_HEAP_MB = 2048;
const SMALLER = "Take an extract of the city alone.";

export type MapProgress = (step: string, share: number) => void;

export function checkMapSize(bytes: number): void {
  if (bytes > MAX_MAP_BYTES)
    throw new ApiError(
      "LIMIT_EXCEEDED",
      `A map file can be at most ${MAX_MAP_BYTES / 2 ** 20} MB. ${SMALLER}`,
    );
}

/**
 * Builds the address index and the road tiles beside the map in use, which is replaced only once both are whole. Where
 * the routing engine does not load, the map has addresses alone.
 */
export async function addMap(
  maps: MapFolder,
  file: string,
  fileName: string,
  onProgress: MapProgress,
): Promise<MapFacts> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) throw new ApiError("INVALID_INPUT", `There is no file ${file}.`);
  checkMapSize(found.size);
  const { version, folder } = await maps.newVersion();
  try {
    const facts = await buildGazetteer(file, folder, (share) =>
      onProgress(msg("Reading addresses"), share / 2),
    );
    onProgress(msg("Building roads"), 0.5);
    const hasRoads = (await maps.engine.checkNow()) === null;
    if (hasRoads) await buildTiles(file, folder);
    const map = { format: 1 as const, version, fileName, addedAt: new Date(), ...facts, hasRoads };
    await maps.switchTo(map);
    onProgress(msg("Building roads"), 1);
    return map;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

function buildGazetteer(file: string, folder: string, onProgress: (share: number) => void) {
  const script = createRequire(import.meta.url).resolve(
    "#built/apps/server/src/platform/maps/gazetteer-thread.js",
  );
  return new Promise<Extract<GazetteerMessage, { facts: unknown }>["facts"]>((done, fail) => {
    new Worker(script, {
      workerData: { file, folder },
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    })
      .on("message", (message: GazetteerMessage) => {
        if ("share" in message) onProgress(message.share);
        else if ("refusal" in message) fail(new ApiError("INVALID_INPUT", message.refusal));
        else done(message.facts);
      })
      .on("error", (error: NodeJS.ErrnoException) => {
        const isTooLarge = error.code === "ERR_WORKER_OUT_OF_MEMORY";
        fail(
          isTooLarge
            ? new ApiError("LIMIT_EXCEEDED", `The extract has too many addresses to index. ${SMALLER}`)
            : error,
        );
      })
      .on("exit", () => fail(new Error("The thread that reads addresses ended with no result.")));
  });
}

async function buildTiles(file: string, folder: string): Promise<void> {
  // The builder goes by the file's ending.
  const [config, input] = [join(folder, "valhalla.json"), join(folder, "input.osm.pbf")];
  await writeFile(config, JSON.stringify(valhallaConfig(tileFolder(folder))));
  await symlink(resolve(file), input);
  const builder = spawnWithMemoryLimit(tileBuilder(valhallaFolder()!), ["-c", config, input], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let output = "";
  builder.stderr!.on("data", (chunk: Buffer) => (output = (output + chunk.toString()).slice(-300)));
  const [code] = (await once(builder, "close")) as [number | null];
  await Promise.all([rm(config), rm(input)]);
  if (code === 0) return;
  throw new ApiError(
    "INVALID_INPUT",
    `The roads could not be built from this extract. It may be damaged, or too large for the memory or the disk. ${output.trim()}`.trim(),
  );
}
