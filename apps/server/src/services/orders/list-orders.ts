import { CUSTOMER_READERS } from "../../domain/accounts/roles.js";
import { ACTIVE_STATES } from "../../domain/orders/states.js";
import type { DeliveryState, Prisma } from "../../generated/client.js";
import { paginate, type Filter } from "../../platform/database/page.js";
import { containsFilter } from "../../platform/validation.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { parseOrder } from "../../store/parse-rows.js";
import { loadZone } from "../../store/zones/loaders.js";
import type { Context } from "../context.js";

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
  const text = containsFilter(args.search);
  const number = /^#?\d{1,9}$/.test(args.search?.trim() ?? "") ? Number(args.search?.replace("#", "")) : 0;
  const zone = text && CUSTOMER_READERS.includes(actor.role) ? await loadZone(context, args.zoneId) : null;
  const phones = zone ? await spellingsOfPhone(db, zone, args.search ?? "", actor.merchantId) : [];
  const customer = [
    { customerName: text },
    { customerPhone: text },
    { customerPhone: { in: phones } },
    { address: text },
  ];
  const where: Prisma.OrderWhereInput = {
    zoneId: args.zoneId,
    state: args.states ? { in: args.states } : undefined,
    merchantId: args.merchantId ?? undefined,
    riderId: args.riderId ?? undefined,
    externalId: args.externalId ?? undefined,
    placedAt: { gte: args.placedFrom ?? undefined, lt: args.placedBefore ?? undefined },
    OR: text && [
      { number },
      { externalId: text },
      ...(CUSTOMER_READERS.includes(actor.role) ? customer : []),
    ],
    AND: { merchantId: actor.merchantId ?? undefined, riderId: actor.riderId ?? undefined },
    // It follows from the states, and has an index.
    live: args.states?.every((state) => ACTIVE_STATES.includes(state)) || undefined,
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
