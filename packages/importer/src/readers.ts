// The table readers load on first use, so that a program that only reads problems does not wait for their libraries.
import type { OpenFile } from "./open-file.js";
import type { MerchantRecord, OrderRecord, Reading, ReadOptions, RiderRecord } from "./records/types.js";
import type { ColumnTypes, TypedRow } from "./tables/named-columns.js";

/** Finds the table in a CSV, TSV or xlsx file, and matches its columns to the fields of orders, merchants or riders. */
export async function openFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<OpenFile> {
  return (await import("./open-file.js")).openTableFile(bytes, options);
}

/** Every order has coordinates. For `allowAddresses`, use `openFile`. */
export async function readOrders(bytes: Uint8Array, options?: ReadOptions): Promise<Reading<OrderRecord>> {
  const file = await openFile(bytes, { ...options, kind: "orders", allowAddresses: false });
  return file.read() as Reading<OrderRecord>;
}

/** Every merchant has coordinates. */
export async function readMerchants(
  bytes: Uint8Array,
  options?: ReadOptions,
): Promise<Reading<MerchantRecord>> {
  const file = await openFile(bytes, { ...options, kind: "merchants", allowAddresses: false });
  return file.read() as Reading<MerchantRecord>;
}

export async function readRiders(bytes: Uint8Array, options?: ReadOptions): Promise<Reading<RiderRecord>> {
  return (await openFile(bytes, { ...options, kind: "riders" })).read();
}

/** Reads a table whose column names are fixed, however it was saved. The first bad cell is an `ImportError`. */
export async function readColumns<const Types extends ColumnTypes>(
  bytes: Uint8Array,
  types: Types,
): Promise<TypedRow<Types>[]> {
  return (await import("./tables/named-columns.js")).readNamedColumns(bytes, types);
}
