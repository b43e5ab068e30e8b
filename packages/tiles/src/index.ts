export { decodeTile } from "./cutter.js";
export { MAX_STORED_ZOOM, tileAt, type TileId } from "./shape.js";
export { TileReader } from "./tile-reader.js";
export { TileWriter } from "./tile-writer.js";
