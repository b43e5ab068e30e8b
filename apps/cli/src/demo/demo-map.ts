import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { inventTown, writePbf } from "#osm";
import { readGazetteer } from "#places";
import { addMap, type LoadedMap, type MapFolder } from "#server";
import { GENERATED_CITY } from "#simulator";
import { addMapWithProgress } from "../add-map.js";
import { CityOnMap } from "./city-on-map.js";

async function gazetteerOf(maps: MapFolder, map: LoadedMap) {
  return readGazetteer(await maps.addressIndexOf(map));
}

export async function cityOnExtract(maps: MapFolder, file: string): Promise<CityOnMap> {
  return new CityOnMap(await gazetteerOf(maps, await addMapWithProgress(maps, file)));
}

/** Writes a town as an extract where the generated days lie, and adds it as any other map is added. */
export async function cityInInventedTown(maps: MapFolder, seed: number): Promise<CityOnMap> {
  const { name, nodes, ways } = inventTown({ centre: GENERATED_CITY.centre, seed });
  const file = join(maps.path, `${name}.osm.pbf`);
  await mkdir(maps.path, { recursive: true });
  await writePbf(file, [...nodes, ...ways]);
  await addMap(maps, file, `${name}.osm.pbf`, () => {}, { invented: true });
  await rm(file);
  return new CityOnMap(await gazetteerOf(maps, (await maps.current())!), { ...GENERATED_CITY, scale: 1 });
}
