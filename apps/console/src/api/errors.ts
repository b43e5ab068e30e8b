import { CombinedError } from "urql";
import { language, locale, t, translationOf } from "@/lib/i18n";
import type { MoneyFormat } from "@/lib/money";
import { isAmountField, labelOfField } from "./field-names";

/** One of the `extensions` of the server's error. */
export const errorDetail = (error: unknown, name: string): unknown =>
  error instanceof CombinedError ? error.graphQLErrors[0]?.extensions[name] : undefined;

function extension(error: unknown, name: string): string | undefined {
  const value = errorDetail(error, name);
  return typeof value === "string" ? value : undefined;
}

/** The server's `ErrorCode`, or undefined if the request never reached it. */
export const errorCode = (error: unknown) => extension(error, "code");

/** The path of the argument that the server refused, such as "input.to". */
export const errorField = (error: unknown) => extension(error, "field");

const GENERAL_CAUSES: Record<string, string> = {
  INVALID_INPUT: t("A value is not valid."),
  NOT_FOUND: t("It was not found."),
  CONFLICT: t("It clashes with something that already exists."),
  OUTSIDE_ZONE: t("The place is outside the zone."),
  ADDRESS_UNCLEAR: t("The address is unclear."),
  IMPOSSIBLE_TRANSITION: t("This cannot be done now."),
  INFEASIBLE_ROUTE: t("That route is not possible."),
  MERCHANT_PAUSED: t("The merchant is not taking orders."),
  CLOSED: t("It is outside the opening hours."),
  TOO_BUSY: t("It is too busy for more orders."),
  UNAUTHENTICATED: t("Sign in again."),
  FORBIDDEN: t("You are not allowed to do this."),
  RATE_LIMITED: t("Too many requests. Try again shortly."),
};

/** The server's errors are English. One that no catalogue has is led by its general cause, in the reader's language. */
function serverMessage(message: string, code = ""): string {
  if (language === "en") return message;
  return (
    translationOf(message) ?? `${GENERAL_CAUSES[code] ?? t("The server could not do this.")} (${message})`
  );
}

/** The limit that a number has passed. The server counts amounts in minor units, so theirs needs `money`. */
function limitMessage(error: unknown, money: MoneyFormat | undefined): string | undefined {
  const format = isAmountField(errorField(error))
    ? money?.format
    : (limit: number) => limit.toLocaleString(locale);
  const [minimum, maximum] = [errorDetail(error, "minimum"), errorDetail(error, "maximum")];
  if (format && typeof maximum === "number")
    return t("It can be at most {limit}.", { limit: format(maximum) });
  if (format && typeof minimum === "number")
    return t("It must be at least {limit}.", { limit: format(minimum) });
  return undefined;
}

/** A sentence to show to a person. One that is about a field begins with that field's label. */
export function errorMessage(error: unknown, money?: MoneyFormat): string {
  const label = errorCode(error) === "INVALID_INPUT" ? labelOfField(errorField(error)) : undefined;
  const problem = messageAtField(error, money);
  return label ? t("{label}: {problem}", { label, problem }) : problem;
}

/** The same with no label, to show beside the field itself. */
export function messageAtField(error: unknown, money?: MoneyFormat): string {
  if (error instanceof CombinedError) {
    const [first] = error.graphQLErrors;
    if (first) return limitMessage(error, money) ?? serverMessage(first.message, errorCode(error));
    return t("The server cannot be reached. Check your connection and try again.");
  }
  if (typeof error === "string") return error;
  return error instanceof Error ? error.message : t("Something went wrong. Reload the page and try again.");
}
