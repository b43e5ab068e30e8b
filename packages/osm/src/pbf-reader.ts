import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { MapFileError, type OsmElement } from "./elements.js";

/** Everything in a chunk is unpacked at once, and takes hundreds of times its size. */
const CHUNK_BYTES = 128 * 1024;

export const startsAsPbf = (start: Buffer) => start.subarray(0, 64).includes("OSMHeader");

interface ReadOptions {
  /** Leaves out the tags of nodes and ways, which is quicker. */
  bare?: boolean;
  /** Is given the share of the file that has been read. */
  onProgress?: (share: number) => void;
}

/** Calls `visit` for each element of a PBF file. */
export async function readPbf(
  file: string,
  visit: (element: OsmElement) => void,
  { bare = false, onProgress }: ReadOptions = {},
): Promise<void> {
  const [{ size }, { OSMTransform }] = await Promise.all([stat(file), import("osm-pbf-parser-node")]);
  const parser = new OSMTransform({ withTags: { node: !bare, way: !bare, relation: true } });
  let bytesRead = 0;
  if (size === 0) throw new MapFileError("The file is empty.");

  for await (const chunk of createReadStream(file, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
    if (bytesRead === 0 && !startsAsPbf(chunk))
      throw new MapFileError("This is not an OpenStreetMap extract in PBF format.");
    // The parser throws where it should report, so it is driven by hand and not through a pipeline.
    const batches: OsmElement[][] = [];
    orDamaged(() => {
      parser.write(chunk);
      for (let batch; (batch = parser.read() as OsmElement[] | null);) batches.push(batch);
    });
    // The file's header comes as an element with no type.
    for (const batch of batches) for (const element of batch) if (element.type) visit(element);
    bytesRead += chunk.length;
    onProgress?.(bytesRead / size);
  }
  orDamaged(() => parser._flush(() => undefined));
}

export const damagedFile = (cause: unknown) =>
  new MapFileError("The extract is cut off or damaged. Download it again.", { cause });

function orDamaged(step: () => void): void {
  try {
    step();
  } catch (cause) {
    throw damagedFile(cause);
  }
}
