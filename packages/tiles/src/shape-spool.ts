import { rmSync } from "node:fs";
import Database from "libsql";
import { OVERLAP } from "./cutter.js";
import { boxOf, longerSideOf, MAX_STORED_ZOOM, WORLD, type Shape, type TileId } from "./shape.js";

const MAX_WAITING_CHARACTERS = 30e6;
const LEAST_SIDE = WORLD / 2 ** MAX_STORED_ZOOM;

/** A number for each tile up to `MAX_STORED_ZOOM`. */
const keyOf = ({ z, x, y }: TileId) => (x * 2 ** MAX_STORED_ZOOM + y) * 16 + z;

/**
 * Sorts shapes by tile on disk, so that a city is drawn a part at a time. A shape is filed under the tiles that it touches
 * at its `minZoom`, or further out if those would be many, and holds for the tiles inside them too.
 */
export class ShapeSpool {
  private readonly database: Database.Database;
  private readonly select: Database.Statement;
  private readonly waiting = new Map<number, string[]>();
  private waitingCharacters = 0;
  /** The tiles in which a shape is filed or has a corner, and all that hold those. */
  private readonly detailed = new Set<number>();

  constructor(private readonly file: string) {
    this.database = new Database(file);
    this.database.exec(`
      PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
      CREATE TABLE batches (tile INTEGER, shapes TEXT);
      CREATE INDEX batches_of_tile ON batches (tile)`);
    this.select = this.database.prepare("SELECT shapes FROM batches WHERE tile = ?");
  }

  add(shape: Shape): void {
    const box = boxOf(shape.lines[0]!);
    const z = Math.max(0, Math.min(shape.minZoom, Math.floor(Math.log2((2 * WORLD) / longerSideOf(box)))));
    const indexOf = (value: number, margin: number) =>
      Math.max(0, Math.min(2 ** z - 1, Math.floor((value / WORLD) * 2 ** z + margin)));
    const text = JSON.stringify(shape);
    for (let x = indexOf(box.left, -OVERLAP); x <= indexOf(box.right, OVERLAP); x++) {
      for (let y = indexOf(box.top, -OVERLAP); y <= indexOf(box.bottom, OVERLAP); y++) {
        const key = keyOf({ z, x, y });
        (this.waiting.get(key) ?? this.waiting.set(key, []).get(key)!).push(text);
        this.waitingCharacters += text.length;
        this.markDetailed({ z, x, y });
      }
    }
    // At the closest zoom, those tiles hold all of its corners already.
    for (const line of z < MAX_STORED_ZOOM ? shape.lines : [])
      for (const [x, y] of line)
        this.markDetailed({
          z: MAX_STORED_ZOOM,
          x: Math.floor(x / LEAST_SIDE),
          y: Math.floor(y / LEAST_SIDE),
        });
    if (this.waitingCharacters > MAX_WAITING_CHARACTERS) this.flush();
  }

  /** Whether the tiles inside this one can show more than it does. */
  hasDetail = (tile: TileId): boolean => this.detailed.has(keyOf(tile));

  /** How many tiles have detail. */
  get size(): number {
    return this.detailed.size;
  }

  shapesUnder(tile: TileId): Shape[] {
    if (this.waiting.size > 0) this.flush();
    const batches = this.select.all(keyOf(tile)) as { shapes: string }[];
    return batches.flatMap(({ shapes }) => JSON.parse(shapes) as Shape[]);
  }

  remove(): void {
    this.database.close();
    rmSync(this.file, { force: true });
  }

  private markDetailed({ z, x, y }: TileId): void {
    if (z < 0 || this.hasDetail({ z, x, y })) return;
    this.detailed.add(keyOf({ z, x, y }));
    this.markDetailed({ z: z - 1, x: x >> 1, y: y >> 1 });
  }

  private flush(): void {
    const insert = this.database.prepare("INSERT INTO batches VALUES (?, ?)");
    this.database.transaction(() => {
      for (const [key, shapes] of this.waiting) insert.run(key, `[${shapes.join()}]`);
    })();
    this.waiting.clear();
    this.waitingCharacters = 0;
  }
}
