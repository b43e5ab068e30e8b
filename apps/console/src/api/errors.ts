import { CombinedError } from "urql";
import { language, t, translationOf } from "@/lib/i18n";

function extension(error: unknown, name: string): string | undefined {
  const value = error instanceof CombinedError ? error.graphQLErrors[0]?.extensions[name] : undefined;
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

/** A sentence to show to a person. */
export function errorMessage(error: unknown): string {
  if (error instanceof CombinedError) {
    const [first] = error.graphQLErrors;
    if (first) return serverMessage(first.message, errorCode(error));
    return t("The server cannot be reached. Check your connection and try again.");
  }
  if (typeof error === "string") return error;
  return error instanceof Error ? error.message : t("Something went wrong. Reload the page and try again.");
}
