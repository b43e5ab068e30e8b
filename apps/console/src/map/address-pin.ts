import { metersBetween, type Point } from "./geometry";
import type { AddressMatch } from "./use-address-search";

/** A gate or a back door is within this of where a map has its house. */
const SAME_PROPERTY_METERS = 200;

/** A pin, and the address that it was set for. */
export interface Pin {
  /** Undefined while its coordinates are being typed. */
  at: Point | undefined;
  /** Blank if the pin came first. */
  address: string;
  /** For a pin that came first: the address that was then typed, once its field was left. */
  firstAddress?: string;
  /** The match that it is at. */
  match?: AddressMatch;
  isByHand?: boolean;
  /** For a saved pin: it is the map's estimate for a number that is not mapped. */
  isEstimate?: boolean;
}

const wordsOf = (text: string) => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join(" ");

/** Letter case and punctuation make no difference. */
export const isSameAddress = (one: string, other: string) => wordsOf(one) === wordsOf(other);

export const isSamePoint = (one?: Point, other?: Point) => one?.lat === other?.lat && one?.lon === other?.lon;

/** Whether the pin still belongs to the address, now that it reads `text` and has these matches. */
export function belongsTo(pin: Pin, text: string, matches: readonly AddressMatch[]): boolean {
  if (isSameAddress(pin.address, text)) return true;
  const { at, match } = pin;
  const [best] = matches;
  if (!at) return false;
  // A chosen house is still the best match after a flat number or the like is added.
  if (match) return best !== undefined && best.precision !== "STREET" && isSamePoint(best.at, at);
  // A known door is better than an estimate for the same house number with a flat or the like added.
  if (
    best?.precision === "INTERPOLATED" &&
    /\p{N}/u.test(pin.address) &&
    text.startsWith(`${pin.address.trim()},`)
  )
    return true;
  // A saved pin with no address may be an earlier order's, so only one that was placed here takes the first address.
  if (!pin.isByHand || pin.address.trim() || !isSameAddress(pin.firstAddress ?? text, text)) return false;
  const houses = matches.filter(
    ({ sure, precision }) => precision === "EXACT" || (sure && precision !== "INTERPOLATED"),
  );
  return houses.length === 0 || houses.some((house) => metersBetween(house.at, at) <= SAME_PROPERTY_METERS);
}
