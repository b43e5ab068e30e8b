import { rmSync } from "node:fs";
import { rm, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { msg } from "#messages";
import { ApiError } from "../errors.js";
import { buildRoads } from "../roads/valhalla/build-roads.js";
import { runBuilder, TAKE_A_SMALLER_ONE } from "./builder.js";
import { mapFiles, type MapContents, type MapFacts } from "./map-files.js";
import type { MapFolder } from "./map-folder.js";

const MAX_MAP_BYTES = 200 * 2 ** 20;

/** Each step's name, and the part of the whole that it takes. */
const STEPS = {
  unpacking: { name: msg("Reading the file"), from: 0, to: 0.1 },
  reading: { name: msg("Reading addresses"), from: 0.1, to: 0.55 },
  drawing: { name: msg("Drawing streets"), from: 0.6, to: 0.8 },
  roads: { name: msg("Building roads"), from: 0.8, to: 1 },
};

export interface AddMapOptions {
  /** Is called once it is known what the map covers, and refuses the map by throwing. */
  approve?: (contents: MapContents) => Promise<void>;
  invented?: boolean;
}

export function checkMapSize(bytes: number): void {
  if (bytes > MAX_MAP_BYTES)
    throw new ApiError(
      "LIMIT_EXCEEDED",
      `A map file can be at most ${MAX_MAP_BYTES / 2 ** 20} MB. ${TAKE_A_SMALLER_ONE}`,
    );
}

/**
 * Builds the address index, the streets' tiles and the roads beside the map in use, which is replaced only once all are
 * whole. Where the routing engine does not load, the map has no roads.
 */
export async function addMap(
  maps: MapFolder,
  file: string,
  fileName: string,
  onProgress: (step: string, share: number) => void,
  { approve, invented = false }: AddMapOptions = {},
): Promise<MapFacts> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) throw new ApiError("INVALID_INPUT", `There is no file ${file}.`);
  checkMapSize(found.size);
  function advance(step: keyof typeof STEPS, share: number): void {
    const { name, from, to } = STEPS[step];
    onProgress(name, from + share * (to - from));
  }

  const { version, folder } = await maps.newVersion();
  // A city's unfinished files take gigabytes. The retries are for those that a builder is still writing.
  const discard = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once("exit", discard);
  try {
    let contents!: MapContents;
    const engineFault = maps.engine.checkNow();
    advance("unpacking", 0);
    await runBuilder({ extract: resolve(file), folder }, async (report) => {
      if ("step" in report) return advance(report.step, report.share);
      contents = report.contents;
      await approve?.(contents);
    });
    advance("roads", 0);
    const hasRoads = (await engineFault) === null;
    if (hasRoads) await buildRoads(mapFiles(folder), contents.bounds);
    const map = {
      format: 2 as const,
      version,
      fileName,
      addedAt: new Date(),
      ...contents,
      hasRoads,
      invented,
    };
    process.off("exit", discard);
    await maps.switchTo(map);
    advance("roads", 1);
    return map;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    process.off("exit", discard);
    throw error;
  }
}
