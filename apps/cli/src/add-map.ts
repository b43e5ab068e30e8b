import { basename } from "node:path";
import { addMap, MapFolder, type LoadedMap } from "#server";
import { startProgress } from "./progress.js";

export async function addMapWithProgress(dataDir: string, file: string): Promise<LoadedMap> {
  const maps = new MapFolder(dataDir);
  const progress = startProgress("of the map", 100);
  await addMap(maps, file, basename(file), (_step, share) =>
    progress.update(Math.round(share * 100)),
  ).finally(() => progress.stop());
  const map = (await maps.current())!;
  const problem = await maps.roadsProblem(map);
  if (problem) console.error(problem);
  return map;
}
