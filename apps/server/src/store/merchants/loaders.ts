import type { MerchantRow } from "../../domain/rows.js";
import { rowLoader } from "../../platform/database/loader.js";

export const loadMerchant = rowLoader(
  async (db, ids) => (await db.merchant.findMany({ where: { id: { in: ids } } })) as unknown as MerchantRow[],
);
