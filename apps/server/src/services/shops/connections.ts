import { z } from "zod";
import { requireNotArchived } from "../../domain/rows.js";
import type { ShopKind } from "../../domain/shops/platforms.js";
import { comparableHours, troubleOf, type ShopTrouble } from "../../domain/shops/trouble.js";
import type { ShopConnection, ShopMessage } from "../../generated/client.js";
import { paginate, type PageRequest } from "../../platform/database/page.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { newToken } from "../../platform/security/tokens.js";
import { optionalText } from "../../platform/validation.js";
import { loadMerchant } from "../../store/loaders.js";
import type { Services } from "../context.js";
import { queueShopJob } from "./inbox.js";
import { apiOf, removeWebhooks } from "./shop-webhooks.js";

const MAX_CONNECTIONS = 10;
const REMOVAL_MS = 10_000;
const secretSchema = optionalText(500).pipe(z.string("The shop's signing secret is needed."));

export async function requireMerchantInUse(services: Services, id: string) {
  const merchant = requireFound(await loadMerchant(services, id), "merchant", id, "input.merchantId");
  requireNotArchived(merchant, "input.merchantId");
  return merchant;
}

export async function createShopConnection(
  services: Services,
  { merchantId, kind, secret }: { merchantId: string; kind: ShopKind; secret: string },
): Promise<ShopConnection> {
  const { db, clock } = services;
  const merchant = await requireMerchantInUse(services, merchantId);
  const data = { merchantId, kind, secret: parseInput(secretSchema, secret, "input.secret") };
  if ((await db.shopConnection.count({ where: { merchantId } })) >= MAX_CONNECTIONS)
    throw new ApiError("LIMIT_EXCEEDED", `A merchant can have ${MAX_CONNECTIONS} shops.`, "input.merchantId");
  return db.shopConnection.create({
    data: { ...data, id: newId(), zoneId: merchant.zoneId, token: newToken(), createdAt: clock.now() },
  });
}

export function findConnection({ db }: Services, id: string): Promise<ShopConnection | null> {
  return db.shopConnection.findUnique({ where: { id } });
}

/** Shopify shows its secret only once a webhook exists, so the secret can be set after the URL has been pasted. */
export async function setShopSecret(services: Services, id: string, given: string): Promise<ShopConnection> {
  const secret = parseInput(secretSchema, given, "secret");
  const { consumerKey } = requireFound(
    await findConnection(services, id),
    "shop connection",
    id,
    "connectionId",
  );
  return services.db.shopConnection.update({
    where: { id },
    data: { secret, badSignatureAt: null, syncedAt: null, syncDue: consumerKey !== null },
  });
}

export async function setShopEmailsLink(
  services: Services,
  id: string,
  emailsLink: boolean,
): Promise<ShopConnection> {
  requireFound(await findConnection(services, id), "shop connection", id, "connectionId");
  return services.db.shopConnection.update({ where: { id }, data: { emailsLink } });
}

/** Webhooks that cannot be removed from the shop switch themselves off, once they have failed a few times. */
export async function deleteShopConnection(services: Services, id: string): Promise<boolean> {
  const connection = await findConnection(services, id);
  const { count } = await services.db.shopConnection.deleteMany({ where: { id } });
  if (connection?.consumerKey)
    await removeWebhooks(connection, apiOf(services, connection, AbortSignal.timeout(REMOVAL_MS))).catch(
      (error) =>
        services.log.info({ err: error, connectionId: id }, "a shop's webhooks could not be removed"),
    );
  return count > 0;
}

/** When its last message about an order came, or else when it was connected. */
export async function lastHeardAt({ db }: Services, { id, createdAt }: ShopConnection): Promise<Date> {
  const last = await db.shopMessage.findFirst({
    where: { connectionId: id, shopOrderId: { not: null } },
    orderBy: { receivedAt: "desc" },
    select: { receivedAt: true },
  });
  return last?.receivedAt ?? createdAt;
}

export async function shopTroubleOf(
  services: Services,
  connection: ShopConnection,
): Promise<ShopTrouble | null> {
  const now = services.clock.now();
  const heardAt = await lastHeardAt(services, connection);
  const { from, to } = comparableHours(connection, heardAt, now);
  const usual = await services.db.shopMessage.groupBy({
    by: ["shopOrderId"],
    where: { connectionId: connection.id, shopOrderId: { not: null }, receivedAt: { gt: from, lt: to } },
  });
  return troubleOf(connection, { lastHeardAt: heardAt, usualOrders: usual.length }, now);
}

export function listShopMessages(services: Services, merchantId: string, page: PageRequest) {
  return paginate(
    services,
    page,
    (message: ShopMessage) => message.number,
    (take, after) =>
      services.db.shopMessage.findMany({
        where: { connection: { merchantId }, number: { lt: after } },
        orderBy: { number: "desc" },
        take,
      }),
  );
}

/** Applies again the connection's messages that failed. Returns how many there are. */
export function retryShopMessages(services: Services, connectionId: string): Promise<number> {
  return transact(services, async (tx) => {
    const where = { connectionId, outcome: "FAILED", body: { not: null }, shopOrderId: { not: null } };
    const { count } = await tx.db.shopMessage.updateMany({
      where,
      data: { outcome: "WAITING", dueAt: tx.now },
    });
    queueShopJob(tx, connectionId);
    return count;
  });
}
