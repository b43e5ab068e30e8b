import { createRequire } from "node:module";
import { Piscina } from "piscina";
import type { TileId } from "#tiles";
import { ApiError } from "../../platform/errors.js";
import { mapFiles, type LoadedMap } from "../../platform/maps/map-files.js";
import type { TileTask } from "./tile-thread.js";

/** Anyone may ask for tiles, so those that wait are limited. */
const MAX_WAITING = 1_000;

/** Reads the map's vector tiles in a thread of their own. */
export class StreetTiles {
  private readonly thread = new Piscina<TileTask, Uint8Array>({
    filename: createRequire(import.meta.url).resolve("#built/apps/server/src/services/maps/tile-thread.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60 * 60_000,
  });

  async read({ folder }: LoadedMap, tile: TileId, gzip: boolean): Promise<Buffer> {
    if (this.thread.queueSize >= MAX_WAITING)
      throw new ApiError("RATE_LIMITED", "Too many tiles are waiting.", undefined, { retryAfterSeconds: 5 });
    return Buffer.from(await this.thread.run({ file: mapFiles(folder).streets, tile, gzip }));
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}
