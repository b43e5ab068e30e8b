import type { GeoPoint } from "#model";
import { AddressIndex, type AddressSearch } from "#places";
import { contains } from "../../domain/zones/contains.js";

export interface AddressTask {
  file: string;
  text: string;
  area: readonly GeoPoint[];
}

let open: { file: string; index: AddressIndex } | undefined;

export default function find({ file, text, area }: AddressTask): AddressSearch {
  if (open?.file !== file) {
    const index = AddressIndex.open(file);
    open?.index.close();
    open = { file, index };
  }
  return open.index.find(text, (at) => contains(area, at));
}
