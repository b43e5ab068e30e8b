import type { OrderRow } from "../../domain/rows.js";
import { rowLoader } from "../../platform/database/loader.js";

export const loadOrder = rowLoader(
  async (db, ids) => (await db.order.findMany({ where: { id: { in: ids } } })) as unknown as OrderRow[],
);
