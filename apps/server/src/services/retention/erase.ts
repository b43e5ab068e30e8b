import { metersBetween } from "#model";
import { coarsen, erasePersonalData } from "../../domain/orders/personal-data.js";
import { hasEnded, isBooked } from "../../domain/orders/states.js";
import { SAME_PLACE_METERS } from "../../domain/repeats.js";
import type { OrderRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { defineJob } from "../../platform/jobs/job.js";
import { MIN_PHONE_DIGITS, phoneSuffix } from "../../platform/phone.js";
import { requireFound } from "../../platform/require-found.js";
import { addMinutes } from "../../platform/time.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { loadOrder } from "../../store/orders/loaders.js";
import { parseOrder } from "../../store/parse-rows.js";
import { eraseShopMessages, eraseShopMessagesOfPhone } from "../../store/shops/erase.js";
import { coarsenStages } from "../../store/stages/coarsen-stages.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import { listZones } from "../zones/zones.js";

export interface Customer {
  readonly orderId?: string | null;
  readonly phone?: string | null;
}

/** Rounds a door again, in case a stage that held it was still solving when it was erased. */
export const COARSEN_JOB = defineJob<{ orderId: string }>("coarsen-stages");
const LONGEST_STAGE_MINUTES = 5;

export async function runCoarsenJob({ orderId }: { orderId: string }, services: Services): Promise<void> {
  const order = await loadOrder(services, orderId);
  if (order) await coarsenStages(services, order);
}

/** Erases the customer's details from the order and from every order with the phone number. Returns how many. */
export async function eraseCustomer(context: Context, customer: Customer): Promise<number> {
  const matches = await ordersOf(context, customer);
  for (const order of matches) requireEnded(order, customer);
  // The stages come first: if this is cut short, the phone number still finds the orders.
  for (const order of matches) await coarsenStages(context, order);

  let erased = 0;
  for (const zoneId of new Set(matches.map((order) => order.zoneId))) {
    const ids = matches.filter((order) => order.zoneId === zoneId).map(({ id }) => id);
    erased += await eraseInZone(context, zoneId, [...new Set(ids)], customer);
  }
  if (customer.phone != null)
    for (const zone of await listZones(context))
      await eraseShopMessagesOfPhone(context.db, zone, customer.phone);
  return erased;
}

async function ordersOf(context: Context, { orderId, phone }: Customer): Promise<OrderRow[]> {
  const matches = orderId == null ? [] : [requireFound(await loadOrder(context, orderId), "order", orderId)];
  if (phone == null) {
    if (orderId == null) throw new ApiError("INVALID_INPUT", "Give an order or a phone number.", "orderId");
    return matches;
  }
  if (phoneSuffix(phone, undefined).length < MIN_PHONE_DIGITS) {
    throw new ApiError("INVALID_INPUT", `A phone number has at least ${MIN_PHONE_DIGITS} digits.`, "phone");
  }
  for (const zone of await listZones(context)) {
    const customerPhone = { in: await spellingsOfPhone(context.db, zone, phone) };
    matches.push(
      ...(await context.db.order.findMany({ where: { zoneId: zone.id, customerPhone } })).map(parseOrder),
    );
  }
  return matches;
}

function requireEnded(order: OrderRow, customer: Customer): void {
  if (hasEnded(order)) return;
  const { id, number } = order;
  const message = `Order #${number} is still ${isBooked(order) ? "booked" : "under way"}. Erase its customer once it has ended.`;
  throw new ApiError("CONFLICT", message, id === customer.orderId ? "orderId" : "phone");
}

function eraseInZone(context: Context, zoneId: string, ids: string[], customer: Customer): Promise<number> {
  return changeZone(context, zoneId, { orders: ids }, async (draft, tx) => {
    const orders = ids.map((id) => draft.order(id)).filter((order) => !order.erasedAt);
    for (const order of orders) {
      requireEnded(order, customer);
      for (const position of draft.positions.values()) {
        const { riderId, reportedAt } = position;
        if (metersBetween(position, order) <= SAME_PLACE_METERS)
          await tx.db.riderPosition.updateMany({ where: { riderId, reportedAt }, data: coarsen(position) });
      }
      erasePersonalData(draft, order);
      tx.enqueue(COARSEN_JOB, { orderId: order.id }, { at: addMinutes(tx.now, LONGEST_STAGE_MINUTES) });
    }
    const where = { orderId: { in: orders.map(({ id }) => id) } };
    await tx.db.event.updateMany({ where, data: { detail: null, values: Prisma.DbNull } });
    await tx.db.proofImage.deleteMany({ where });
    await tx.db.undoPoint.deleteMany({ where });
    await eraseShopMessages(tx.db, where);
    return orders.length;
  });
}
