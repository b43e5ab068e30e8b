import { quarterOf, QuarterHours, type CountedOrder } from "../../domain/merchants/quarter-hours.js";
import type { MerchantRow } from "../../domain/rows.js";
import type { Prisma } from "../../generated/client.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";

/** Undefined for a merchant with no cap, for whom nothing is read. */
export async function readQuarterHours(
  db: Prisma.TransactionClient,
  { id, zoneId, maxOrdersPerQuarterHour }: MerchantRow,
  now: Date,
  exceptOrderId = "",
): Promise<QuarterHours | undefined> {
  if (!maxOrdersPerQuarterHour) return undefined;
  const since = fromMinutes(quarterOf(toMinutes(now)));
  const orders = await db.$queryRaw<CountedOrder[]>`
    SELECT "placedAt", "cookAt", "quoteAt", "deliverFrom" FROM "Order"
    WHERE "zoneId" = ${zoneId} AND (live OR "releaseAt" IS NOT NULL OR "closedAt" >= ${since})
      AND "merchantId" = ${id} AND id <> ${exceptOrderId} AND state <> 'CANCELLED' AND NOT "timeUnclear" AND NOT imported`;
  const quarterHours = new QuarterHours();
  for (const order of orders) quarterHours.add(order);
  return quarterHours;
}
