import type { PrepForecast } from "#dispatch";
import type { Services } from "../core/context.js";
import type { RiderPosition } from "../generated/client.js";
import { loadMerchant } from "../merchants/loaders.js";
import { loadOrder } from "../orders/loaders.js";
import { loadPosition, loadRider } from "../riders/loaders.js";
import { loadZone } from "../zones/loaders.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "./rows.js";
import { forecastOf } from "./zone-state.js";

type Source = Pick<Services, "db">;

/** A value that is at hand stays out of a promise: a board resolves tens of thousands of fields. */
export type Soon<Value> = Value | Promise<Value>;

export function whenKnown<Value, Result>(
  value: Soon<Value>,
  next: (value: Value) => Soon<Result>,
): Soon<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

const homes = new WeakMap<object, ZoneRows>();

/** Has each of these rows find its relations in `home`, which saves queries and keeps an answer consistent. */
export function linkRows(rows: ZoneRows, home = rows): void {
  for (const table of [rows.merchants, rows.riders, rows.orders]) {
    for (const row of table.values()) homes.set(row, home);
  }
}

export function zoneOf(source: Source, row: { zoneId: string }): Soon<ZoneRow> {
  return homes.get(row)?.zone ?? (loadZone(source, row.zoneId) as Promise<ZoneRow>);
}

export function merchantOf(source: Source, row: object, id: string): Soon<MerchantRow> {
  return homes.get(row)?.merchants.get(id) ?? (loadMerchant(source, id) as Promise<MerchantRow>);
}

export function riderOf(source: Source, row: object, id: string | null): Soon<RiderRow | null> {
  return id === null ? null : (homes.get(row)?.riders.get(id) ?? loadRider(source, id));
}

export function orderOf(source: Source, row: object, id: string): Soon<OrderRow | null> {
  return homes.get(row)?.orders.get(id) ?? loadOrder(source, id);
}

export function positionOf(source: Source, rider: RiderRow): Soon<RiderPosition | undefined> {
  const home = homes.get(rider);
  return home ? home.positions.get(rider.id) : loadPosition(source, rider.id);
}

const forecasts = new WeakMap<MerchantRow, { zone: ZoneRow; forecast: PrepForecast }>();

/** The forecast for one merchant's orders. It is shared, so it must not be taught. */
function kitchenForecast(zone: ZoneRow, merchant: MerchantRow): PrepForecast {
  let known = forecasts.get(merchant);
  if (known?.zone !== zone)
    forecasts.set(merchant, (known = { zone, forecast: forecastOf(zone, [merchant]) }));
  return known.forecast;
}

export function forecastFor(source: Source, order: OrderRow): Soon<PrepForecast> {
  return whenKnown(zoneOf(source, order), (zone) =>
    whenKnown(merchantOf(source, order, order.merchantId), (merchant) => kitchenForecast(zone, merchant)),
  );
}
