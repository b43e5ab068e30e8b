import type { GeoPoint } from "#model";
import { AddressIndex, type AddressSearch } from "#places";
import { contains } from "../../domain/zones/area.js";
import { readGazetteer } from "../../platform/maps/map-folder.js";

let loaded: { folder: string; index: AddressIndex } | undefined;

export default async function find({
  folder,
  text,
  area,
}: {
  folder: string;
  text: string;
  area: readonly GeoPoint[];
}): Promise<AddressSearch> {
  if (loaded?.folder !== folder) loaded = { folder, index: new AddressIndex(await readGazetteer(folder)) };
  return loaded.index.find(text, (at) => contains(area, at));
}
