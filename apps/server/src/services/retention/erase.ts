import { learnedDoorOf } from "../../domain/orders/learned-door.js";
import { mentionsOf, type CustomerDetails } from "../../domain/orders/mentions.js";
import { coarsen, erasePersonalData, isAtDoorOf } from "../../domain/orders/personal-data.js";
import { hasEnded, isBooked } from "../../domain/orders/states.js";
import type { OrderRow } from "../../domain/rows.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import { ApiError } from "../../platform/errors.js";
import { defineJob } from "../../platform/jobs/job.js";
import { addMinutes } from "../../platform/time.js";
import { eraseOtherShopMessages, eraseShopOrders } from "../../store/erase-shop-orders.js";
import { loadOrder } from "../../store/loaders.js";
import { coarsenStages } from "../../store/stages/coarsen-stages.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import { findCustomer, type Customer, type Traces } from "./find-customer.js";

/** Rounds a door again, in case a stage that held it was still solving when it was erased. */
export const COARSEN_JOB = defineJob<{ orderId: string }>("coarsen-stages");
const LONGEST_STAGE_MINUTES = 5;

export async function runCoarsenJob({ orderId }: { orderId: string }, services: Services): Promise<void> {
  const order = await loadOrder(services, orderId);
  if (order) await coarsenStages(services, order);
}

/** Returns from how many orders the customer's details were newly erased. */
export async function eraseCustomer(context: Context, customer: Customer): Promise<number> {
  const { traces, phones } = await findCustomer(context, customer);
  const orders = traces.flatMap((inZone) => inZone.orders);
  for (const order of orders) requireEnded(order, customer);
  // The orders come last: if this is cut short, they still lead to the rest.
  for (const order of orders) await coarsenStages(context, order);
  for (const inZone of traces) {
    const details = [...inZone.orders, ...phones.map((customerPhone) => ({ customerPhone }))];
    await eraseFromNotes(context, inZone, details);
    await eraseOtherShopMessages(context.db, inZone.zone.id, mentionsOf(details, phoneCountry(inZone.zone)));
  }
  let erased = 0;
  for (const inZone of traces) erased += await eraseInZone(context, inZone, customer);
  return erased;
}

/** A note that is not on one of the customer's own orders loses only the words that name them. */
async function eraseFromNotes(
  { db }: Services,
  { zone, orders }: Traces,
  details: CustomerDetails[],
): Promise<void> {
  const [anywhere, nearby] = [false, true].map((nearby) =>
    mentionsOf(details, phoneCountry(zone), { nearby }),
  );
  const served = new Set(orders.flatMap(({ riderId, merchantId }) => [merchantId, riderId ?? merchantId]));
  for (const entry of await db.moneyEntry.findMany({ where: { zoneId: zone.id, note: { not: null } } })) {
    const isNearby = !entry.orderId && served.has(entry.riderId ?? entry.merchantId!);
    const note = entry.note!.normalize().replace(isNearby ? nearby! : anywhere!, "…");
    if (note === entry.note!.normalize()) continue;
    await db.$executeRaw`UPDATE "Event" SET "values" = jsonb_set("values", '{reason}', to_jsonb(${note}::text)) WHERE id = ${entry.eventId}`;
    await db.moneyEntry.update({ where: { id: entry.id }, data: { note } });
  }
}

function requireEnded(order: OrderRow, customer: Customer): void {
  if (hasEnded(order)) return;
  const { id, number } = order;
  const message = `Order #${number} is still ${isBooked(order) ? "booked" : "under way"}. Erase its customer once it has ended.`;
  throw new ApiError(
    "CONFLICT",
    message,
    id === customer.orderId || customer.phone == null ? "orderId" : "phone",
  );
}

function eraseInZone(
  context: Context,
  { zone, shopMessages, ...traces }: Traces,
  customer: Customer,
): Promise<number> {
  const ids = traces.orders.map(({ id }) => id);
  return changeZone(context, zone.id, { orders: ids }, async (draft, tx) => {
    const orders = ids.map((id) => draft.order(id)).filter((order) => !order.erasedAt);
    for (const order of orders) {
      requireEnded(order, customer);
      for (const position of draft.positions.values()) {
        const { riderId, reportedAt } = position;
        if (isAtDoorOf(order, position))
          await tx.db.riderPosition.updateMany({ where: { riderId, reportedAt }, data: coarsen(position) });
      }
      erasePersonalData(draft, order);
      tx.enqueue(COARSEN_JOB, { orderId: order.id }, { at: addMinutes(tx.now, LONGEST_STAGE_MINUTES) });
    }
    const where = { orderId: { in: ids } };
    await tx.db.$executeRaw`
      UPDATE "Event" SET detail = NULL, "values" = CASE WHEN type = 'ORDER_MONEY_CORRECTED' THEN "values" - 'reason' END
      WHERE "orderId" = ANY(${ids}::text[])`;
    // Their door is where the ride to the next one began.
    for (const { lat, lon } of traces.orders.flatMap((order) => [order, learnedDoorOf(order) ?? []].flat()))
      await tx.db.$executeRaw`
        UPDATE "UndoPoint" SET before = before - 'ride'
        WHERE "zoneId" = ${zone.id} AND (before#>>'{ride,from,lat}')::float8 = ${lat} AND (before#>>'{ride,from,lon}')::float8 = ${lon}`;
    await tx.db.proofImage.deleteMany({ where });
    await tx.db.undoPoint.deleteMany({ where });
    await tx.db.moneyEntry.updateMany({ where, data: { note: null } });
    await eraseShopOrders(tx, traces.orders, shopMessages);
    return orders.length;
  });
}
