import { cachedOwner, rowLoader } from "../../platform/database/loader.js";
import { parseMerchant } from "../parse-rows.js";

export const loadMerchant = rowLoader(async (db, ids) =>
  (await db.merchant.findMany({ where: { id: { in: ids } } })).map(parseMerchant),
);

export const loadMerchantOwner = cachedOwner(loadMerchant, ({ zoneId, id }) => ({ zoneId, merchantId: id }));
