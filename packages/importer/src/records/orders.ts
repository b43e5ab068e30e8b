import { metersBetween, pointKey, type GeoPoint } from "#model";
import type { FieldOf } from "../columns/fields.js";
import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { HOUR_MS } from "../values/written-date.js";
import { readDeliveryLimits } from "./delivery-limits.js";
import { idFrom, readId } from "./ids.js";
import { isItemLine } from "./item-lines.js";
import { RowError, type MatchedTable } from "./matched-table.js";
import { MerchantDirectory } from "./merchant-directory.js";
import { orderTimesReader } from "./order-times.js";
import { AMOUNT_FIELDS, paymentReader } from "./payments.js";
import { formatKm, PlaceReader, swapped, TOWN_METERS, type PlaceFields } from "./places.js";
import { readStatus } from "./statuses.js";
import type { UnlocatedOrder, Reading } from "./types.js";

const PICKUP: PlaceFields = {
  label: "pickup",
  lat: "pickup_lat",
  lon: "pickup_lon",
  pair: "pickup",
  address: "pickup_address",
};
const DROPOFF: PlaceFields = {
  label: "drop-off",
  lat: "dropoff_lat",
  lon: "dropoff_lon",
  pair: "dropoff",
  address: "address",
};

/** Rows with one id, merchant and door that are closer in time than this are one order listed twice. */
const SAME_ORDER_MS = 6 * HOUR_MS;

interface ReadOrder {
  row: TableRow;
  order: UnlocatedOrder;
}

