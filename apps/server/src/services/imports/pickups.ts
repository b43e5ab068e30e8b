import type { UnlocatedOrder } from "#importer";
import type { GeoPoint } from "#model";
import { ApiError } from "../../platform/errors.js";
import { findsAddresses, locate } from "../addresses/locate.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import type { ImportRun } from "./run.js";

/** Where an order is picked up: at its coordinates, at its merchant if that has its pickup address, or at that address. */
export async function locatePickup(
  { context, zone }: ImportRun,
  matcher: MerchantMatcher,
  { from, merchantId, merchant, pickupAddress: address }: UnlocatedOrder,
): Promise<GeoPoint> {
  const at = from ?? matcher.placeByAddress(merchant ?? merchantId, address);
  try {
    return await locate(context, zone, { at, address, field: "from" }, "bulk");
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    // A merchant of that name with another address may be another branch, unless there is no map to tell.
    const named = matcher.find({ merchantId, merchant });
    if (named && !(named.address && (await findsAddresses(context, zone)))) return named.at;
    throw new ApiError(error.code, `Pickup at ${JSON.stringify(address)}: ${error.message}`);
  }
}
