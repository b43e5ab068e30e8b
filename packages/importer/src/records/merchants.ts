import type { FieldOf } from "../columns/fields.js";
import { readDeliveryLimits } from "./delivery-limits.js";
import { idFrom, readId, UniqueIds } from "./ids.js";
import type { MatchedTable } from "./matched-table.js";
import { PlaceReader, type PlaceFields } from "./places.js";
import type { UnlocatedMerchant, Reading } from "./types.js";

const PLACE: PlaceFields = { label: "place", lat: "lat", lon: "lon", pair: "location", address: "address" };

export function readMerchantRows(table: MatchedTable<FieldOf<"merchants">>): Reading<UnlocatedMerchant> {
  const places = new PlaceReader(table, [PLACE]);
  table.require({
    "the merchant's name (name)": table.has("name") || table.has("merchant_id"),
    ...places.requirement(PLACE, "the merchant's"),
  });
  const ids = new UniqueIds();

  return table.readRows(
    (row): UnlocatedMerchant => {
      const id = readId(table, row, "merchant_id");
      const name = table.line(row, "name") ?? id;
      if (name === undefined)
        throw table.fault(row, table.has("name") ? "name" : "merchant_id", "is not a name");
      const at = places.requireUnlessAddressed(row, PLACE);
      const address = table.text(row, "address");
      const merchant = {
        row: row.number,
        externalId: id ?? idFrom([name, at ?? address]),
        name,
        at,
        address,
        phone: table.phone(row, "phone"),
        ...readDeliveryLimits(table, row),
      };
      ids.claim(id ?? name, row, merchant.externalId);
      return merchant;
    },
    (merchants) => merchants.forEach(({ row, at }) => at && places.warnIfFar(row, at)),
  );
}
