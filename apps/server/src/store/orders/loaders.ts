import { cachedOwner, rowLoader } from "../../platform/database/loader.js";
import { parseOrder } from "../parse-rows.js";

export const loadOrder = rowLoader(async (db, ids) =>
  (await db.order.findMany({ where: { id: { in: ids } } })).map(parseOrder),
);

export const loadOrderOwner = cachedOwner(loadOrder, ({ zoneId, merchantId }) => ({ zoneId, merchantId }));
