import { metersBetween } from "#model";
import type { FieldOf } from "../columns/fields.js";
import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { idFrom, readId } from "./ids.js";
import { isItemLine } from "./item-lines.js";
import { RowFault, type MatchedTable } from "./matched-table.js";
import { MerchantDirectory } from "./merchant-directory.js";
import { orderTimesReader } from "./order-times.js";
import { readOutcome } from "./outcomes.js";
import { formatKm, PlaceReader, swapped, TOWN_METERS, type PlaceFields } from "./places.js";
import type { OrderRecord, Reading } from "./types.js";

const PICKUP: PlaceFields = { label: "pickup", lat: "pickup_lat", lon: "pickup_lon", pair: "pickup" };
const DROPOFF: PlaceFields = { label: "drop-off", lat: "dropoff_lat", lon: "dropoff_lon", pair: "dropoff" };

const REUSED_IDS =
  "Different orders share an id. If the numbers start again each day or at each merchant, leave order_id unread, and ids are made from the rows.";

export function readOrderRows(table: MatchedTable<FieldOf<"orders">>): Reading<OrderRecord> {
  const places = new PlaceReader(table, [PICKUP, DROPOFF]);
  const known = table.options.merchants ?? [];
  const namesMerchants = known.length > 0 && (table.has("merchant") || table.has("merchant_id"));
  table.require({
    "the pickup's coordinates (pickup_lat, pickup_lon)": places.has(PICKUP) || namesMerchants,
    "the drop-off's coordinates (dropoff_lat, dropoff_lon)": places.has(DROPOFF),
    "the time of ordering (placed_at)": table.has("placed_at") || table.has("date"),
  });
  const readTimes = orderTimesReader(table);
  const directory = new MerchantDirectory(known);
  const hasPickups = places.has(PICKUP);
  const firsts = new Map<string, { row: TableRow; order: OrderRecord }>();
  const twins = new Map<string, number>();

  const readEnds = (row: TableRow) => {
    const mention = { merchantId: readId(table, row, "merchant_id"), merchant: table.line(row, "merchant") };
    const from =
      (hasPickups ? places.read(row, PICKUP) : undefined) ??
      directory.find(mention)?.at ??
      (hasPickups ? places.require(row, PICKUP) : undefined);
    if (!from)
      throw new RowFault(
        `no single merchant is known as ${quote(mention.merchant ?? mention.merchantId ?? "")}`,
      );
    const to = places.require(row, DROPOFF);
    const meters = metersBetween(from, to);
    if (meters <= TOWN_METERS) return { ...mention, from, to };
    const isSwap = metersBetween(from, swapped(to)) <= TOWN_METERS;
    throw new RowFault(
      `the drop-off is ${formatKm(meters)} from the pickup${isSwap ? ": one has its latitude and longitude swapped" : ""}`,
    );
  };

  /** Two orders with no id may be alike in every way, and are still two orders. */
  const madeUpId = (row: TableRow, contents: unknown) => {
    if (table.has("order_id"))
      table.remark(row, `${table.heading("order_id")} is empty, so an id was made from the row`);
    const id = idFrom(contents);
    const count = (twins.get(id) ?? 0) + 1;
    twins.set(id, count);
    return count === 1 ? id : `${id}-${count}`;
  };

  const readOrder = (row: TableRow, id: string | undefined): OrderRecord => {
    const ends = readEnds(row);
    const times = readTimes(row);
    return {
      row: row.number,
      externalId: id ?? madeUpId(row, [ends.from, ends.to, times.placedAt]),
      ...ends,
      ...times,
      size: table.count(row, "size"),
      customerName: table.line(row, "customer_name"),
      customerPhone: table.phone(row, "customer_phone"),
      address: table.text(row, "address"),
      items: table.text(row, "items"),
      notes: table.text(row, "notes"),
      outcome: readOutcome(table, row),
    };
  };

  const readRow = (row: TableRow): OrderRecord | undefined => {
    const id = readId(table, row, "order_id");
    // Where merchants have ids, as in a zone's own export, each may number its orders for itself.
    const key = `${readId(table, row, "merchant_id") ?? ""}\n${id}`;
    const first = id === undefined ? undefined : firsts.get(key);
    if (first && isItemLine(table, row, first.row)) {
      first.order.items = [first.order.items, table.text(row, "items")].filter(Boolean).join("\n");
      table.remark(row, "taken as more items of an order above with the same id");
      return undefined;
    }
    let order: OrderRecord;
    try {
      order = readOrder(row, id);
    } catch (error) {
      if (error instanceof RowFault && id !== undefined) error.message += ` (order ${quote(id)})`;
      throw error;
    }
    if (first) {
      if (first.order.placedAt !== order.placedAt || first.order.merchant !== order.merchant)
        table.warn(REUSED_IDS, "columns");
      throw new RowFault(`it repeats ${quote(order.externalId)} from row ${first.row.number}`);
    }
    if (id !== undefined) firsts.set(key, { row, order });
    return order;
  };

  return table.readRows(readRow, (orders) =>
    orders.forEach(({ row, from }) => places.remarkIfFar(row, from)),
  );
}
