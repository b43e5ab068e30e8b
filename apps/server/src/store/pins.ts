import type { GeoPoint } from "#model";
import { addressKey } from "#places";
import type { Database } from "../platform/database/client.js";

// A pin is kept on the order that it was set for, so erasure and retention remove it.

const pinsOf = (zoneId: string, address: string) => ({ zoneId, pinnedAddress: addressKey(address) });
const REMEMBERED = { pinRememberedAt: { not: null } };

/** The pin that a person last set for the address. */
export function findRememberedPin(db: Database, zoneId: string, address: string): Promise<GeoPoint | null> {
  return db.order.findFirst({
    where: { ...pinsOf(zoneId, address), ...REMEMBERED },
    select: { lat: true, lon: true },
    orderBy: [{ pinRememberedAt: "desc" }, { number: "desc" }],
  });
}

/** Whether a pin at this point has been forgotten for the address, and not set there again. */
export async function isForgottenPin(
  db: Database,
  zoneId: string,
  address: string,
  { lat, lon }: GeoPoint,
): Promise<boolean> {
  const { _count } = await db.order.aggregate({
    where: { ...pinsOf(zoneId, address), lat, lon },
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
