import { pathToFileURL } from "node:url";
import Database from "libsql";
import { Cutter, decodeTile, encodeTile } from "./cutter.js";
import type { TileId } from "./shape.js";

/** Gives any tile of the world from a file that `TileWriter` wrote. */
export class TileReader {
  private readonly database: Database.Database;
  private readonly select: Database.Statement;

  constructor(file: string) {
    // The file never changes, so it needs no locks, which a shared volume may not have.
    this.database = new Database(`${pathToFileURL(file).href}?immutable=1&mode=ro`);
    this.select = this.database.prepare("SELECT data FROM tiles WHERE z = ? AND x = ? AND y = ?");
  }

  /** A Mapbox vector tile, compressed with gzip. One that is not stored is cut from the closest that holds it. */
  read(tile: TileId): Uint8Array {
    for (let { z, x, y } = tile; z >= 0; z--, x >>= 1, y >>= 1) {
      const row = this.select.get(z, x, y) as { data: ArrayBuffer } | undefined;
      if (!row) continue;
      const [bytes, stored] = [new Uint8Array(row.data), { z, x, y }];
      return z === tile.z
        ? bytes
        : encodeTile([new Cutter(stored, decodeTile(bytes, stored, tile), tile.z)], tile);
    }
    throw new Error("The file of tiles has none.");
  }

  close(): void {
    this.database.close();
  }
}
