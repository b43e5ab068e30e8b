import type { GeoPoint } from "#model";
import { addressKey, type AddressMatch } from "#places";
import type { NewOrder } from "../../domain/orders/order-input.js";
import type { ZoneRow } from "../../domain/rows.js";
import { contains } from "../../domain/zones/area.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { optionalText } from "../../platform/validation.js";
import { requireZone } from "../../store/zones/loaders.js";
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
  return matches.map((match, rank) => ({ ...match, sure: sure && rank === 0 }));
}

export async function findsAddresses(services: Services, zone: ZoneRow): Promise<boolean> {
  return zone.geocoderUrl !== null || (await mapOf(services, zone)) !== undefined;
}

class UnclearAddress extends ApiError {
  constructor(
    message: string,
    readonly candidates: AddressMatch[],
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
  const { sure, matches } = await services.addresses.find(zone, address, kind);
  if (sure) return matches[0]!.at;
  if (matches.length > 0) throw noSureMatch(matches);
  const problem = (await findsAddresses(services, zone))
    ? "was not found"
    : "cannot be looked up, since the zone has no map";
  throw new UnclearAddress(`The address ${problem}.`, []);
}

export function noSureMatch(matches: AddressMatch[]): ApiError {
  const labels = matches.slice(0, 3).map(({ label }) => label);
  return new UnclearAddress(`The address has no sure match. It may be ${labels.join("; or ")}.`, matches);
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
