import type { Prisma } from "../generated/client.js";

export function countPhoneEdits(db: Prisma.TransactionClient, orderId: string): Promise<number> {
  const values = { path: ["fields"], array_contains: ["customerPhone"] };
  return db.event.count({ where: { orderId, type: "ORDER_UPDATED", values } });
}

export async function hasTextOutcome(
  db: Prisma.TransactionClient,
  orderId: string,
  sid: string,
): Promise<boolean> {
  return (await db.event.count({ where: { orderId, values: { path: ["sid"], equals: sid } } })) > 0;
}
