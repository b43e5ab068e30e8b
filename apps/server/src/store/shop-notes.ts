import type { OrderRow } from "../domain/rows.js";
import { readShopExternalId } from "../domain/shops/platforms.js";
import { Prisma, type ShopNote } from "../generated/client.js";
import type { Database } from "../platform/database/client.js";
import type { EventHandler } from "./store.js";

/** The names are stored. */
export type ShopNoteKind = "LINK" | "DELIVERED" | "NOT_DELIVERED" | "TAKEN_BACK";

/** Queues the note that has an order's tracking link. */
export async function queueShopNote(
  db: Database,
  ids: Pick<ShopNote, "connectionId" | "shopOrderId" | "orderId">,
  now: Date,
): Promise<void> {
  await db.shopNote.create({ data: { ...ids, kind: "LINK" satisfies ShopNoteKind, at: now, dueAt: now } });
}

function noteOnChange(before: OrderRow | undefined, { state }: OrderRow): ShopNoteKind | undefined {
  if (!before || before.state === state) return undefined;
  if (state === "DELIVERED") return "DELIVERED";
  if (state === "FAILED" || state === "REFUSED") return "NOT_DELIVERED";
  return before.state === "DELIVERED" ? "TAKEN_BACK" : undefined;
}

/** Queues a note of how a delivery ended, for the shop that it came from, if Tiffin has a key to that. */
export const queueEndingNotes: EventHandler = (tx, after) => {
  for (const order of after.orders.values()) {
    const before = after.before.orders.get(order.id);
    const kind = noteOnChange(before, order);
    if (!kind || !readShopExternalId(order.externalId)) continue;
    const at = order.closedAt ?? before!.closedAt;
    tx.defer(Prisma.sql`
      INSERT INTO "ShopNote" ("connectionId", "shopOrderId", "orderId", kind, at, "dueAt")
      SELECT c.id, "shopOrderId", "orderId", ${kind}, ${at}, ${tx.now}
      FROM "ShopMessage" JOIN "ShopConnection" c ON c.id = "connectionId"
      WHERE "orderId" = ${order.id} AND "consumerKey" IS NOT NULL LIMIT 1 FOR KEY SHARE OF c
      RETURNING 1`);
  }
};
