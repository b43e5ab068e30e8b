import type { GeoPoint } from "#model";
import { addressKey, buildingKey } from "#places";
import type { NewOrder } from "../../domain/orders/order-input.js";
import {
  contradictsPin,
  namesSameDoor,
  onlyAddsLines,
  type AddressCandidate,
  type AddressCandidates,
} from "../../domain/pins.js";
import type { ZoneRow } from "../../domain/rows.js";
import { contains } from "../../domain/zones/area.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { addressSchema, optionalText } from "../../platform/validation.js";
import { requireZone } from "../../store/loaders.js";
import { forgetPins } from "../../store/pins.js";
import type { Services } from "../context.js";
import { mapOf } from "../maps/zone-map.js";
import type { SearchKind } from "./address-finder.js";

export async function findAddress(services: Services, zoneId: string, given: string, isComplete: boolean) {
  const text = parseInput(optionalText(2000), given, "text") ?? "";
  const { sure, matches } = await services.addresses.find(
    await requireZone(services, zoneId),
    text,
    isComplete ? "complete" : "typing",
  );
  return matches.map((match, rank) => ({ remembered: false, ...match, sure: sure && rank === 0 }));
}

export async function forgetPin(services: Services, zoneId: string, given: string): Promise<boolean> {
  const address = parseInput(addressSchema, given, "address") ?? "";
  await requireZone(services, zoneId);
  return addressKey(address) !== "" && forgetPins(services.db, zoneId, address);
}

/** A door, and the address that it is the door of. */
type Addressed = GeoPoint & { address: string | null; addressUnclear?: boolean };

export async function findsAddresses(services: Services, zone: ZoneRow): Promise<boolean> {
  return zone.geocoderUrl !== null || (await mapOf(services, zone)) !== undefined;
}

class UnclearAddress extends ApiError {
  constructor(
    message: string,
    readonly candidates: AddressCandidate[],
  ) {
    super("ADDRESS_UNCLEAR", message, "input.address", { candidates });
  }
}

interface PlaceInput {
  at: GeoPoint | undefined;
  address: string | null | undefined;
  /** The argument that would have given the point. */
  field: string;
}

/** The point that was given, or else the address's one sure match. */
export async function locate(
  services: Services,
  zone: ZoneRow,
  { at, address, field }: PlaceInput,
  kind: SearchKind = "complete",
): Promise<GeoPoint> {
  if (at) return at;
  if (!address) throw new ApiError("INVALID_INPUT", "Give coordinates or an address.", field);
  const found = await services.addresses.find(zone, address, kind);
  if (found.sure) return found.matches[0]!.at;
  throw await noSureMatch(services, zone, found);
}

async function noSureMatch(services: Services, zone: ZoneRow, { matches }: AddressCandidates) {
  const labels = matches
    .slice(0, 3)
    .map(({ label, remembered }) => (remembered ? "the pin that is remembered for it" : label));
  const problem =
    labels.length > 0
      ? `has no sure match. It may be ${labels.join("; or ")}`
      : (await findsAddresses(services, zone))
        ? "was not found"
        : "cannot be looked up, since the zone has no map";
  return new UnclearAddress(`The address ${problem}.`, matches);
}

/**
 * What becomes of a door when its address is changed and no point is given: it moves `to` a sure match, or it is no
 * longer known and `unclear` says why. With neither, the new text names the same door.
 */
export async function relocate(
  services: Services,
  zone: ZoneRow,
  old: Addressed,
  address: string | null | undefined,
): Promise<{ to?: GeoPoint; unclear?: UnclearAddress }> {
  if (!address || address === old.address) return {};
  const isKnown = !old.addressUnclear;
  if (isKnown && old.address && buildingKey(old.address) === buildingKey(address)) return {};
  const found = await services.addresses.find(zone, address, "complete");
  if (isKnown) {
    // A door that had no address takes the first one, as long as nothing speaks against it.
    const isSameDoor = old.address
      ? namesSameDoor(old, await services.addresses.findWithoutPins(zone, old.address, "complete"), found)
      : !contradictsPin(found, old, zone.area);
    if (isSameDoor || (found.matches.length === 0 && onlyAddsLines(old.address, address))) return {};
  }
  return found.sure ? { to: found.matches[0]!.at } : { unclear: await noSureMatch(services, zone, found) };
}

type DoorInput = Pick<NewOrder, "address"> & {
  to?: GeoPoint;
  rememberPin?: boolean;
};

/**
 * An order's door, and how it was found. For an unclear address it is the best guess, or else the merchant's location,
 * and `unclear` is the error to throw unless the order is to be held.
 */
export async function locateDoor(
  services: Services,
  zone: ZoneRow,
  merchant: GeoPoint,
  { to: at, address, rememberPin }: DoorInput,
  kind?: SearchKind,
): Promise<{
  door: Pick<NewOrder, "to" | "pinnedAddress" | "addressUnclear" | "wasLookedUp">;
  unclear?: ApiError;
}> {
  try {
    const to = await locate(services, zone, { at, address, field: "input.to" }, kind);
    const pinnedAddress = at && address && rememberPin ? addressKey(address) : undefined;
    return { door: { to, pinnedAddress, wasLookedUp: !at } };
  } catch (error) {
    if (!(error instanceof UnclearAddress)) throw error;
    const guess = error.candidates.find((match) => contains(zone.area, match.at));
    return {
      door: { to: guess?.at ?? pointOf(merchant), addressUnclear: true, wasLookedUp: true },
      unclear: error,
    };
  }
}
