import Database from "libsql";
import type { GeoPoint } from "#model";
import type { Bounds, OsmFeature } from "#osm";
import { Cutter, encodeTile } from "./cutter.js";
import { shapesOf } from "./layers.js";
import { seaOf } from "./sea.js";
import { ShapeSpool } from "./shape-spool.js";
import { boxOf, MAX_STORED_ZOOM, project, type Position, type TileId } from "./shape.js";

const MAX_DRY_PLACES = 1_000;

/**
 * Draws an extract's features into an SQLite file of vector tiles. Inside a tile with no detail, such as one of open sea,
 * nothing more is stored, and `TileReader` cuts what is asked for from it.
 */
export class TileWriter {
  private readonly spool: ShapeSpool;
  private readonly coastlines: GeoPoint[][] = [];
  /** Where every `dryStep`th street begins. */
  private dryPlaces: Position[] = [];
  private dryStep = 1;
  private streetCount = 0;

  constructor(private readonly file: string) {
    this.spool = new ShapeSpool(`${file}.spool`);
  }

  addFeature(feature: OsmFeature): void {
    const { type, tags, lines } = feature;
    for (const shape of shapesOf(feature)) this.spool.add(shape);
    if (type !== "way") return;
    if (tags.natural === "coastline") this.coastlines.push(lines[0]!);
    if (!tags.highway || !tags.name || tags.bridge || tags.tunnel || this.streetCount++ % this.dryStep)
      return;
    if (this.dryPlaces.push(project(lines[0]![0]!)) < MAX_DRY_PLACES) return;
    this.dryPlaces = this.dryPlaces.filter((_, at) => at % 2 === 0);
    this.dryStep *= 2;
  }

  /** The sea is drawn as far as `bounds`. */
  finish({ south, west, north, east }: Bounds, onProgress: (share: number) => void = () => {}): void {
    const { spool } = this;
    const frame = boxOf([project({ lat: south, lon: west }), project({ lat: north, lon: east })]);
    for (const shape of seaOf(this.coastlines, frame, this.dryPlaces)) spool.add(shape);

    const database = new Database(this.file);
    database.exec(`
      PRAGMA journal_mode = OFF;
      CREATE TABLE tiles (z INTEGER, x INTEGER, y INTEGER, data BLOB, PRIMARY KEY (z, x, y))`);
    const insert = database.prepare("INSERT INTO tiles VALUES (?, ?, ?, ?)");
    let drawn = 0;

    function draw(tile: TileId, inherited: Cutter[]): void {
      const { z, x, y } = tile;
      const hasDetail = spool.hasDetail(tile);
      const shapes = hasDetail ? spool.shapesUnder(tile) : [];
      const cutters =
        shapes.length > 0 ? [...inherited, new Cutter(tile, shapes, MAX_STORED_ZOOM)] : inherited;
      insert.run(z, x, y, encodeTile(cutters, tile));
      if (!hasDetail) return;
      onProgress(++drawn / spool.size);
      if (z === MAX_STORED_ZOOM) return;
      for (const quarter of [0, 1, 2, 3])
        draw({ z: z + 1, x: 2 * x + (quarter & 1), y: 2 * y + (quarter >> 1) }, cutters);
    }
    database.transaction(() => draw({ z: 0, x: 0, y: 0 }, []))();
    database.close();
    spool.remove();
  }
}
