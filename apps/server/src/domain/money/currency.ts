import { ApiError } from "../../platform/errors.js";
import type { Draft } from "../draft.js";
import { amountText, digitsOf, usualDigits } from "./amounts.js";
import { MAX_RATE, type FeeRule } from "./rule-schemas.js";

/**
 * Gives the zone another currency. Its rates and its merchants' keep their written figures, so 4.50 stays 4.50, and
 * one that the new currency cannot write is refused. Those of the zone's rules that are `replaced` next are rounded.
 */
export function changeCurrency(draft: Draft, currency: string, replaced: readonly string[]): void {
  const { zone } = draft;
  const oldDigits = digitsOf(zone);
  zone.currency = currency;
  zone.currencyDigits = usualDigits(currency);
  const shift = zone.currencyDigits - oldDigits;
  if (shift === 0) return;

  const converter = (whose: string, isReplaced: boolean) => (rate: number) => {
    const converted = shift > 0 ? rate * 10 ** shift : rate / 10 ** -shift;
    if (isReplaced || (Number.isInteger(converted) && converted <= MAX_RATE))
      return Math.min(MAX_RATE, Math.round(converted));
    const message = `The rate of ${amountText(rate, oldDigits)} in ${whose} cannot be written in ${currency}. Change or remove it first.`;
    throw new ApiError("CONFLICT", message, "input.currency");
  };
  const convertFees = ({ base, bands }: FeeRule, convert: (rate: number) => number): FeeRule => ({
    base: convert(base),
    bands: bands.map(({ overKm, extra }) => ({ overKm, extra: convert(extra) })),
  });

  zone.feeRule &&= convertFees(zone.feeRule, converter("the zone's fees", replaced.includes("feeRule")));
  if (zone.payRule) {
    const convert = converter("the riders' pay", replaced.includes("payRule"));
    const { perDelivery, perKm, perHour, perWaitMinute } = zone.payRule;
    zone.payRule = {
      perDelivery: convert(perDelivery),
      perKm: convert(perKm),
      perHour: convert(perHour),
      perWaitMinute: convert(perWaitMinute),
    };
  }
  for (const merchant of draft.merchants.values())
    merchant.feeRule &&= convertFees(merchant.feeRule, converter(`the fees of ${merchant.name}`, false));
}
