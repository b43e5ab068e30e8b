import type { OrderRow, ZoneRow } from "../domain/rows.js";
import type { ShopOrder } from "../domain/shops/platform.js";
import { readShopExternalId } from "../domain/shops/platforms.js";
import { phoneCountry } from "../domain/zones/settings.js";
import type { Prisma, ShopConnection } from "../generated/client.js";
import type { Transaction } from "../platform/database/transaction.js";
import { isSamePhone } from "../platform/phone.js";

/** The columns of a message that can hold a customer's details. */
export const WITHOUT_CUSTOMER = { body: null, customerPhone: null, problem: null };
const BATCH_MESSAGES = 200;

/** Clears every copy of the shop orders behind these orders and these other messages, and keeps later copies from being stored. */
export async function eraseShopOrders(
  { db, now }: Transaction,
  orders: readonly OrderRow[],
  others: Prisma.ShopMessageWhereInput,
): Promise<void> {
  for (const { id, merchantId, externalId } of orders) {
    const shopOrder = readShopExternalId(externalId);
    // A shop that has been disconnected left no messages.
    if (shopOrder && !(await db.shopMessage.findFirst({ where: { orderId: id } })))
      await db.erasedShopOrder.createMany({
        data: {
          kind: shopOrder.kind,
          shopOrderId: shopOrder.shopOrderId,
          merchantId,
          connectionId: "",
          erasedAt: now,
        },
        skipDuplicates: true,
      });
  }
  const found = await db.shopMessage.findMany({
    where: { OR: [{ orderId: { in: orders.map(({ id }) => id) } }, others], shopOrderId: { not: null } },
    select: {
      connectionId: true,
      shopOrderId: true,
      connection: { select: { merchantId: true, kind: true } },
    },
    distinct: ["connectionId", "shopOrderId"],
  });
  for (const { connection, connectionId, shopOrderId } of found) {
    // Waits for a message that is being stored, which holds this row against update.
    await db.$executeRaw`SELECT FROM "ShopConnection" WHERE id = ${connectionId} FOR UPDATE`;
    const shopOrder = { connectionId, shopOrderId: shopOrderId! };
    await db.erasedShopOrder.createMany({
      data: { ...shopOrder, ...connection, erasedAt: now },
      skipDuplicates: true,
    });
    await db.shopMessage.updateMany({ where: shopOrder, data: WITHOUT_CUSTOMER });
  }
}

/**
 * The ids of those orders whose customers have been erased. A shop that was disconnected may be the one that sends them
 * now, unless the order is newer than the erasure. No erasure in this shop can commit until the transaction ends.
 */
export async function erasedShopOrders(
  { db }: Transaction,
  { id, merchantId, kind }: ShopConnection,
  orders: readonly Pick<ShopOrder, "id" | "createdAt">[],
): Promise<Set<string>> {
  await db.$executeRaw`SELECT FROM "ShopConnection" WHERE id = ${id} FOR KEY SHARE`;
  const asked = JSON.stringify(orders.map((order) => ({ id: order.id, at: order.createdAt ?? new Date(0) })));
  const found = await db.$queryRaw<{ id: string }[]>`
    SELECT o.id FROM json_to_recordset(${asked}::json) AS o (id text, at timestamptz)
    JOIN "ErasedShopOrder" e ON "merchantId" = ${merchantId} AND "shopOrderId" = o.id
    WHERE "connectionId" = ${id} OR (
      kind = ${kind} AND "erasedAt" >= o.at AND NOT EXISTS (SELECT FROM "ShopConnection" WHERE id = e."connectionId"))`;
  return new Set(found.map((order) => order.id));
}

/** The zone's messages about orders with one of these numbers, also those that never became an order of ours. */
export async function messagesOfPhones(
  db: Prisma.TransactionClient,
  zone: ZoneRow,
  phones: readonly string[],
): Promise<Prisma.ShopMessageWhereInput> {
  const connection = { zoneId: zone.id };
  const stored = await db.shopMessage.groupBy({
    by: ["customerPhone"],
    where: { connection, customerPhone: { not: null } },
  });
  const spellings = stored
    .map((row) => row.customerPhone!)
    .filter((one) => phones.some((phone) => isSamePhone(one, phone, phoneCountry(zone))));
  return { connection, customerPhone: { in: spellings } };
}

/** Clears the messages that could not be read as an order, and mention a customer. */
export async function eraseOtherShopMessages(
  db: Prisma.TransactionClient,
  zoneId: string,
  mentions: RegExp,
): Promise<void> {
  for (let after = 0; ;) {
    const messages = await db.shopMessage.findMany({
      where: { connection: { zoneId }, shopOrderId: null, body: { not: null }, number: { gt: after } },
      orderBy: { number: "asc" },
      take: BATCH_MESSAGES,
    });
    if (messages.length === 0) return;
    const numbers = messages
      .filter(({ body }) => unescaped(body!).search(mentions) >= 0)
      .map(({ number }) => number);
    await db.shopMessage.updateMany({ where: { number: { in: numbers } }, data: WITHOUT_CUSTOMER });
    after = messages.at(-1)!.number;
  }
}

/** PHP writes each letter beyond ASCII as an escape. */
function unescaped(json: string): string {
  return json
    .replace(/\\u([0-9a-f]{4})/gi, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)))
    .normalize();
}
