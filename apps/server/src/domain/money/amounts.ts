// Every amount is a whole number of a currency's minor units, as ISO 4217 has them.
import countryToCurrency from "country-to-currency";
import currencyCodes from "currency-codes";
import { z } from "zod";
import { numberBetween } from "../../platform/validation.js";
import type { ZoneRow } from "../rows.js";
import { phoneCountry } from "../zones/settings.js";

export const MAX_AMOUNT = 1_000_000_000;
const WHOLE = "It must be a whole number of minor units, such as 1250 for 12.50.";

export const amountSchema = numberBetween(0, MAX_AMOUNT).int(WHOLE);
export const correctionSchema = numberBetween(-MAX_AMOUNT, MAX_AMOUNT)
  .int(WHOLE)
  .refine(Boolean, "It cannot be 0.");

export const currencySchema = z
  .string()
  .trim()
  .toUpperCase()
  .refine(
    (code) => currencyCodes.code(code) !== undefined,
    "Give a currency's three-letter code, such as EUR.",
  );

export function currencyOf(zone: ZoneRow): string {
  const byCountry: Partial<Record<string, string>> = countryToCurrency;
  return zone.currency ?? byCountry[phoneCountry(zone) ?? ""] ?? "USD";
}

/** 2 for EUR, 0 for JPY, 3 for KWD. */
export function digitsOf(currency: string): number {
  return currencyCodes.code(currency)?.digits ?? 2;
}

export function toMinorUnits(amount: number, currency: string): number {
  return Math.round(amount * 10 ** digitsOf(currency));
}

export function toMajorUnits(amount: number, currency: string): number {
  return amount / 10 ** digitsOf(currency);
}

/** "4.50", with the currency's decimals. */
export function amountText(amount: number, currency: string): string {
  return toMajorUnits(amount, currency).toFixed(digitsOf(currency));
}
