import type { GeoPoint } from "#model";
import { addressKey } from "#places";
import type { Database } from "../platform/database/client.js";

// A pin is kept on the order that it was set for or learned from, so erasure and retention remove it.

/** A person's pin belongs to its text. A learned door also serves every other text that has the same `estimate`. */
export interface PinnedPlace {
  zoneId: string;
  address: string;
  estimate: GeoPoint | undefined;
}

const pinsOf = ({ zoneId, address, estimate }: PinnedPlace) => ({
  zoneId,
  OR: [
    { pinnedAddress: addressKey(address) },
    ...(estimate ? [{ lat: estimate.lat, lon: estimate.lon, learnedLat: { not: null } }] : []),
  ],
});
const REMEMBERED = { pinRememberedAt: { not: null } };

/** The pin that a person last set, or else the door that was last learned: for this very text, or else for its house. */
export async function findRememberedPin(
  db: Database,
  { zoneId, address, estimate }: PinnedPlace,
): Promise<GeoPoint | null> {
  const key = addressKey(address);
  const [pin] = await db.$queryRaw<GeoPoint[]>`
    SELECT coalesce("learnedLat", lat) AS lat, coalesce("learnedLon", lon) AS lon FROM "Order"
    WHERE "zoneId" = ${zoneId} AND "pinRememberedAt" IS NOT NULL AND ("pinnedAddress" = ${key}
      OR ("learnedLat" IS NOT NULL AND lat = ${estimate?.lat ?? null} AND lon = ${estimate?.lon ?? null}))
    ORDER BY "learnedLat" IS NOT NULL, "pinnedAddress" <> ${key}, "pinRememberedAt" DESC, number DESC LIMIT 1`;
  return pin ?? null;
}

/** Whether a pin at this point has been forgotten for the place, and not set there again. */
export async function isForgottenPin(
  db: Database,
  place: PinnedPlace,
  { lat, lon }: GeoPoint,
): Promise<boolean> {
  const atPoint = [
    { lat, lon, learnedLat: null },
    { learnedLat: lat, learnedLon: lon },
  ];
  const { _count } = await db.order.aggregate({
    where: { AND: [pinsOf(place), { OR: atPoint }] },
    _count: { _all: true, pinRememberedAt: true },
  });
  return _count._all > 0 && _count.pinRememberedAt === 0;
}

/** Returns whether there was any. No order's door moves. */
export async function forgetPins(db: Database, place: PinnedPlace): Promise<boolean> {
  const { count } = await db.order.updateMany({
    where: { ...pinsOf(place), ...REMEMBERED },
    data: { pinRememberedAt: null },
  });
  return count > 0;
}
