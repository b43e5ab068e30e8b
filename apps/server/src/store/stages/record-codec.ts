import { promisify } from "node:util";
import { brotliCompress, brotliDecompress, constants } from "node:zlib";
import { RECORD_FORMAT_VERSION, type StagePublished, type StageSolve } from "../../domain/stages/record.js";
import type { StageRecord } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";

const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);

export async function compressRecord(part: StageSolve | StagePublished): Promise<Uint8Array<ArrayBuffer>> {
  const text = JSON.stringify(part);
  // Each chunk of output costs a turn of the event loop, and a stage waits for this under its zone's lock.
  const chunkSize = Math.max(constants.Z_DEFAULT_CHUNK, text.length >> 1);
  return new Uint8Array(await compress(text, { chunkSize, params: { [constants.BROTLI_PARAM_QUALITY]: 3 } }));
}

export async function decompressRecord(
  record: StageRecord,
): Promise<StageSolve & { published: StagePublished }> {
  if (record.formatVersion > RECORD_FORMAT_VERSION) {
    throw new ApiError("INVALID_INPUT", "This stage was recorded by a newer version of Tiffin.");
  }
  const [solve, published] = await Promise.all([decompress(record.solve), decompress(record.published)]);
  return {
    ...(JSON.parse(solve.toString()) as StageSolve),
    published: JSON.parse(published.toString()) as StagePublished,
  };
}
