import { CUSTOMER_READERS } from "../../domain/accounts.js";
import { RIDER_READS_MINUTES } from "../../domain/orders/personal-data.js";
import { ACTIVE_STATES } from "../../domain/orders/states.js";
import type { DeliveryState, Prisma } from "../../generated/client.js";
import { paginate, type Filter } from "../../platform/database/page.js";
import { isPartOfPhone } from "../../platform/phone.js";
import { addMinutes } from "../../platform/time.js";
import { containsFilter } from "../../platform/validation.js";
import { loadZone } from "../../store/loaders.js";
import { BOOKED } from "../../store/orders/booked.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { parseOrder } from "../../store/parse-rows.js";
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
  const [, sign, digits] = /^(#\s*)?(\d{1,9})$/.exec(search.trim()) ?? [];
  const number = Number(digits ?? 0);
  if (sign) return [{ number }, { externalId: search.trim() }];
  const zone = CUSTOMER_READERS.includes(actor.role) ? await loadZone(context, zoneId) : null;
  if (!zone) return [{ number }, { externalId: text }];
  const phones = await spellingsOfPhone(db, zone, search, actor.merchantId, isPartOfPhone);
  const byCustomer = [
    { customerName: text },
    { customerPhone: text },
    { customerPhone: { in: phones } },
    { address: text },
  ];
  const recent = [
    { live: true },
    { closedAt: { gte: addMinutes(context.clock.now(), -RIDER_READS_MINUTES) } },
  ];
  return [
    { number },
    { externalId: text },
    { OR: byCustomer, AND: actor.role === "RIDER" ? { OR: recent } : {} },
  ];
}
