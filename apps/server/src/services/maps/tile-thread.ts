import { gunzipSync } from "node:zlib";
import { TileReader, type TileId } from "#tiles";

export interface TileTask {
  file: string;
  tile: TileId;
  gzip: boolean;
}

let open: { file: string; reader: TileReader } | undefined;

export default function read({ file, tile, gzip }: TileTask): Uint8Array {
  if (open?.file !== file) {
    const reader = new TileReader(file);
    open?.reader.close();
    open = { file, reader };
  }
  const bytes = open.reader.read(tile);
  return gzip ? bytes : gunzipSync(bytes);
}
