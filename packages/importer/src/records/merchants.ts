import type { FieldOf } from "../columns/fields.js";
import { readDeliveryLimits } from "./delivery-limits.js";
import { idFrom, readId, UniqueIds } from "./ids.js";
import type { MatchedTable } from "./matched-table.js";
import { PlaceReader, type PlaceFields } from "./places.js";
import type { MerchantRecord, Reading } from "./types.js";

const PLACE: PlaceFields = { label: "place", lat: "lat", lon: "lon", pair: "location" };

export function readMerchantRows(table: MatchedTable<FieldOf<"merchants">>): Reading<MerchantRecord> {
  const places = new PlaceReader(table, [PLACE]);
  table.require({
    "the merchant's name (name)": table.has("name") || table.has("merchant_id"),
    "the merchant's coordinates (lat, lon)": places.has(PLACE),
  });
  const ids = new UniqueIds();

  return table.readRows(
    (row): MerchantRecord => {
      const id = readId(table, row, "merchant_id");
      const name = table.line(row, "name") ?? id;
      if (name === undefined)
        throw table.fault(row, table.has("name") ? "name" : "merchant_id", "is not a name");
      const at = places.require(row, PLACE);
      const merchant = {
        row: row.number,
        externalId: id ?? idFrom([name, at]),
        name,
        at,
        address: table.text(row, "address"),
        phone: table.phone(row, "phone"),
        ...readDeliveryLimits(table, row),
      };
      ids.claim(id ?? name, row, merchant.externalId);
      return merchant;
    },
    (merchants) => merchants.forEach(({ row, at }) => places.warnIfFar(row, at)),
  );
}
