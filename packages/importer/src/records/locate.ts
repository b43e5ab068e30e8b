import type { GeoPoint } from "#model";
import type {
  MerchantRecord,
  OrderRecord,
  Reading,
  Rejection,
  UnlocatedMerchant,
  UnlocatedOrder,
} from "./types.js";

/** An address's place, or else why it has none, in words that follow the address: "is not on the map". */
export type FindPlace = (address: string) => GeoPoint | string;

const REMEDY = "Correct their addresses, or put coordinates in their place.";

/** Gives each order its two places. One that lacks either is rejected, and counted in a warning. */
export function locateOrders(reading: Reading<UnlocatedOrder>, find: FindPlace): Reading<OrderRecord> {
  return locateEach(reading, find, (order, placeOf) => {
    const from = order.from ?? placeOf("pickup address", order.pickupAddress!);
    const to = order.to ?? placeOf("delivery address", order.address!);
    return from && to && { ...order, from, to };
  });
}

export function locateMerchants(
  reading: Reading<UnlocatedMerchant>,
  find: FindPlace,
): Reading<MerchantRecord> {
  return locateEach(reading, find, (merchant, placeOf) => {
    const at = merchant.at ?? placeOf("address", merchant.address!);
    return at && { ...merchant, at };
  });
}

function locateEach<Item extends { row: number }, Located>(
  reading: Reading<Item>,
  find: FindPlace,
  locate: (
    item: Item,
    placeOf: (label: string, address: string) => GeoPoint | undefined,
  ) => Located | undefined,
): Reading<Located> {
  const answers = new Map<string, GeoPoint | string>();
  const records: Located[] = [];
  const unplaced: Rejection[] = [];
  for (const item of reading.records) {
    const causes: string[] = [];
    const located = locate(item, (label, address) => {
      const answer = answers.get(address) ?? find(address);
      answers.set(address, answer);
      if (typeof answer !== "string") return answer;
      causes.push(`the ${label} ${JSON.stringify(address)} ${answer}`);
      return undefined;
    });
    if (located) records.push(located);
    else unplaced.push({ row: item.row, cause: causes.join(", and ") });
  }
  const count = `${unplaced.length} of ${reading.records.length + reading.rejected.length} rows`;
  return {
    records,
    rejected: [...reading.rejected, ...unplaced].sort((a, b) => a.row - b.row),
    warnings: [
      ...reading.warnings,
      ...(unplaced.length > 0 ? [{ message: `${count} could not be placed on the map. ${REMEDY}` }] : []),
    ],
  };
}
