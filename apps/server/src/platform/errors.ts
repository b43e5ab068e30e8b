import { GraphQLError } from "graphql";
import type { z } from "zod";

/** Every value of an error's `extensions.code`. The schema publishes this table as the enum ErrorCode. */
export const ERROR_CODES = {
  BAD_REQUEST: "The request is not valid GraphQL for this schema, or a variable has the wrong type.",
  INVALID_INPUT:
    "A value is missing, malformed or out of range. For a number, `extensions.minimum` or `maximum` is the limit that it passed.",
  NOT_FOUND: "An id names nothing.",
  CONFLICT: "The request clashes with something that already exists.",
  OUTSIDE_ZONE: "A point is outside the zone's area.",
  ADDRESS_UNCLEAR: "An address has no one sure match. `extensions.candidates` has those that it may mean.",
  IMPOSSIBLE_TRANSITION: "The order's or the rider's present state does not allow this.",
  INFEASIBLE_ROUTE: "The route would break a hard rule, such as a bag's capacity or a pickup coming first.",
  PROOF_NEEDED: "The delivery lacks the proof that its order needs, or the PIN is wrong.",
  MERCHANT_PAUSED: "The merchant is not taking orders.",
  CLOSED:
    "It is outside the zone's or the merchant's hours. `extensions.opensAt` is the next opening, if there is one.",
  TOO_BUSY:
    "The quote is over the zone's limit, new orders are stopped, or the kitchen is fully booked. `extensions.opensAt` is when that ends, if it is known.",
  UNAUTHENTICATED: "The caller is not signed in, or their password, link or key is wrong or has expired.",
  FORBIDDEN: "The caller's role, zones, merchant or rider do not allow this.",
  LIMIT_EXCEEDED: "The request is too large, too deep or too costly. Sending it again will not help.",
  RATE_LIMITED: "Too many requests. Try again after `extensions.retryAfterSeconds`.",
  UNAVAILABLE: "The database cannot be reached, is overloaded or has a full disk. Try again shortly.",
  INTERNAL: "A fault in the server. Its log has the cause under `extensions.reference`.",
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/**
 * A failure that the caller can act on. Its message is shown to them, whereas any other error is logged and
 * masked. `field` is the path of the argument at fault, such as `input.merchantId`.
 */
export class ApiError extends GraphQLError {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly field?: string,
    details?: Record<string, unknown>,
  ) {
    super(message, { extensions: { code, ...(field ? { field } : {}), ...details } });
  }
}

/** Parses `value`, which came from the argument named `argument`, or throws for the first thing wrong with it. */
export function parseInput<T>(schema: z.ZodType<T>, value: unknown, argument?: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = [argument, ...(issue?.path ?? []).map(String)].filter(Boolean).join(".");
  throw new ApiError("INVALID_INPUT", issue?.message ?? "The value is not valid.", field, limitOf(issue));
}

/** The limit that a number has passed, so that a client can state it in its own language and units. */
function limitOf(issue: z.core.$ZodIssue | undefined): Record<string, unknown> | undefined {
  if (issue?.code === "too_big" && issue.origin === "number" && issue.inclusive)
    return { maximum: issue.maximum };
  if (issue?.code === "too_small" && issue.origin === "number" && issue.inclusive)
    return { minimum: issue.minimum };
  return undefined;
}

/** The row, or an error that names the argument whose id found nothing. */
export function requireFound<Row>(
  row: Row | null | undefined,
  kind: string,
  id: string,
  field = `${kind}Id`,
): Row {
  if (row == null) throw new ApiError("NOT_FOUND", `There is no ${kind} ${JSON.stringify(id)}.`, field);
  return row;
}

export function catchApiError<Result>(attempt: () => Result): Result | { error: ApiError } {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ApiError) return { error };
    throw error;
  }
}
