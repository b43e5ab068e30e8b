import type { GeoPoint } from "#model";
import { addressKey } from "#places";
import type { Database } from "../platform/database/client.js";

// A pin is kept on the order that it was set for or learned from, so erasure and retention remove it.

const pinsOf = (zoneId: string, address: string) => ({ zoneId, pinnedAddress: addressKey(address) });
const REMEMBERED = { pinRememberedAt: { not: null } };

/** The pin that a person last set for the address, or else the door that was last learned for it. */
export async function findRememberedPin(
  db: Database,
  zoneId: string,
  address: string,
): Promise<GeoPoint | null> {
  const [pin] = await db.$queryRaw<GeoPoint[]>`
    SELECT coalesce("learnedLat", lat) AS lat, coalesce("learnedLon", lon) AS lon FROM "Order"
    WHERE "zoneId" = ${zoneId} AND "pinnedAddress" = ${addressKey(address)} AND "pinRememberedAt" IS NOT NULL
    ORDER BY "learnedLat" IS NOT NULL, "pinRememberedAt" DESC, number DESC LIMIT 1`;
  return pin ?? null;
}

/** Whether a pin at this point has been forgotten for the address, and not set there again. */
export async function isForgottenPin(
  db: Database,
  zoneId: string,
  address: string,
  { lat, lon }: GeoPoint,
): Promise<boolean> {
  const { _count } = await db.order.aggregate({
    where: {
      ...pinsOf(zoneId, address),
      OR: [
        { lat, lon, learnedLat: null },
        { learnedLat: lat, learnedLon: lon },
      ],
    },
    _count: { _all: true, pinRememberedAt: true },
  });
  return _count._all > 0 && _count.pinRememberedAt === 0;
}

/** Returns whether there was any. No order's door moves. */
export async function forgetPins(db: Database, zoneId: string, address: string): Promise<boolean> {
  const { count } = await db.order.updateMany({
    where: { ...pinsOf(zoneId, address), ...REMEMBERED },
    data: { pinRememberedAt: null },
  });
  return count > 0;
}
