import { hash } from "node:crypto";
import type DataLoader from "dataloader";
import { platformOf } from "../../domain/shops/platforms.js";
import type { ShopConnection } from "../../generated/client.js";
import { batchWriter } from "../../platform/database/loader.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { defineJob } from "../../platform/jobs/job.js";
import type { Platform } from "../../platform/platform.js";
import { erasedShopOrders, WITHOUT_CUSTOMER } from "../../store/erase-shop-orders.js";
import { readMessage } from "./read-message.js";

export const SHOP_JOB = defineJob<{ connectionId: string }>("apply-shop-messages");
/** The topics of an order that Tiffin asked the shop for. One that is new to us but has a link is from before a restore. */
export const FETCHED_TOPICS = { plain: "order.fetched", withLink: "order.fetched_again" };

export function queueShopJob(tx: Transaction, connectionId: string): void {
  tx.enqueue(SHOP_JOB, { connectionId }, { key: `shop:${connectionId}`, maxAttempts: 1 });
}

export interface Incoming {
  topic: string;
  body: string;
  /** Makes it a new message, though it repeats an earlier one. */
  repeatKey?: string;
}

interface Arrival extends Incoming {
  connection: ShopConnection;
}

/** `load(message)` stores it. A burst shares a few transactions, so that all of it is answered in time. */
export type ShopInbox = DataLoader<Arrival, void>;

const WRITE_GAP_MS = 100;

export function createShopInbox(platform: Platform): ShopInbox {
  return batchWriter(WRITE_GAP_MS, (arrivals: readonly Arrival[]) => {
    const writes = new Map<string, Promise<void>>();
    return Promise.all(
      arrivals.map((arrival) => {
        const { connection } = arrival;
        const together = () => arrivals.filter((other) => other.connection.id === connection.id);
        if (!writes.has(connection.id))
          writes.set(connection.id, storeShopMessages(platform, connection, together()));
        // One message that cannot be stored must not lose the others.
        return writes
          .get(connection.id)!
          .catch(() => storeShopMessages(platform, connection, [arrival]))
          .catch((error: Error) => error);
      }),
    );
  });
}

/** Stores messages, to be applied by a job. Repeats and abandoned carts are left out. */
export async function storeShopMessages(
  platform: Platform,
  connection: ShopConnection,
  incoming: readonly Incoming[],
): Promise<void> {
  const connectionId = connection.id;
  const messages = incoming
    .map((message) => ({ ...message, ...readMessage(platformOf(connection), message.body, message.topic) }))
    .filter(({ order }) => order?.hold !== "DRAFT");
  if (messages.length === 0) return;
  await transact(platform, async (tx) => {
    const erased = await erasedShopOrders(
      tx,
      connection,
      messages.flatMap(({ order, about = order }) => about ?? []),
    );
    // Every deletion of an order has the same body, so it is a repeat only if nothing else has come since.
    for (const message of messages) {
      const { order, topic } = message;
      if (!order || order.modifiedAt) continue;
      const where = { connectionId, shopOrderId: order.id, topic: { not: topic } };
      message.repeatKey ??= String(await tx.db.shopMessage.count({ where }));
    }
    const data = messages.map(({ topic, body, repeatKey = "", order, about = order, outcome, problem }) => ({
      ...{ connectionId, topic, outcome, problem, receivedAt: tx.now },
      // A ping is unsigned, so all of them count as one message.
      bodyHash: hash("sha256", outcome === "PING" ? topic : `${topic}\n${body}${repeatKey}`, "base64url"),
      // Nothing tells whom such a message names, or whether they have been erased.
      body: outcome === "NOT_AN_ORDER" ? null : body,
      ...(order && {
        shopOrderId: order.id,
        shopOrderName: order.name.slice(0, 100),
        customerPhone: order.details.customerPhone?.replaceAll("\0", ""),
        modifiedAt: order.modifiedAt,
        dueAt: tx.now,
      }),
      ...(about && erased.has(about.id) && { ...WITHOUT_CUSTOMER, outcome: "ERASED", dueAt: null }),
    }));
    await tx.db.shopMessage.createMany({ data, skipDuplicates: true });
    if (data.some(({ dueAt }) => dueAt)) queueShopJob(tx, connectionId);
  });
}
