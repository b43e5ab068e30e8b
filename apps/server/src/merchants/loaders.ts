import { rowLoader } from "../core/loader.js";
import type { MerchantRow } from "../state/rows.js";

export const loadMerchant = rowLoader(
  async (db, ids) => (await db.merchant.findMany({ where: { id: { in: ids } } })) as unknown as MerchantRow[],
);
