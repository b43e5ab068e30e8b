import { release } from "../../domain/orders/booking.js";
import type { OrderRow } from "../../domain/rows.js";
import { paginate, type Filter } from "../../platform/database/page.js";
import { requireZone } from "../../store/loaders.js";
import { bookedHours, findBooked, type BookedHour } from "../../store/orders/booked.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import { searchConditions } from "./list-orders.js";

/** So many are released in one change, which holds the zone's lock. */
const RELEASE_BATCH = 200;

export async function releaseDueOrders(services: Services, zoneId: string): Promise<void> {
  const { db, clock } = services;
  for (;;) {
    const where = { zoneId, releaseAt: { lte: clock.now() } };
    const due = await db.order.findMany({ where, select: { id: true }, take: RELEASE_BATCH });
    if (due.length === 0) return;
    await changeZone(services, zoneId, { orders: due.map(({ id }) => id) }, (draft) => {
      for (const order of draft.orders.values())
        if (order.releaseAt && order.releaseAt <= draft.now) release(draft, order);
    });
  }
}

/** A merchant, or a key that serves one, finds only its own. */
export async function listUpcomingOrders(
  context: Context,
  args: { zoneId: string } & Filter<{ merchantId: string; search: string }>,
) {
  const { actor, db } = context;
  const where = {
    zoneId: args.zoneId,
    merchantId: args.merchantId ?? undefined,
    OR: await searchConditions(context, args),
  };
  return paginate<OrderRow>(
    context,
    args,
    (order) => order.number,
    async (take, after) => {
      const last =
        after === undefined
          ? null
          : await db.order.findFirst({ where: { zoneId: args.zoneId, number: after } });
      const deliverFrom = last?.deliverFrom;
      const later = deliverFrom
        ? { OR: [{ deliverFrom: { gt: deliverFrom } }, { deliverFrom, number: { gt: after } }] }
        : {};
      return findBooked(db, { AND: [where, later, { merchantId: actor.merchantId ?? undefined }] }, take);
    },
  );
}

export async function listOverbookedHours(services: Services, zoneId: string): Promise<BookedHour[]> {
  const hours = await bookedHours(services.db, await requireZone(services, zoneId), services.clock.now());
  return hours.filter(({ orderCount, capacity }) => orderCount > capacity);
}
