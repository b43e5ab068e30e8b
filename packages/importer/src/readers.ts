// The table readers load on first use, so that a program that only reads problems does not wait for their libraries.
import type { ColumnTypes, TypedRow } from "./tables/named-columns.js";

/** Reads a table whose column names are fixed, however it was saved. The first bad cell is an `ImportError`. */
export async function readColumns<const Types extends ColumnTypes>(
  bytes: Uint8Array,
  types: Types,
): Promise<TypedRow<Types>[]> {
  return (await import("./tables/named-columns.js")).readNamedColumns(bytes, types);
}
