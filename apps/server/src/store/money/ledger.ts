import { entriesFor, hourlyEntry, movesMoney, reversalOf } from "../../domain/money/entries.js";
import type { RiderRow, ZoneRow } from "../../domain/rows.js";
import type { Event, Prisma } from "../../generated/client.js";
import { batchLoader, listLoader } from "../../platform/database/loader.js";
import type { Transaction } from "../../platform/database/transaction.js";
import type { EventHandler, ZoneChange } from "../store.js";

/** Writes the entries that a change gives rise to, in its transaction. A zone that uses no money has no currency set. */
export const recordMoney: EventHandler = async (tx, events, change) => {
  const { before, after } = change;
  if (!after.zone.currency) return;
  for (const event of events.filter(movesMoney)) await recordOrderEvent(tx, event, change);
  for (const rider of before.riders.values()) {
    if (after.riders.get(rider.id)?.onDutyAt === rider.onDutyAt) continue;
    const ended = events.find(({ type, riderId }) => type === "RIDER_OFF_DUTY" && riderId === rider.id);
    await payHours(tx, before.zone, rider, ended?.at ?? after.now);
  }
};

async function recordOrderEvent(
  { db }: Transaction,
  event: Event,
  { before, after }: ZoneChange,
): Promise<void> {
  const order = after.order(event.orderId!);
  const earlier = await db.moneyEntry.findMany({ where: { orderId: order.id } });
  if (event.type !== "ORDER_REPORT_UNDONE") {
    const riderId = before.orders.get(order.id)?.riderId ?? null;
    await db.moneyEntry.createMany({ data: entriesFor(event, order, riderId, earlier) });
  } else if (before.orders.get(order.id)?.state === "DELIVERED") {
    const where = { orderId: order.id, type: "ORDER_DELIVERED" } as const;
    const delivery = await db.event.findFirst({ where, orderBy: { id: "desc" } });
    await db.moneyEntry.createMany({
      data: reversalOf(
        earlier.filter(({ eventId }) => eventId === delivery?.id),
        event,
      ),
    });
  }
}

/** The zone must be locked. */
export async function payHours(
  { db }: Transaction,
  zone: ZoneRow,
  rider: RiderRow,
  until: Date,
): Promise<void> {
  if (!zone.payRule?.perHour || !rider.onDutyAt) return;
  const paid = await db.moneyEntry.aggregate({
    where: { riderId: rider.id, kind: "HOURLY_PAY" },
    _max: { at: true },
  });
  const data = hourlyEntry(zone, rider, paid._max.at, until);
  if (data) await db.moneyEntry.create({ data });
}

/** By rider: the cash collected and not handed in, over all time. */
export async function readCashHeld(
  db: Prisma.TransactionClient,
  riderIds: readonly string[],
): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ riderId: string; held: number }[]>`
    SELECT "riderId", sum(CASE kind WHEN 'CASH_COLLECTED' THEN amount ELSE -amount END)::float8 AS held
    FROM "MoneyEntry" WHERE "riderId" = ANY(${riderIds}::text[]) AND kind IN ('CASH_COLLECTED', 'CASH_HANDED_IN')
    GROUP BY 1`;
  return new Map(rows.map(({ riderId, held }) => [riderId, held]));
}

export const loadCashHeld = batchLoader(async (db, riderIds) => {
  const held = await readCashHeld(db, riderIds);
  return (riderId) => held.get(riderId) ?? 0;
});

export const loadOrderEntries = listLoader(
  (db, ids) => db.moneyEntry.findMany({ where: { orderId: { in: ids } }, orderBy: { id: "asc" } }),
  (entry) => entry.orderId,
);
