import type { Tags } from "#osm";
import { isEastAsian } from "../text/east-asian.js";
import { wordsOf } from "../text/tokens.js";
import type { LocalityKind } from "./schema.js";

const PLACE_KEYS = [
  "amenity",
  "shop",
  "tourism",
  "office",
  "building",
  "leisure",
  "craft",
  "healthcare",
  "place",
];
const AREA_KINDS = ["park", "university", "garden", "nature_reserve", "golf_course", "marina"];
const FOOD_KINDS = ["restaurant", "fast_food", "cafe"];

export const isPlace = (tags: Tags) => PLACE_KEYS.some((key) => key in tags) || tags.railway === "station";
export const isArea = (tags: Tags) =>
  "place" in tags || AREA_KINDS.includes(tags.leisure ?? tags.amenity ?? "");
export const servesFood = (tags: Tags) => FOOD_KINDS.includes(tags.amenity ?? "");

export function otherNamesOf(tags: Tags): string[] {
  const names = Object.entries(tags).flatMap(([key, name]) =>
    /^(name:[a-z]{2}|name:zh-Han[st]|alt_name|short_name)$/.test(key) && name ? name.split(";") : [],
  );
  return [...new Set(names)].filter((name) => name !== tags.name);
}

/** What the numbers of a house are counted in: a street, or a village or a block, where they follow no line. */
export function addressOf(tags: Tags): { street?: string; numbers: string[]; isOnStreet: boolean } {
  const numbers = (tags["addr:housenumber"] ?? "")
    .split(/;|,(?! *(?:к|стр|с|лит))/)
    .map((number) => number.trim())
    .filter(Boolean);
  const [street, block] = [tags["addr:street"], tags["addr:block_number"]];
  if (street || !block)
    return { street: street ?? tags["addr:place"], numbers, isOnStreet: !!street || !tags["addr:place"] };

  // A Japanese address is a quarter and then three numbers, the first of which is mapped with the quarter's name.
  const words = wordsOf(
    `${tags["addr:quarter"] ?? ""} ${tags["addr:neighbourhood"] ?? tags["addr:place"] ?? ""}`,
  );
  const quarter = [...new Set(words.filter(isEastAsian))].join("") || undefined;
  const first = words.filter((word) => /^\d+$/.test(word));
  return {
    street: quarter,
    numbers: quarter ? numbers.map((number) => [...first, block, number].join("-")) : [],
    isOnStreet: false,
  };
}

const PLACE_REACHES: Record<string, [LocalityKind, meters: number]> = {
  city: ["city", 40_000],
  town: ["city", 10_000],
  borough: ["other", 15_000],
  village: ["other", 5_000],
  suburb: ["other", 5_000],
  hamlet: ["other", 3_000],
  quarter: ["other", 3_000],
  neighbourhood: ["other", 3_000],
};

export const PLACE_METERS = Object.values(PLACE_REACHES).map(([, meters]) => meters);

/** How far from its middle a `place` may be named in an address. Regions and the like have no limit. */
export const reachOf = (tags: Tags) => PLACE_REACHES[tags.place ?? ""];
