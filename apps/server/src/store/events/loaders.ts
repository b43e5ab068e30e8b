import { listLoader } from "../../platform/database/loader.js";

export const loadOrderEvents = listLoader(
  (db, orderIds) => db.event.findMany({ where: { orderId: { in: orderIds } }, orderBy: { id: "asc" } }),
  (event) => event.orderId,
);
