import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { OSMTransform } from "osm-pbf-parser-node";

/** A file that is no usable extract. The message is for the user. */
export class MapFileError extends Error {}

export type Tags = Record<string, string | undefined>;

export type OsmElement = { id: number; tags?: Tags } & (
  | { type: "node"; lat: number; lon: number }
  | { type: "way"; refs: number[] }
  | { type: "relation"; members: { type: string; ref: number; role: string }[] }
);

/** Calls `visit` for each element of a PBF file, and `onProgress` with the share that has been read. */
export async function readOsmFile(
  file: string,
  visit: (element: OsmElement) => void,
  onProgress: (share: number) => void,
): Promise<void> {
  const { size } = await stat(file);
  const parser = new OSMTransform();
  let bytesRead = 0;
  if (size === 0) throw new MapFileError("The file is empty.");

  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    if (bytesRead === 0 && !chunk.subarray(0, 64).includes("OSMHeader")) {
      throw new MapFileError(
        "This is not an OpenStreetMap extract in PBF format, whose name ends in .osm.pbf.",
      );
    }
    // The parser throws where it should report, so it is driven by hand and not through a pipeline.
    const batches: OsmElement[][] = [];
    orDamaged(() => {
      parser.write(chunk);
      for (let batch; (batch = parser.read() as OsmElement[] | null);) batches.push(batch);
    });
    for (const batch of batches) for (const element of batch) visit(element);
    onProgress((bytesRead += chunk.length) / size);
  }
  orDamaged(() => parser._flush(() => undefined));
}

function orDamaged(step: () => void): void {
  try {
    step();
  } catch (cause) {
    throw new MapFileError("The extract is cut off or damaged. Download it again.", { cause });
  }
}
