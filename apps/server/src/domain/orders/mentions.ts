import type { CountryCode } from "libphonenumber-js";
import { MIN_PHONE_DIGITS, nationalDigits } from "../../platform/phone.js";
import type { OrderRow } from "../rows.js";

export type CustomerDetails = Partial<Pick<OrderRow, "customerName" | "customerPhone" | "address">>;

/** A letter of a script that puts spaces between its words, or a digit. */
const IN_WORD = String.raw`[\p{Lu}\p{Ll}\p{N}]`;

/**
 * Matches a customer's whole name, address or phone number in free text, in any case and with any punctuation. A name
 * of one word could be anyone's, so it is looked for only in a text that is known to be `nearby`.
 */
export function mentionsOf(
  details: readonly CustomerDetails[],
  country: CountryCode | undefined,
  { nearby = false } = {},
): RegExp {
  const phrases = details
    .flatMap(({ customerName, address }) => [customerName, address])
    .flatMap((text) => {
      const words = text?.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
      const letters = words.join("").match(/\p{L}/gu) ?? [];
      const isOneWord = words.length === 1 && /[\p{Lu}\p{Ll}]/u.test(text!);
      if (letters.length < 2 || (isOneWord && !nearby)) return [];
      return `(?<!${IN_WORD})${words.join(String.raw`[^\p{L}\p{N}]+`)}(?!${IN_WORD})`;
    });
  const phones = details.flatMap(({ customerPhone }) => {
    const digits = nationalDigits(customerPhone ?? "", country);
    return digits.length < MIN_PHONE_DIGITS ? [] : [...digits].join(String.raw`[\s().\-/]{0,2}`);
  });
  const patterns = [...new Set([...phrases, ...phones])].sort((a, b) => b.length - a.length);
  return new RegExp(patterns.join("|") || "(?!)", "giu");
}
