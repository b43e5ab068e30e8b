import { metersBetween, pointKey, type GeoPoint } from "#model";
import { addressKey, type AddressMatch, type AddressSearch } from "#places";
import { SAME_PLACE_METERS } from "./repeats.js";
import { contains } from "./zones/area.js";

/** A gate or a back door is within this of where a map has its house. */
const SAME_PROPERTY_METERS = 200;

export interface AddressCandidate extends AddressMatch {
  /** It is where a person put the pin for this text before. */
  remembered?: boolean;
}

export interface AddressCandidates extends AddressSearch {
  matches: AddressCandidate[];
}

/** Whether the map has the very house in the zone, and has it nowhere near the pin. */
export function contradictsPin(
  { sure, matches }: AddressSearch,
  pin: GeoPoint,
  area: readonly GeoPoint[],
): boolean {
  const houses = (sure ? matches.slice(0, 1) : matches.filter(({ precision }) => precision === "EXACT"))
    .map(({ at }) => at)
    .filter((at) => contains(area, at));
  return houses.length > 0 && houses.every((at) => metersBetween(at, pin) > SAME_PROPERTY_METERS);
}

/** A remembered pin is sure unless the map contradicts it. Then a person must choose between them. */
export function withRememberedPin(
  found: AddressSearch,
  text: string,
  pin: GeoPoint,
  area: readonly GeoPoint[],
): AddressCandidates {
  const remembered: AddressCandidate = { label: text, at: pin, precision: "EXACT", remembered: true };
  return contradictsPin(found, pin, area)
    ? { sure: false, matches: [found.matches[0]!, remembered, ...found.matches.slice(1)] }
    : { sure: true, matches: [remembered] };
}

/**
 * Whether a new address names the door that the old one did, going by what was found for each. A match that is only
 * somewhere on a street shows nothing.
 */
export function namesSameDoor(door: GeoPoint, before: AddressSearch, after: AddressCandidates): boolean {
  return (after.sure ? after.matches.slice(0, 1) : after.matches).some(({ at, precision, remembered }) => {
    if (precision === "STREET") return false;
    if (remembered) return pointKey(at) === pointKey(door);
    return before.sure
      ? pointKey(at) === pointKey(before.matches[0]!.at)
      : metersBetween(at, door) <= SAME_PLACE_METERS;
  });
}

/** Whether the new text has every part of the old, such as its street and its town, and adds parts such as "back door". */
export function onlyAddsLines(before: string | null, after: string): boolean {
  const partsOf = (text: string) =>
    text
      .split(/[,;\n]/)
      .map(addressKey)
      .filter(Boolean);
  const [old, now] = [partsOf(before ?? ""), partsOf(after)];
  return old.length > 0 && old[0] === now[0] && old.every((part) => now.includes(part));
}
