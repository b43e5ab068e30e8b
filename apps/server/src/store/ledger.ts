import type { Draft } from "../domain/draft.js";
import type { EventValues } from "../domain/events.js";
import { hourlyEntry, type NewEntry } from "../domain/money/entries.js";
import { amountsOf, differences } from "../domain/money/order-amounts.js";
import type { RiderRow, ZoneRow } from "../domain/rows.js";
import { Prisma } from "../generated/client.js";
import { batchLoader, listLoader } from "../platform/database/loader.js";
import { columnList, recordsOf } from "../platform/database/statements.js";
import type { Transaction } from "../platform/database/transaction.js";
import type { EventHandler } from "./store.js";
import { eventIdAt } from "./zones/write-zone.js";

const ENTRY_COLUMNS = columnList(
  Object.keys(Prisma.MoneyEntryScalarFieldEnum).filter((name) => name !== "id" && name !== "eventId"),
);

/** Writes the entries that a change gives rise to, in its transaction. A zone that uses no money has no currency set. */
export const recordMoney: EventHandler = async (tx, after) => {
  const { before, events } = after;
  if (!after.zone.currency) return;
  const lastEvents = new Map(events.map(({ orderId }, index) => [orderId, index]));
  for (const [orderId, index] of lastEvents) if (orderId) await postDifferences(tx, after, index);
  for (const rider of before.riders.values()) {
    if (after.riders.get(rider.id)?.onDutyAt === rider.onDutyAt) continue;
    const ended = events.find(({ type, riderId }) => type === "RIDER_OFF_DUTY" && riderId === rider.id);
    await payHours(tx, before.zone, [rider], ended?.at ?? after.now);
  }
};

/** Brings the entries of the event's order to what they should add up to, if that has changed or is being corrected. */
async function postDifferences(tx: Transaction, after: Draft, eventIndex: number): Promise<void> {
  const event = after.events[eventIndex]!;
  const [old, order] = [after.before.orders.get(event.orderId!), after.order(event.orderId!)];
  const due = amountsOf(order);
  const isCorrection = event.type === "ORDER_MONEY_CORRECTED";
  if (!isCorrection && differences(due, old ? amountsOf(old) : []).length === 0) return;
  const common = {
    zoneId: order.zoneId,
    orderId: order.id,
    orderNumber: order.number,
    actorName: after.author.actorName,
    // An undone delivery is taken off the statement of the day on which it was made.
    at: (!order.deliveredAt && old?.deliveredAt) || event.at,
    note: isCorrection ? (event.values as EventValues<"ORDER_MONEY_CORRECTED"> | null)?.reason : null,
  };
  const posted = await tx.db.moneyEntry.findMany({ where: { orderId: order.id }, orderBy: { id: "asc" } });
  const entries = differences(due, posted).map((amount) => ({ ...common, ...amount }));
  tx.defer(Prisma.sql`
    INSERT INTO "MoneyEntry" (${ENTRY_COLUMNS}, "eventId")
    SELECT ${ENTRY_COLUMNS}, ${eventIdAt(Prisma.sql`${eventIndex}::int`)} FROM ${recordsOf("MoneyEntry", entries)}
    RETURNING 1`);
}

/** The pay that riders on duty have earned up to `until`, and that has not been entered. */
export async function unpaidHours(
  db: Prisma.TransactionClient,
  zone: ZoneRow,
  riders: readonly RiderRow[],
  until: Date,
): Promise<NewEntry[]> {
  const onDuty = riders.filter((rider) => rider.onDutyAt);
  if (!zone.payRule?.perHour || onDuty.length === 0) return [];
  const paid = await db.moneyEntry.groupBy({
    by: ["riderId"],
    where: { riderId: { in: onDuty.map(({ id }) => id) }, kind: "HOURLY_PAY" },
    _max: { at: true },
  });
  const paidUntil = new Map(paid.map(({ riderId, _max }) => [riderId, _max.at]));
  return onDuty.flatMap((rider) => hourlyEntry(zone, rider, paidUntil.get(rider.id) ?? null, until) ?? []);
}

/** The zone must be locked. */
export async function payHours(
  { db }: Transaction,
  zone: ZoneRow,
  riders: readonly RiderRow[],
  until: Date,
): Promise<void> {
  const data = await unpaidHours(db, zone, riders, until);
  if (data.length > 0) await db.moneyEntry.createMany({ data });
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
