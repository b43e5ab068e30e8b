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
  const problem =
    matches.length > 0
      ? `has no sure match. It may be ${matches
          .slice(0, 3)
          .map(({ label }) => label)
          .join("; or ")}`
      : (await findsAddresses(services, zone))
        ? "was not found"
        : "cannot be looked up, since the zone has no map";
  throw new UnclearAddress(`The address ${problem}.`, matches);
}

type DoorInput = Pick<NewOrder, "address"> & {
  to?: GeoPoint;
  holdIfUnclear?: boolean;
  rememberPin?: boolean;
};

/** An order's door, with the columns that say how it was found. A held order gets the best guess, or else its merchant's door. */
export async function locateDoor(
  services: Services,
  zone: ZoneRow,
  merchant: GeoPoint,
  input: DoorInput,
  kind?: SearchKind,
) {
  const { to: at, address, holdIfUnclear, rememberPin } = input;
  try {
    const to = await locate(services, zone, { at, address, field: "input.to" }, kind);
    return { to, pinnedAddress: at && address && rememberPin ? addressKey(address) : undefined };
  } catch (error) {
    if (!(error instanceof UnclearAddress) || !holdIfUnclear) throw error;
    const guess = error.candidates.find((match) => contains(zone.area, match.at));
    return { to: guess?.at ?? pointOf(merchant), addressUnclear: true };
  }
}
