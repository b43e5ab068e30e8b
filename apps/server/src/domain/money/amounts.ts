// Every amount is a whole number of a currency's minor units. Each zone stores how many decimals that is.
import countryToCurrency from "country-to-currency";
import currencyCodes from "currency-codes";
import { z } from "zod";
import { numberBetween } from "../../platform/validation.js";
import type { ZoneRow } from "../rows.js";
import { phoneCountry } from "../zones/settings.js";

/** GraphQL's Int and the columns have 32 bits. */
export const MAX_AMOUNT = 2_000_000_000;
const WHOLE = "It must be a whole number of minor units, such as 1250 for 12.50.";

export const amountSchema = numberBetween(0, MAX_AMOUNT).int(WHOLE);
export const correctionSchema = numberBetween(-MAX_AMOUNT, MAX_AMOUNT)
  .int(WHOLE)
  .refine(Boolean, "It cannot be 0.");

/** The decimals of ISO 4217 currencies that are newer than the list in `currency-codes`. */
const NEWER_CURRENCIES: Partial<Record<string, number>> = { XCG: 2 };
/** ISO 4217 gives these hundredths, which nobody uses, and in which an ordinary order or fee would be over the limits. */
const COUNTED_WHOLE = ["IRR", "LBP"];

const listedDigits = (currency: string) => currencyCodes.code(currency)?.digits ?? NEWER_CURRENCIES[currency];

export const currencySchema = z
  .string()
  .trim()
  .toUpperCase()
  .refine((code) => listedDigits(code) !== undefined, "Give a currency's three-letter code, such as EUR.");

export function currencyOf(zone: ZoneRow): string {
  const byCountry: Partial<Record<string, string>> = countryToCurrency;
  return zone.currency ?? byCountry[phoneCountry(zone) ?? ""] ?? "USD";
}

/** 2 for EUR, 0 for JPY, 3 for KWD. What was stored without its decimals has these. */
export function isoDigits(currency: string): number {
  return listedDigits(currency) ?? 2;
}

/** The decimals that a zone gets when it takes up a currency. */
export function usualDigits(currency: string): number {
  return COUNTED_WHOLE.includes(currency) ? 0 : isoDigits(currency);
}

export function digitsOf(zone: ZoneRow): number {
  return zone.currency ? (zone.currencyDigits ?? isoDigits(zone.currency)) : usualDigits(currencyOf(zone));
}

export function toMinorUnits(amount: number, digits: number): number {
  return Math.round(amount * 10 ** digits);
}

export function toMajorUnits(amount: number, digits: number): number {
  return amount / 10 ** digits;
}

/** "4.50", with that many decimals. */
export function amountText(amount: number, digits: number): string {
  return toMajorUnits(amount, digits).toFixed(digits);
}
