import { metersBetween } from "#model";
import type { FieldOf } from "../columns/fields.js";
import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { idFrom, readId, UniqueIds } from "./ids.js";
import { RowFault, type MatchedTable } from "./matched-table.js";
import { MerchantDirectory } from "./merchant-directory.js";
import { orderTimesReader } from "./order-times.js";
import { formatKm, PlaceReader, swapped, TOWN_METERS, type PlaceFields } from "./places.js";
import type { OrderRecord, Outcome, Reading } from "./types.js";

const PICKUP: PlaceFields = { label: "pickup", lat: "pickup_lat", lon: "pickup_lon", pair: "pickup" };
const DROPOFF: PlaceFields = { label: "drop-off", lat: "dropoff_lat", lon: "dropoff_lon", pair: "dropoff" };

const OUTCOMES: [Outcome, RegExp][] = [
  ["cancelled", /cancel|annul|storn|取消|キャンセル|취소|отмен/],
  ["refused", /^(?:refused|rejected|拒收)/],
  ["failed", /^(?:fail|undeliver)/],
  ["delivered", /^(?:delivered|complete|done|entreg[au][de]|livree?$|geliefert|已送达|已完成)/],
];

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
  const ids = new UniqueIds();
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
    const status = fold(table.text(row, "status") ?? "");
    return {
      row: row.number,
      externalId: id ?? madeUpId(row, [ends.from, ends.to, times.placedAt]),
      ...ends,
      ...times,
      size: table.count(row, "size"),
      customerName: table.line(row, "customer_name"),
      customerPhone: table.line(row, "customer_phone"),
      address: table.text(row, "address"),
      items: table.text(row, "items"),
      notes: table.text(row, "notes"),
      outcome: OUTCOMES.find(([, words]) => words.test(status))?.[0],
    };
  };

  return table.readRows(
    (row) => {
      const id = readId(table, row, "order_id");
      let order: OrderRecord;
      try {
        order = readOrder(row, id);
      } catch (error) {
        if (error instanceof RowFault && id !== undefined) error.message += ` (order ${quote(id)})`;
        throw error;
      }
      // Where merchants have ids, as in a zone's own export, each may number its orders for itself.
      ids.claim(order.externalId, row, JSON.stringify([order.merchantId, order.externalId]));
      return order;
    },
    (orders) => orders.forEach(({ row, from }) => places.remarkIfFar(row, from)),
  );
}
