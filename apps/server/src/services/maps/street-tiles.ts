import type { TileId } from "#tiles";
import { ApiError } from "../../platform/errors.js";
import { mapFiles, type LoadedMap } from "../../platform/maps/map-files.js";
import { mapReaderThread } from "../../platform/maps/reader-thread.js";
import type { TileTask } from "./tile-thread.js";

/** Anyone may ask for tiles, so those that wait are limited. */
const MAX_WAITING = 1_000;

/** Reads the map's vector tiles in a thread of their own. */
export class StreetTiles {
  private readonly thread = mapReaderThread<TileTask, Uint8Array>("services/maps/tile-thread.js");

  async read({ folder }: LoadedMap, tile: TileId, gzip: boolean): Promise<Buffer> {
    if (this.thread.queueSize >= MAX_WAITING)
      throw new ApiError("RATE_LIMITED", "Too many tiles are waiting.", undefined, { retryAfterSeconds: 5 });
    return Buffer.from(await this.thread.run({ file: mapFiles(folder).streets, tile, gzip }));
  }

  stop(): Promise<void> {
    return this.thread.destroy();
  }
}
