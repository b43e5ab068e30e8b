import type { OrderRow } from "../../domain/rows.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { requireFound } from "../../platform/require-found.js";
import { loadOrder } from "../../store/orders/loaders.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { Context } from "../context.js";

export interface Customer {
  readonly orderId?: string | null;
  readonly phone?: string | null;
}

type Match = Pick<OrderRow, "id" | "zoneId" | "number" | "live">;

/** Fewer would match numbers that were only jotted down in part, which may be other people's. */
const MIN_PHONE_DIGITS = 5;

const WIPED = {
  customerName: null,
  customerPhone: null,
  address: null,
  note: null,
  items: null,
  closeReason: null,
} satisfies Partial<OrderRow>;

/** To about a kilometre. */
const blurred = (degrees: number) => Number(degrees.toFixed(2));

/** Erases the customer's details from the order and from every order with the phone number. Returns how many. */
export async function eraseCustomer(context: Context, customer: Customer): Promise<number> {
  const matches = await ordersOf(context, customer);
  for (const order of matches) requireEnded(order, customer);
  let erased = 0;
  for (const zoneId of new Set(matches.map((order) => order.zoneId))) {
    const ids = matches.filter((order) => order.zoneId === zoneId).map(({ id }) => id);
    erased += await eraseInZone(context, zoneId, [...new Set(ids)], customer);
  }
  return erased;
}

async function ordersOf(context: Context, { orderId, phone }: Customer): Promise<Match[]> {
  const named = orderId == null ? [] : [requireFound(await loadOrder(context, orderId), "order", orderId)];
  if (phone == null) {
    if (orderId == null) throw new ApiError("INVALID_INPUT", "Give an order or a phone number.", "orderId");
    return named;
  }
  const digits = phone.replace(/\D/g, "");
  if (digits.length < MIN_PHONE_DIGITS) {
    throw new ApiError("INVALID_INPUT", `A phone number has at least ${MIN_PHONE_DIGITS} digits.`, "phone");
  }
  const matches = await context.db.$queryRaw<Match[]>`
    SELECT id, "zoneId", number, live FROM "Order"
    WHERE regexp_replace("customerPhone", '[^0-9]', '', 'g') = ${digits}`;
  return [...named, ...matches];
}

function requireEnded({ id, number, live }: Match, customer: Customer): void {
  if (!live) return;
  const message = `Order #${number} is still under way. Erase its customer once it has ended.`;
  throw new ApiError("CONFLICT", message, id === customer.orderId ? "orderId" : "phone");
}

/** The orders' times and figures stay, so no report changes. A new token ends each tracking link. */
function eraseInZone(context: Context, zoneId: string, ids: string[], customer: Customer): Promise<number> {
  return changeZone(context, zoneId, { orders: ids }, async (draft, { db }) => {
    const earlier = await db.event.findMany({ where: { orderId: { in: ids }, type: "ORDER_ERASED" } });
    const remaining = ids.filter((id) => !earlier.some(({ orderId }) => orderId === id));
    for (const order of remaining.map((id) => draft.order(id))) {
      requireEnded(order, customer);
      Object.assign(order, WIPED, {
        lat: blurred(order.lat),
        lon: blurred(order.lon),
        trackingToken: newId(),
      });
      draft.record("ORDER_ERASED", { order });
    }
    await db.event.updateMany({ where: { orderId: { in: remaining } }, data: { detail: null } });
    return remaining.length;
  });
}
