import type { GeoPoint } from "#model";
import { addressKey, buildingKey } from "#places";
import type { NewOrder } from "../../domain/orders/order-input.js";
import {
  contradictsPin,
  namesSameDoor,
  onlyAddsLines,
  sureDoor,
  sureEstimate,
  type AddressCandidate,
  type AddressCandidates,
  type FoundDoor,
} from "../../domain/pins.js";
import type { ZoneRow } from "../../domain/rows.js";
import { contains } from "../../domain/zones/contains.js";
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
  const found = await services.addresses.findWithoutPins(
    await requireZone(services, zoneId),
    address,
    "typing",
  );
  return (
    addressKey(address) !== "" && forgetPins(services.db, { zoneId, address, estimate: sureEstimate(found) })
  );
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
  place: PlaceInput,
  kind?: SearchKind,
): Promise<GeoPoint> {
  return place.at ?? (await lookUp(services, zone, place, kind)).to;
}

async function lookUp(
  services: Services,
  zone: ZoneRow,
  { address, field }: Omit<PlaceInput, "at">,
  kind: SearchKind = "complete",
): Promise<FoundDoor> {
  if (!address) throw new ApiError("INVALID_INPUT", "Give coordinates or an address.", field);
  const found = await services.addresses.find(zone, address, kind);
  const door = sureDoor(found);
  if (door) return door;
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

export type Relocation = Partial<FoundDoor> & { unclear?: UnclearAddress };

/**
 * What becomes of a door when its address is changed and no point is given: it moves `to` a sure match, or it is no
 * longer known and `unclear` says why. With neither, the new text names the same door.
 */
export async function relocate(
  services: Services,
  zone: ZoneRow,
  old: Addressed,
  address: string | null | undefined,
): Promise<Relocation> {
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
  return sureDoor(found) ?? { unclear: await noSureMatch(services, zone, found) };
}

type DoorInput = Pick<NewOrder, "address"> & {
  to?: GeoPoint;
  rememberPin?: boolean;
  doorEstimated?: boolean;
};

/**
 * The door at a point that a caller gave. A form finds its estimate as someone types, when an address server may not be
 * asked, so that is asked for the house now.
 */
export async function givenDoor(
  { addresses }: Services,
  zone: ZoneRow,
  to: GeoPoint,
  { address, rememberPin, doorEstimated }: DoorInput,
): Promise<FoundDoor> {
  if (!doorEstimated || rememberPin) return { to };
  const found =
    address && zone.geocoderUrl ? sureDoor(await addresses.find(zone, address, "complete")) : undefined;
  return found && !found.doorSource && contains(zone.area, found.to) ? found : { to, doorSource: "ESTIMATE" };
}

/**
 * An order's door, and how it was found. For an unclear address it is the best guess, or else the merchant's location,
 * and `unclear` is the error to throw unless the order is to be held.
 */
export async function locateDoor(
  services: Services,
  zone: ZoneRow,
  merchant: GeoPoint,
  input: DoorInput,
  kind?: SearchKind,
): Promise<{
  door: Pick<NewOrder, "to" | "doorSource" | "pinnedAddress" | "addressUnclear" | "wasLookedUp">;
  unclear?: ApiError;
}> {
  const { to: at, address, rememberPin } = input;
  try {
    const found = at
      ? await givenDoor(services, zone, at, input)
      : await lookUp(services, zone, { address, field: "input.to" }, kind);
    const pinnedAddress = at && address && rememberPin ? addressKey(address) : undefined;
    return { door: { ...found, pinnedAddress, wasLookedUp: !at } };
  } catch (error) {
    if (!(error instanceof UnclearAddress)) throw error;
    const guess = error.candidates.find((match) => contains(zone.area, match.at));
    return {
      door: { to: guess?.at ?? pointOf(merchant), addressUnclear: true, wasLookedUp: true },
      unclear: error,
    };
  }
}
