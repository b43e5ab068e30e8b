import { STOP_REPORTS } from "../domain/routes/directions.js";
import type { Event, Prisma } from "../generated/client.js";
import { listLoader } from "../platform/database/loader.js";
import type { Transaction } from "../platform/database/transaction.js";

export const loadOrderEvents = listLoader(
  (db, orderIds) => db.event.findMany({ where: { orderId: { in: orderIds } }, orderBy: { id: "asc" } }),
  (event) => event.orderId,
);

/** The rider's changes of duty from a time on, oldest first. */
export function readDutyEvents({ db }: Transaction, riderId: string, from: Date): Promise<Event[]> {
  const where: Prisma.EventWhereInput = {
    riderId,
    type: { in: ["RIDER_ON_DUTY", "RIDER_OFF_DUTY"] },
    at: { gte: from },
  };
  return db.event.findMany({ where, orderBy: { id: "asc" } });
}

/** Whether the rider has picked up an order, or ended one, after this time. */
export async function hasMadeStopSince({ db }: Transaction, riderId: string, since: Date): Promise<boolean> {
  const event = await db.event.findFirst({
    where: { riderId, at: { gt: since }, type: { in: STOP_REPORTS } },
    select: { id: true },
  });
  return event !== null;
}
