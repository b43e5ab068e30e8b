import { metersBetween, pointKey, type GeoPoint } from "#model";
import { addressKey, type AddressMatch, type AddressSearch } from "#places";
import { SAME_PLACE_METERS } from "./repeats.js";
import { contains } from "./zones/contains.js";

/** A gate or a back door is within this of where a map has its house. */
export const SAME_PROPERTY_METERS = 200;

export interface AddressCandidate extends AddressMatch {
  /** It is where a person put the pin for this text before. */
  remembered?: boolean;
}

export interface AddressCandidates extends AddressSearch {
  matches: AddressCandidate[];
}

/** A door that was found from an address. */
export interface FoundDoor {
  to: GeoPoint;
  doorSource?: "ESTIMATE";
}

const isEstimate = (match: AddressMatch | undefined) => match?.precision === "INTERPOLATED";

export function sureDoor({ sure, matches: [best] }: AddressSearch): FoundDoor | undefined {
  if (!sure || !best) return undefined;
  return isEstimate(best) ? { to: best.at, doorSource: "ESTIMATE" } : { to: best.at };
}

/** Where the map puts a house that it lacks, which is the same for every way of writing that house. */
export function sureEstimate({ sure, matches: [best] }: AddressSearch): GeoPoint | undefined {
  return sure && isEstimate(best) ? best?.at : undefined;
}

/** Of the searches for several texts of one door: the first sure match that is no estimate, or else the first estimate. */
export function bestSureDoor(searches: readonly AddressSearch[]): FoundDoor | undefined {
  const doors = searches.flatMap((search) => sureDoor(search) ?? []);
  return doors.find(({ doorSource }) => !doorSource) ?? doors[0];
}

/** Whether an address server may know more than the map found. */
export function needsAddressServer({ sure, matches: [best] }: AddressSearch): boolean {
  return isEstimate(best) || !(sure || best?.precision === "EXACT");
}

/** The server's house goes first. It displaces the map's sure estimate only if it is sure too. */
export function withServerMatches(local: AddressSearch, remote: AddressSearch): AddressSearch {
  const hasHouse = remote.matches[0]?.precision === "EXACT" && (remote.sure || !local.sure);
  const [first, second] = hasHouse || local.matches.length === 0 ? [remote, local] : [local, remote];
  const others = second.matches.filter(({ label }) => !first.matches.some((match) => match.label === label));
  return { sure: first.sure, matches: [...first.matches, ...others] };
}

/** Whether the map has the very house in the zone, and has it nowhere near the pin. An estimate contradicts nothing. */
export function contradictsPin(
  { sure, matches }: AddressSearch,
  pin: GeoPoint,
  area: readonly GeoPoint[],
): boolean {
  const houses = (sure ? matches.slice(0, 1) : matches.filter(({ precision }) => precision === "EXACT"))
    .filter((match) => !isEstimate(match))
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
