import { CUSTOMER_READERS } from "../../domain/accounts/roles.js";
import { ACTIVE_STATES } from "../../domain/orders/states.js";
import type { DeliveryState, Prisma } from "../../generated/client.js";
import { paginate, type Filter } from "../../platform/database/page.js";
import { parseInput } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { containsFilter, phoneSchema } from "../../platform/validation.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import { BOOKED } from "../../store/orders/booked.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { parseOrder } from "../../store/parse-rows.js";
import { loadZone, requireZone } from "../../store/zones/loaders.js";
import type { Context, Services } from "../context.js";

type OrderFilter = { zoneId: string } & Filter<{
  states: DeliveryState[];
  merchantId: string;
  riderId: string;
  externalId: string;
  search: string;
  placedFrom: Date;
  placedBefore: Date;
}>;

/** A merchant, a rider or a key that serves one merchant finds only its own. */
export async function listOrders(context: Context, args: OrderFilter) {
  const { actor, db } = context;
  const where: Prisma.OrderWhereInput = {
    zoneId: args.zoneId,
    state: args.states ? { in: args.states } : undefined,
    merchantId: args.merchantId ?? undefined,
    riderId: args.riderId ?? undefined,
    externalId: args.externalId ?? undefined,
    placedAt: { gte: args.placedFrom ?? undefined, lt: args.placedBefore ?? undefined },
    OR: await searchConditions(context, args),
    AND: [
      { merchantId: actor.merchantId ?? undefined, riderId: actor.riderId ?? undefined },
      // This follows from the states, and has indexes.
      args.states?.every((state) => ACTIVE_STATES.includes(state)) ? { OR: [{ live: true }, BOOKED] } : {},
    ],
  };
  return paginate(
    context,
    args,
    (order: { number: number }) => order.number,
    async (take, after) =>
      (
        await db.order.findMany({
          where: { ...where, number: { lt: after } },
          orderBy: { number: "desc" },
          take,
        })
      ).map(parseOrder),
  );
}

/** An order matches a search if it meets one of these. Only those who may see customers find orders by them. */
export async function searchConditions(
  context: Context,
  { zoneId, search }: { zoneId: string; search?: string | null },
): Promise<Prisma.OrderWhereInput[] | undefined> {
  const { actor, db } = context;
  const text = containsFilter(search);
  if (!search || !text) return undefined;
  const number = /^#?\d{1,9}$/.test(search.trim()) ? Number(search.replace("#", "")) : 0;
  const zone = CUSTOMER_READERS.includes(actor.role) ? await loadZone(context, zoneId) : null;
  if (!zone) return [{ number }, { externalId: text }];
  const phones = await spellingsOfPhone(db, zone, search, actor.merchantId);
  return [
    { number },
    { externalId: text },
    { customerName: text },
    { customerPhone: text },
    { customerPhone: { in: phones } },
    { address: text },
  ];
}

/** The details on the merchant's latest order with this phone number, unless its door was only a guess. */
export async function findReturningCustomer(services: Services, merchantId: string, given: string) {
  const phone = parseInput(phoneSchema, given, "phone") ?? "";
  const { zoneId } = requireFound(await loadMerchant(services, merchantId), "merchant", merchantId);
  const customerPhone = {
    in: await spellingsOfPhone(services.db, await requireZone(services, zoneId), phone, merchantId),
  };
  const order = await services.db.order.findFirst({
    where: { merchantId, customerPhone, addressUnclear: false },
    orderBy: { placedAt: "desc" },
  });
  return order && { ...order, to: pointOf(order) };
}
