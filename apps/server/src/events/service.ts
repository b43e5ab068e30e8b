import { paginate } from "../common/page.js";
import type { Services } from "../core/context.js";
import { listLoader } from "../core/loader.js";
import type { Event } from "../generated/client.js";
import type { EventsArgs } from "./types.js";

export const loadOrderEvents = listLoader(
  (db, orderIds) => db.event.findMany({ where: { orderId: { in: orderIds } }, orderBy: { id: "asc" } }),
  (event) => event.orderId,
);

export function listEvents(services: Services, args: EventsArgs) {
  const where = {
    zoneId: args.zoneId,
    type: args.types ? { in: args.types } : undefined,
    orderId: args.orderId ?? undefined,
    riderId: args.riderId ?? undefined,
    merchantId: args.merchantId ?? undefined,
  };
  return paginate<Event>(
    services,
    args,
    (event) => event.id,
    (take, after) =>
      services.db.event.findMany({ where: { ...where, id: { lt: after } }, orderBy: { id: "desc" }, take }),
    Number.MAX_SAFE_INTEGER,
  );
}
