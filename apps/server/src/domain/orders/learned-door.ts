import { metersBetween, type GeoPoint } from "#model";
import { addressKey } from "#places";
import type { RiderPosition } from "../../generated/client.js";
import type { Draft } from "../draft.js";
import { SAME_PROPERTY_METERS } from "../pins.js";
import { SAME_PLACE_METERS } from "../repeats.js";
import type { OrderDraft, OrderRow } from "../rows.js";
import { contains } from "../zones/contains.js";

const WORST_ACCURACY_METERS = 30;
/** A position that is nearer than this to the estimate, or than its own accuracy, does not show it to be wrong. */
const MIN_DIFFERENCE_METERS = 20;
/** How long before and after the tap a position may have been taken. A rider's page sends one every 15 seconds. */
const FRESH_MS = { before: 30_000, after: 5_000 };

export function learnedDoorOf({
  learnedLat: lat,
  learnedLon: lon,
}: Pick<OrderRow, "learnedLat" | "learnedLon">): GeoPoint | undefined {
  return lat === null || lon === null ? undefined : { lat, lon };
}

/** Remembers where the rider stood as they tapped Delivered, as the pin for an address whose door was an estimate. */
export function learnDoor(draft: Draft, order: OrderDraft, tappedAt: Date): void {
  if (order.doorSource !== "ESTIMATE" || order.proofSkipped || draft.author.actorRole !== "RIDER") return;
  const position = draft.positions.get(order.riderId!);
  const pinnedAddress = addressKey(order.address ?? "");
  if (!position || !pinnedAddress || !showsStandingAt(position, tappedAt)) return;
  const meters = metersBetween(position, order);
  if (meters <= Math.max(MIN_DIFFERENCE_METERS, position.accuracyMeters!) || meters > SAME_PROPERTY_METERS)
    return;
  if (!contains(draft.zone.area, position) || isAtAnotherStop(draft, position, meters)) return;
  Object.assign(order, {
    learnedLat: position.lat,
    learnedLon: position.lon,
    pinnedAddress,
    pinRememberedAt: draft.now,
  } satisfies Partial<OrderRow>);
}

function showsStandingAt({ accuracyMeters, moving, reportedAt }: RiderPosition, at: Date): boolean {
  const ageMs = +at - +reportedAt;
  const isAccurate = !!accuracyMeters && accuracyMeters > 0 && accuracyMeters <= WORST_ACCURACY_METERS;
  return isAccurate && !moving && ageMs <= FRESH_MS.before && -ageMs <= FRESH_MS.after;
}

/** A rider who forgets to tap does so at their next door, or back at the merchant. */
function isAtAnotherStop({ orders, merchants }: Draft, position: GeoPoint, metersToDoor: number): boolean {
  return [...orders.values(), ...merchants.values()].some(
    (stop) => metersBetween(position, stop) < Math.min(metersToDoor, SAME_PLACE_METERS),
  );
}

export function unlearnDoor(order: OrderDraft): void {
  if (!learnedDoorOf(order)) return;
  Object.assign(order, {
    learnedLat: null,
    learnedLon: null,
    pinnedAddress: null,
    pinRememberedAt: null,
  } satisfies Partial<OrderRow>);
}
