import { basename } from "node:path";
import { addMap, type AddMapOptions, type LoadedMap, type MapFolder } from "#server";
import { startProgress } from "./progress.js";

/** The bar makes way for `approve`, which may ask a question. */
export async function addMapWithProgress(
  maps: MapFolder,
  file: string,
  { approve }: AddMapOptions = {},
): Promise<LoadedMap> {
  let progress = startProgress("of the map", 100);
  await addMap(maps, file, basename(file), (_step, share) => progress.update(Math.round(share * 100)), {
    async approve(contents) {
      if (!approve) return;
      progress.stop();
      await approve(contents);
      progress = startProgress("of the map", 100);
    },
  }).finally(() => progress.stop());
  const map = (await maps.current())!;
  const problem = await maps.roadsProblem(map);
  if (problem) console.error(problem);
  return map;
}
