import type { Event, EventType } from "../generated/client.js";
import { paginate, type Filter } from "../platform/database/page.js";
import type { Services } from "./context.js";

type EventFilter = { zoneId: string } & Filter<{
  types: EventType[];
  orderId: string;
  riderId: string;
  merchantId: string;
}>;

export function listEvents(services: Services, args: EventFilter) {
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