export function readOrderRows(table: MatchedTable<FieldOf<"orders">>): Reading<UnlocatedOrder> {
  const places = new PlaceReader(table, [PICKUP, DROPOFF]);
  const known = table.options.merchants ?? [];
  const namesMerchants = known.length > 0 && (table.has("merchant") || table.has("merchant_id"));
  table.require({
    ...(namesMerchants ? {} : places.requirement(PICKUP, "the pickup's")),
    ...places.requirement(DROPOFF, "the drop-off's"),
    "the time of ordering (placed_at)": table.has("placed_at") || table.has("date"),
  });
  const readTimes = orderTimesReader(table);
  const readPayment = paymentReader(table);
  const directory = new MerchantDirectory(known);
  const hasPickups = places.has(PICKUP);
  const latestById = new Map<string, ReadOrder>();
  const byIdentity = new Map<string, ReadOrder>();
  const duplicateCounts = new Map<string, number>();

  /** Undefined if the pickup is to be found from its address. */
  const readPickup = (row: TableRow, mention: Pick<UnlocatedOrder, "merchantId" | "merchant">) => {
    if (table.options.allowAddresses && places.isAddressed(row, PICKUP)) return undefined;
    const known = (hasPickups ? places.read(row, PICKUP) : undefined) ?? directory.find(mention)?.at;
    if (known) return known;
    if (hasPickups || !namesMerchants) return places.requireUnlessAddressed(row, PICKUP);
    throw new RowError(
      `no single merchant is known as ${quote(mention.merchant ?? mention.merchantId ?? "")}`,
    );
  };

  const readEnds = (row: TableRow): Pick<UnlocatedOrder, "merchantId" | "merchant" | "from" | "to"> => {
    const mention = { merchantId: readId(table, row, "merchant_id"), merchant: table.line(row, "merchant") };
    const from = readPickup(row, mention);
    const to = places.requireUnlessAddressed(row, DROPOFF);
    if (!from || !to) return { ...mention, from, to };
    const meters = metersBetween(from, to);
    if (meters <= TOWN_METERS) return { ...mention, from, to };
    const isSwap = metersBetween(from, swapped(to)) <= TOWN_METERS;
    throw new RowError(
      `the drop-off is ${formatKm(meters)} from the pickup${isSwap ? ": one has its latitude and longitude swapped" : ""}`,
    );
  };

  /** Two orders with no id may be alike in every way, and are still two orders. */
  const generatedId = (row: TableRow, contents: unknown) => {
    if (table.has("order_id"))
      table.warnRow(row, `${table.heading("order_id")} is empty, so an id was made from the row`);
    const id = idFrom(contents);
    const count = (duplicateCounts.get(id) ?? 0) + 1;
    duplicateCounts.set(id, count);
    return { externalId: count === 1 ? id : `${id}-${count}`, idStem: id };
  };

  const readOrder = (row: TableRow, id: string | undefined): UnlocatedOrder => {
    const ends = readEnds(row);
    const times = readTimes(row);
    const address = readAddress(table, row);
    const pickupAddress = table.text(row, "pickup_address");
    return {
      row: row.number,
      ...(id === undefined
        ? generatedId(row, [ends.from ?? pickupAddress, ends.to ?? address, times.placedAt])
        : { externalId: id }),
      ...ends,
      ...times,
      size: table.count(row, "size"),
      ...readDeliveryLimits(table, row),
      customerName: table.line(row, "customer_name"),
      customerPhone: table.phone(row, "customer_phone"),
      address,
      pickupAddress,
      items: table.text(row, "items"),
      notes: table.text(row, "notes"),
      ...readPayment(row),
      ...readStatus(table, row),
    };
  };

  const addItems = (row: TableRow, earlier: ReadOrder | undefined): boolean => {
    if (!earlier || !isItemLine(table, row, earlier.row)) return false;
    const { to, address } = earlier.order;
    if (!to && (readAddress(table, row) ?? address) !== address) return false;
    earlier.order.items = [earlier.order.items, table.text(row, "items")].filter(Boolean).join("\n");
    table.warnRow(row, "taken as more items of an order above with the same id");
    for (const field of table.options.skipAmounts ? [] : AMOUNT_FIELDS) {
      if (![undefined, table.text(earlier.row, field)].includes(table.text(row, field)))
        table.warnRow(row, `${table.heading(field)} differs from the order's first row, which alone counts`);
    }
    return true;
  };

  // Tills restart their numbering each day, and each merchant has its own, so an id alone does not identify an order.
  const readRow = (row: TableRow): UnlocatedOrder | undefined => {
    const id = readId(table, row, "order_id");
    if (id === undefined) return readOrder(row, id);
    const idKey = JSON.stringify([readId(table, row, "merchant_id"), id]);
    const latest = latestById.get(idKey);
    if (addItems(row, latest)) return undefined;

    let order: UnlocatedOrder;
    try {
      order = readOrder(row, id);
    } catch (error) {
      if (error instanceof RowError) error.message += ` (order ${quote(id)})`;
      throw error;
    }
    const identity = JSON.stringify([merchantKey(order), id, order.placedAt]);
    const same = byIdentity.get(identity);
    if (addItems(row, same)) return undefined;
    const repeated = same ?? (latest && isSameOrder(latest.order, order) ? latest : undefined);
    if (repeated) throw new RowError(`it repeats ${quote(id)} from row ${repeated.row.number}`);
    if (latest) table.warnRow(row, "an id from above at another time or merchant, so taken as another order");
    latestById.set(idKey, { row, order });
    byIdentity.set(identity, { row, order });
    return order;
  };

  return table.readRows(readRow, (orders) =>
    orders.forEach(({ row, from }) => from && places.warnIfFar(row, from)),
  );
}

function readAddress(table: MatchedTable<FieldOf<"orders">>, row: TableRow): string | undefined {
  const [street, number] = [table.text(row, "address"), readId(table, row, "house_number")];
  return street && number ? `${street} ${number}` : street;
}

function placeKey(at: GeoPoint | undefined, address = ""): string {
  return at ? pointKey(at) : fold(address);
}

function merchantKey({ merchantId, merchant, from, pickupAddress }: UnlocatedOrder): string {
  return merchantId ?? (merchant === undefined ? placeKey(from, pickupAddress) : fold(merchant));
}

function isSameOrder(a: UnlocatedOrder, b: UnlocatedOrder): boolean {
  const isClose = Math.abs(a.placedAt - b.placedAt) < SAME_ORDER_MS;
  return (
    isClose && merchantKey(a) === merchantKey(b) && placeKey(a.to, a.address) === placeKey(b.to, b.address)
  );
}
