import type { Prisma } from "../../generated/client.js";
import { listLoader } from "../../platform/database/loader.js";
import { addMinutes } from "../../platform/time.js";

/** A rider who goes on duty up to this long before a shift is taken to be working it. */
const EARLY_START_MINUTES = 60;

/** When the shift that the rider is working now ends, counting any that follow it without a break. */
export async function currentShiftEnd(
  db: Prisma.TransactionClient,
  riderId: string,
  now: Date,
): Promise<Date | null> {
  let end: Date | null = null;
  for (const shift of await db.shift.findMany({
    where: { riderId, endsAt: { gt: now } },
    orderBy: { startsAt: "asc" },
  })) {
    if (shift.startsAt > (end ?? addMinutes(now, EARLY_START_MINUTES))) break;
    end = shift.endsAt;
  }
  return end;
}

/** A rider's shifts that have not ended. */
export const loadUpcomingShifts = listLoader(
  (db, ids, now) =>
    db.shift.findMany({ where: { riderId: { in: ids }, endsAt: { gt: now } }, orderBy: { startsAt: "asc" } }),
  (shift) => shift.riderId,
);
