import type { FieldOf } from "../columns/fields.js";
import type { TableRow } from "../tables/table.js";
import type { MatchedTable } from "./matched-table.js";

/** A further line of an order leaves these empty, or repeats them. */
const SHARED: FieldOf<"orders">[] = [
  ...(["merchant_id", "merchant", "placed_at", "date"] as const),
  ...(["dropoff_lat", "dropoff_lon", "dropoff"] as const),
];

/** Tills export a line for each item. Whether `row` is one more of the order that `first` begins. */
export function isItemLine(table: MatchedTable<FieldOf<"orders">>, row: TableRow, first: TableRow): boolean {
  const isInherited = (field: FieldOf<"orders">) =>
    [undefined, table.text(first, field)].includes(table.text(row, field));
  const item = table.text(row, "items");
  return item !== undefined && item !== table.text(first, "items") && SHARED.every(isInherited);
}
