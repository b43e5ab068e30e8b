import { rowLoader } from "../core/loader.js";
import type { OrderRow } from "../state/rows.js";

export const loadOrder = rowLoader(
  async (db, ids) => (await db.order.findMany({ where: { id: { in: ids } } })) as unknown as OrderRow[],
);
