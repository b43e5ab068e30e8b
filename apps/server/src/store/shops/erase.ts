import type { ZoneRow } from "../../domain/rows.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import type { Prisma } from "../../generated/client.js";
import { isSamePhone } from "../../platform/phone.js";

/** Clears every copy of the shop orders that these messages are about. The rows stay, so that no order is placed again. */
export async function eraseShopMessages(
  db: Prisma.TransactionClient,
  where: Prisma.ShopMessageWhereInput,
): Promise<void> {
  const found = await db.shopMessage.findMany({
    where,
    select: { connectionId: true, shopOrderId: true },
    distinct: ["connectionId", "shopOrderId"],
  });
  for (const shopOrder of found)
    await db.shopMessage.updateMany({
      where: shopOrder,
      data: { body: null, customerPhone: null, problem: null },
    });
}

/** Also finds the messages that never became an order, such as those that were unpaid. */
export async function eraseShopMessagesOfPhone(
  db: Prisma.TransactionClient,
  zone: ZoneRow,
  phone: string,
): Promise<void> {
  const connection = { zoneId: zone.id };
  const phones = await db.shopMessage.groupBy({
    by: ["customerPhone"],
    where: { connection, customerPhone: { not: null } },
  });
  const spellings = phones
    .map((row) => row.customerPhone!)
    .filter((one) => isSamePhone(one, phone, phoneCountry(zone)));
  await eraseShopMessages(db, { connection, customerPhone: { in: spellings } });
}
