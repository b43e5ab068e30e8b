import {
  getCountries,
  isSupportedCountry,
  parseDigits,
  parsePhoneNumberFromString,
  type CountryCode,
} from "libphonenumber-js";

/** Fewer would match numbers that were only noted down in part, which may be other people's. */
export const MIN_PHONE_DIGITS = 5;
/** So many digits end every way of writing one number. Those before them may be a prefix. */
const SUFFIX_DIGITS = 6;

export const isCountry = (code: string): code is CountryCode => isSupportedCountry(code);

let countries: Map<string, CountryCode | undefined> | undefined;

/** Undefined for a time zone such as UTC. */
export function countryOfTimeZone(timeZone: string): CountryCode | undefined {
  countries ??= new Map(
    getCountries().flatMap((country) => {
      // The getter became a method in later versions of Node.
      const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] } = new Intl.Locale(
        `und-${country}`,
      );
      return (locale.getTimeZones?.() ?? locale.timeZones ?? []).map((name) => [name, country] as const);
    }),
  );
  // Resolving another name of a time zone is slow, so the answer is kept.
  if (!countries.has(timeZone)) {
    const { timeZone: canonical } = new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions();
    countries.set(timeZone, countries.get(canonical));
  }
  return countries.get(timeZone);
}

/**
 * Whether two texts are one phone number. One without a country code is read as `country`'s or, failing that, as the
 * other's. Text that is no number at all is compared by its digits.
 */
export function isSamePhone(a: string, b: string, country: CountryCode | undefined): boolean {
  if (parseDigits(a) === parseDigits(b)) return parseDigits(a) !== "" || a === b;
  const home = country ?? parsePhoneNumberFromString(a)?.country ?? parsePhoneNumberFromString(b)?.country;
  const [first, second] = [a, b].map((text) => parsePhoneNumberFromString(text, home)?.number);
  return first !== undefined && first === second;
}

/** The number without its country code or trunk prefix. */
export function nationalDigits(text: string, country: CountryCode | undefined): string {
  return parsePhoneNumberFromString(text, country)?.nationalNumber ?? parseDigits(text);
}

/** Whether `typed` is the number or some of its digits, however either is spaced. */
export function isPartOfPhone(phone: string, typed: string, country: CountryCode | undefined): boolean {
  return (
    isSamePhone(phone, typed, country) ||
    (!/\p{L}/u.test(typed) && parseDigits(phone).includes(parseDigits(typed)))
  );
}

/** Digits that every spelling of this number contains, by which a database can find the candidates. */
export function phoneSuffix(text: string, country: CountryCode | undefined): string {
  return nationalDigits(text, country).slice(-SUFFIX_DIGITS);
}

/** As +4930123456, or undefined if the text cannot be a phone number. */
export function internationalPhone(text: string, country: CountryCode | undefined): string | undefined {
  const phone = parsePhoneNumberFromString(text, country);
  return phone?.isPossible() ? phone.number : undefined;
}
