import { writeFile } from "node:fs/promises";
import { parentPort, workerData } from "node:worker_threads";
import { extractGazetteer, MapFileError } from "#places";
import { gazetteerFile, type MapFacts } from "./map-folder.js";

export type GazetteerMessage =
  | { share: number }
  | { refusal: string }
  | { facts: Pick<MapFacts, "bounds" | "addressCount" | "streetCount" | "placeCount"> };

const { file, folder } = workerData as { file: string; folder: string };
const post = (message: GazetteerMessage) => parentPort!.postMessage(message);

try {
  const { bounds, ...gazetteer } = await extractGazetteer(file, (share) => post({ share }));
  await writeFile(gazetteerFile(folder), JSON.stringify(gazetteer));
  const { addresses, streets, places } = gazetteer;
  post({
    facts: {
      bounds,
      addressCount: addresses.length,
      streetCount: new Set(streets.map(({ name }) => name)).size,
      placeCount: places.length,
    },
  });
} catch (error) {
  if (!(error instanceof MapFileError)) throw error;
  post({ refusal: error.message });
}
