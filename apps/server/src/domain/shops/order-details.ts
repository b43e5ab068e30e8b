import { currencyOf, toMinorUnits } from "../money/amounts.js";
import type { ZoneRow } from "../rows.js";
import { joined, type ShopOrder } from "./platform.js";

const MAX_LENGTHS = { address: 300, customerName: 120, customerPhone: 40, note: 1000, items: 2000 };

/** A shop's order as the fields of ours. Text that is too long is cut, since refusing it would lose the meal. */
export function detailsOf(zone: ZoneRow, { name, details, money }: ShopOrder) {
  const currency = currencyOf(zone);
  const isOurCurrency = money?.currency.toUpperCase() === currency;
  const amount = (value = 0) => (isOurCurrency && value > 0 ? toMinorUnits(value, currency) : null);
  // Cash in another currency cannot be counted, but the rider must still know of it.
  const foreignCash =
    !isOurCurrency && money?.cashToCollect ? `Cash: ${money.cashToCollect} ${money.currency}` : undefined;
  const texts = {
    ...details,
    note: joined([foreignCash, details.note], "\n"),
    items: joined([`#${name}`, details.items], "\n"),
  };
  const clipped = (field: keyof typeof MAX_LENGTHS) =>
    texts[field]?.slice(0, MAX_LENGTHS[field]).replace(/[\0\p{Cs}]/gu, "") ?? null;
  return {
    address: clipped("address"),
    customerName: clipped("customerName"),
    customerPhone: clipped("customerPhone"),
    note: clipped("note"),
    items: clipped("items"),
    cashToCollect: amount(money?.cashToCollect),
    tip: amount(money?.tip),
  };
}
