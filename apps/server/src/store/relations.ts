import type { PrepForecast } from "#dispatch";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "../domain/rows.js";
import type { RiderPosition } from "../generated/client.js";
import type { DataSource } from "../platform/database/loader.js";
import { loadMerchant, loadOrder, loadPosition, loadRider, loadZone } from "./loaders.js";
import { readZone, type ZoneSource } from "./zones/read-zone.js";

type Source = DataSource;

/** Avoids a promise when the value is already available: a board resolves tens of thousands of fields. */
export type MaybePromise<Value> = Value | Promise<Value>;

export function mapMaybePromise<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

const snapshotOfRow = new WeakMap<object, ZoneRows>();

/** Has each of these rows find its relations in `home`, which saves queries and keeps an answer consistent. */
export function linkRows(rows: ZoneRows, home = rows): void {
  for (const table of [rows.merchants, rows.riders, rows.orders]) {
    for (const row of table.values()) snapshotOfRow.set(row, home);
  }
}

export function zoneOf(source: Source, row: { zoneId: string }): MaybePromise<ZoneRow> {
  return snapshotOfRow.get(row)?.zone ?? (loadZone(source, row.zoneId) as Promise<ZoneRow>);
}

export function merchantOf(source: Source, row: object, id: string): MaybePromise<MerchantRow> {
  return snapshotOfRow.get(row)?.merchants.get(id) ?? (loadMerchant(source, id) as Promise<MerchantRow>);
}

export function riderOf(source: Source, row: object, id: string | null): MaybePromise<RiderRow | null> {
  return id === null ? null : (snapshotOfRow.get(row)?.riders.get(id) ?? loadRider(source, id));
}

export function orderOf(source: Source, row: object, id: string): MaybePromise<OrderRow | null> {
  return snapshotOfRow.get(row)?.orders.get(id) ?? loadOrder(source, id);
}

export function positionOf(source: Source, rider: RiderRow): MaybePromise<RiderPosition | undefined> {
  const home = snapshotOfRow.get(rider);
  return home ? home.positions.get(rider.id) : loadPosition(source, rider.id);
}

export function forecastFor(source: ZoneSource, order: OrderRow): MaybePromise<PrepForecast> {
  return (
    snapshotOfRow.get(order)?.learned.forecast ??
    readZone(source, order.zoneId, {}).then(({ learned }) => learned.forecast)
  );
}
