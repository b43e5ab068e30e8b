import { createContext, useContext } from "react";
import { locale, t } from "./i18n";

export interface Currency {
  currency: string;
  currencyDigits: number;
}

/** The server's limit. Far above it, GraphQL would refuse the number before the server could name the field. */
const MAX_AMOUNT = 2_000_000_000;

/** Amounts are whole minor units. */
export function moneyFormat({ currency, currencyDigits: digits }: Currency) {
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  const format = new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    signDisplay: "negative",
    ...options,
  });
  const plain = new Intl.NumberFormat(locale, { useGrouping: false, numberingSystem: "latn", ...options });
  const amountPattern = new RegExp(digits > 0 ? `^-?\\d{1,9}([.,]\\d{0,${digits}})?$` : "^-?\\d{1,10}$");
  /** Null if it is empty or no amount. Either decimal sign is read, and no thousands separator. */
  const parse = (text: string) =>
    amountPattern.test(text.trim()) ? Math.round(Number(text.trim().replace(",", ".")) * 10 ** digits) : null;
  return {
    currency,
    format: (amount: number | null | undefined) =>
      amount == null ? "–" : format.format(amount / 10 ** digits),
    /** The value of an input. */
    toText: (amount: number | null | undefined) =>
      amount == null ? "" : plain.format(amount / 10 ** digits),
    parse,
    /** What is wrong with an input's text, or "". */
    problemOf: (text: string): string => {
      const amount = parse(text);
      if (amount === null)
        return text.trim() && t("Write an amount, such as {example}.", { example: plain.format(12) });
      const limit = format.format(MAX_AMOUNT / 10 ** digits);
      return Math.abs(amount) > MAX_AMOUNT ? t("It can be at most {limit}.", { limit }) : "";
    },
  };
}

export type MoneyFormat = ReturnType<typeof moneyFormat>;

/** The currency of the zone in view. It is unknown in a view that an earlier version stored. */
export const CurrencyContext = createContext<Partial<Currency & { usesMoney: boolean }> | undefined>(
  undefined,
);

export function useMoney(): MoneyFormat & { usesMoney: boolean } {
  const { currency = "XXX", currencyDigits = 2, usesMoney = false } = useContext(CurrencyContext) ?? {};
  return { ...moneyFormat({ currency, currencyDigits }), usesMoney };
}
