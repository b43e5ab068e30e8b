import type { NewOrder } from "../../domain/orders/order-input.js";
import type { OrderRow } from "../../domain/rows.js";
import type { Prisma } from "../../generated/client.js";
import { parseOrder } from "../parse-rows.js";

type Keyed = Pick<NewOrder, "merchantId" | "externalId">;

/** The orders that have some merchants' external ids, oldest first. */
export class OrdersByExternalId {
  private readonly orders = new Map<string, OrderRow[]>();

  /** A zone's export gives an order's own id where it has no external one, so that finds it too. */
  static async read(db: Prisma.TransactionClient, inputs: readonly Keyed[]): Promise<OrdersByExternalId> {
    const index = new OrdersByExternalId();
    const keys = [
      ...new Map(inputs.filter((input) => input.externalId).map((input) => [keyOf(input), input])).values(),
    ];
    if (keys.length === 0) return index;
    const rows = await db.$queryRaw<{ key: string; row: object }[]>`
      SELECT key, to_json(known) AS row
      FROM unnest(${keys.map((key) => key.merchantId)}::text[], ${keys.map((key) => key.externalId)}::text[]) wanted (merchant, key), LATERAL (
        SELECT * FROM "Order" WHERE "merchantId" = merchant AND "externalId" = key
        UNION ALL SELECT * FROM "Order" WHERE id = key AND "merchantId" = merchant
      ) known ORDER BY number`;
    for (const { key, row } of rows) index.add(parseOrder(row), key);
    return index;
  }

  get(input: Keyed): readonly OrderRow[] {
    return this.orders.get(keyOf(input)) ?? [];
  }

  add(order: OrderRow, externalId = order.externalId): void {
    const key = { merchantId: order.merchantId, externalId };
    if (externalId) this.orders.set(keyOf(key), [...this.get(key), order]);
  }
}

/** The orders whose ids an import made from these stems, oldest first. A stem is hexadecimal, and may go on "-2". */
export async function findOrdersByIdStem(
  db: Prisma.TransactionClient,
  stems: readonly { merchantId: string; idStem: string }[],
): Promise<{ idStem: string; order: OrderRow }[]> {
  if (stems.length === 0) return [];
  // The range is for the index, which LIKE could not use.
  const rows = await db.$queryRaw<{ stem: string; row: object }[]>`
    SELECT stem, to_json(known) AS row
    FROM unnest(${stems.map((one) => one.merchantId)}::text[], ${stems.map((one) => one.idStem)}::text[]) wanted (merchant, stem), LATERAL (
      SELECT * FROM "Order" WHERE "merchantId" = merchant AND "externalId" >= stem AND "externalId" < stem || 'g'
        AND split_part("externalId", '-', 1) = stem OFFSET 0
    ) known ORDER BY number`;
  return rows.map(({ stem, row }) => ({ idStem: stem, order: parseOrder(row) }));
}

const keyOf = ({ merchantId, externalId }: Keyed) => `${merchantId} ${externalId ?? ""}`;
