// The process in which a map's files are built, so that the gigabytes that a city takes are never a server's.
import { readFile } from "node:fs/promises";
import { copyAsPbf, MapFileError, readFeatures, type OsmFeature } from "#osm";
import { GazetteerWriter, type Gazetteer } from "#places";
import { TileWriter } from "#tiles";
import type { BuilderMessage, BuilderTask } from "./builder.js";
import { mapFiles } from "./map-files.js";

const post = (message: BuilderMessage) => process.send!(message);

/** Reports a step's progress a hundredth at a time. */
function progressOf(step: "unpacking" | "reading" | "drawing") {
  let reported = -1;
  return (share: number) => {
    if (share >= reported + 0.01) post({ step, share: (reported = share) });
  };
}

async function build(extract: string, folder: string): Promise<void> {
  const files = mapFiles(folder);
  await copyAsPbf(extract, files.extract, progressOf("unpacking"));
  const [addresses, streets] = [new GazetteerWriter(files.addresses), new TileWriter(files.streets)];
  const add = (feature: OsmFeature) => {
    addresses.addFeature(feature);
    streets.addFeature(feature);
  };
  await readFeatures(files.extract, add, progressOf("reading"));
  const contents = addresses.finish();
  post({ contents });
  streets.finish(contents.bounds, progressOf("drawing"));
}

async function indexGazetteer(gazetteer: string, index: string): Promise<void> {
  const writer = new GazetteerWriter(index);
  writer.addGazetteer(JSON.parse(await readFile(gazetteer, "utf8")) as Gazetteer);
  writer.finish();
}

process.on("disconnect", () => process.exit());
const task = JSON.parse(process.argv[2]!) as BuilderTask;
try {
  await ("extract" in task ? build(task.extract, task.folder) : indexGazetteer(task.gazetteer, task.index));
  post({ isDone: true });
} catch (error) {
  const { message, stack, code } = error as NodeJS.ErrnoException;
  post(error instanceof MapFileError ? { refusal: message } : { fault: stack ?? message, code });
}
