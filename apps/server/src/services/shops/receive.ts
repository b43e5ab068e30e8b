import { createHash, createHmac } from "node:crypto";
import { z, ZodError } from "zod";
import { msg } from "#messages";
import type { ShopOutcome } from "../../domain/shops/outcomes.js";
import { shopId, type ShopOrder, type ShopPlatform } from "../../domain/shops/platform.js";
import { platformOf } from "../../domain/shops/platforms.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { ApiError } from "../../platform/errors.js";
import { defineJob } from "../../platform/jobs/job.js";
import { isSecret } from "../../platform/security/tokens.js";
import { isShopOrderErased, WITHOUT_CUSTOMER } from "../../store/erase-shop-orders.js";
import type { Services } from "../context.js";

export const SHOP_PATH = "/shops";
export const SHOP_JOB = defineJob<{ connectionId: string }>("apply-shop-messages");

export function queueShopJob(tx: Transaction, connectionId: string): void {
  tx.enqueue(SHOP_JOB, { connectionId }, { key: `shop:${connectionId}`, maxAttempts: 1 });
}

/**
 * Checks a message and stores it, to be applied by a job. Shopify waits five seconds for the answer, and both platforms
 * end a webhook after a few failures in a row. So a signed message is accepted whatever it holds.
 */
export async function receiveShopMessage(
  services: Services,
  token: string,
  raw: Buffer,
  header: (name: string) => string | undefined,
): Promise<void> {
  const { db, clock } = services;
  const connection = await db.shopConnection.findUnique({ where: { token } });
  if (!connection) throw new ApiError("NOT_FOUND", "No shop is connected at this address.");
  const { id: connectionId, secret } = connection;
  const platform = platformOf(connection);
  const body = raw.toString("utf8").replaceAll("\0", "");
  const isPing = platform.isPing?.(body) ?? false;
  if (
    !isPing &&
    !isSecret(header(platform.signatureHeader), createHmac("sha256", secret).update(raw).digest("base64"))
  ) {
    await db.shopConnection.updateMany({
      where: { id: connectionId },
      data: { badSignatureAt: clock.now() },
    });
    throw new ApiError(
      "UNAUTHENTICATED",
      "The signature does not match the secret that Tiffin has for this shop.",
    );
  }

  const topic = isPing ? "ping" : (header(platform.topicHeader) ?? "").slice(0, 100);
  const {
    order,
    about = order,
    outcome,
    problem,
  } = isPing ? ({ outcome: "PING" } as Reading) : readMessage(platform, body, topic);
  // A ping is unsigned, so all of them count as one message.
  const bodyHash = createHash("sha256")
    .update(isPing ? topic : `${topic}\n${body}`)
    .digest("base64url");
  await transact(services, async (tx) => {
    const data = {
      ...{ connectionId, topic, bodyHash, outcome, problem, receivedAt: tx.now },
      // Nothing tells whom such a message names, or whether they have been erased.
      body: outcome === "NOT_AN_ORDER" ? null : body,
      ...(order && {
        shopOrderId: order.id,
        shopOrderName: order.name.slice(0, 100),
        customerPhone: order.details.customerPhone?.replaceAll("\0", ""),
        modifiedAt: order.modifiedAt,
        dueAt: tx.now,
      }),
    };
    const isErased = about && (await isShopOrderErased(tx, connection, about));
    const kept = isErased ? { ...data, ...WITHOUT_CUSTOMER, outcome: "ERASED", dueAt: null } : data;
    await tx.db.shopMessage.createMany({ data: kept, skipDuplicates: true });
    if (connection.badSignatureAt && !isPing)
      await tx.db.shopConnection.updateMany({ where: { id: connectionId }, data: { badSignatureAt: null } });
    if (order) queueShopJob(tx, connectionId);
  });
}

interface Reading {
  order?: ShopOrder;
  /** The order that an unreadable message seems to be about. */
  about?: Pick<ShopOrder, "id">;
  outcome: ShopOutcome;
  problem?: string;
}

export function readMessage(platform: ShopPlatform, body: string, topic: string): Reading {
  try {
    const order = platform.readOrder(JSON.parse(body), topic);
    return { order, outcome: order ? "WAITING" : "NOT_AN_ORDER" };
  } catch (error) {
    if (error instanceof SyntaxError) return { outcome: "FAILED", problem: msg("It is not JSON.") };
    if (!(error instanceof ZodError)) throw error;
    return {
      about: z.object({ id: shopId }).safeParse(JSON.parse(body)).data,
      outcome: "FAILED",
      problem: `Its ${error.issues[0]!.path.join(".") || "body"} is missing or not as expected.`,
    };
  }
}
