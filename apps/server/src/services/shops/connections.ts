import { z } from "zod";
import { requireNotArchived } from "../../domain/rows.js";
import type { ShopKind } from "../../domain/shops/platforms.js";
import type { ShopConnection, ShopMessage } from "../../generated/client.js";
import { paginate, type PageRequest } from "../../platform/database/page.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { newToken } from "../../platform/security/tokens.js";
import { optionalText } from "../../platform/validation.js";
import { loadMerchant } from "../../store/loaders.js";
import type { Services } from "../context.js";
import { queueShopJob } from "./receive.js";

const MAX_CONNECTIONS = 10;
const secretSchema = optionalText(500).pipe(z.string("The shop's signing secret is needed."));

export async function createShopConnection(
  services: Services,
  { merchantId, kind, secret }: { merchantId: string; kind: ShopKind; secret: string },
): Promise<ShopConnection> {
  const { db, clock } = services;
  const merchant = requireFound(
    await loadMerchant(services, merchantId),
    "merchant",
    merchantId,
    "input.merchantId",
  );
  requireNotArchived(merchant, "input.merchantId");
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
  requireFound(await findConnection(services, id), "shop connection", id, "connectionId");
  return services.db.shopConnection.update({ where: { id }, data: { secret, badSignatureAt: null } });
}

export async function deleteShopConnection({ db }: Services, id: string): Promise<boolean> {
  return (await db.shopConnection.deleteMany({ where: { id } })).count > 0;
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
