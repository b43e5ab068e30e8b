import { CUSTOMER_READERS } from "../access/rule.js";
import { found } from "../common/found.js";
import { paginate } from "../common/page.js";
import { containing, reasonSchema } from "../common/values.js";
import type { Context } from "../core/context.js";
import { checked } from "../core/errors.js";
import type { DeliveryState, Prisma } from "../generated/client.js";
import { withdraw } from "../riders/route.js";
import { changeZone, type Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { OrderRow } from "../state/rows.js";
import { learnFrom } from "./learning.js";
import { loadOrder } from "./loaders.js";
import { close } from "./transitions.js";
import type { OrdersArgs } from "./types.js";

const OPEN_STATES: readonly DeliveryState[] = ["OPEN", "PLANNED", "COMMITTED", "PICKED_UP"];

/** A merchant, a rider or a key that serves one merchant finds only its own. */
export function listOrders(context: Context, args: OrdersArgs) {
  const { actor, db } = context;
  const text = containing(args.search);
  const number = /^#?\d{1,9}$/.test(args.search?.trim() ?? "") ? Number(args.search?.replace("#", "")) : 0;
  const customer = [{ customerName: text }, { customerPhone: text }, { address: text }];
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
    live: args.states?.every((state) => OPEN_STATES.includes(state)) || undefined,
  };
  return paginate(
    context,
    args,
    (order: { number: number }) => order.number,
    (take, after) =>
      db.order.findMany({ where: { ...where, number: { lt: after } }, orderBy: { number: "desc" }, take }),
  );
}

export async function cancelOrder(
  changer: Changer,
  orderId: string,
  given?: string | null,
): Promise<OrderRow> {
  const reason = checked(reasonSchema, given, "reason");
  return changeOrder(changer, orderId, (draft, order) => {
    if (order.state === "CANCELLED") return;
    close(draft, order, "CANCELLED", draft.now, reason);
    withdraw(draft, order);
    if (!order.pickedUpAt) order.riderId = null;
    learnFrom(draft, order);
    draft.requestStage("ORDER_CANCELLED");
  });
}

/** Changes an order, with its rider's route and any other riders' at hand. */
export async function changeOrder(
  changer: Changer,
  orderId: string,
  work: (draft: Draft, order: OrderRow) => void,
  riders: string[] = [],
): Promise<OrderRow> {
  const { zoneId } = found(await loadOrder(changer, orderId), "order", orderId);
  return changeZone(changer, zoneId, { orders: [orderId], riders }, (draft) => {
    const order = draft.order(orderId);
    work(draft, order);
    return order;
  });
}
