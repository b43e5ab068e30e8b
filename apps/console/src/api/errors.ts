import { CombinedError } from "urql";
import { t } from "@/lib/i18n";

function extension(error: unknown, name: string): string | undefined {
  const value = error instanceof CombinedError ? error.graphQLErrors[0]?.extensions[name] : undefined;
  return typeof value === "string" ? value : undefined;
}

/** The server's `ErrorCode`, or undefined if the request never reached it. */
export const errorCode = (error: unknown) => extension(error, "code");

/** The path of the argument that the server refused, such as "input.to". */
export const errorField = (error: unknown) => extension(error, "field");

/** A sentence to show to a person. */
export function errorMessage(error: unknown): string {
  if (error instanceof CombinedError) {
    return (
      error.graphQLErrors[0]?.message ?? t("The server cannot be reached. Check your connection and try again.")
    );
  }
  if (typeof error === "string") return error;
  return error instanceof Error ? error.message : t("Something went wrong. Reload the page and try again.");
}
