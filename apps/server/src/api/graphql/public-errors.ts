import { msg } from "#messages";
import { randomUUID } from "node:crypto";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { isDiskFull, isOutage } from "../../platform/database/failures.js";
import { ApiError } from "../../platform/errors.js";
import { PARSE_OPTIONS } from "./limits.js";

/** The public form of a thrown error. An internal one is logged, and the caller gets only its reference. */
export function toApiError(error: unknown, log: Logger): ApiError {
  if (error instanceof ApiError) return error;
  if (isDiskFull(error)) {
    log.warn({ err: error }, "a request failed because a disk is full");
    return new ApiError(
      "UNAVAILABLE",
      msg("The server's disk is full. Try again once an administrator has made room."),
    );
  }
  if (isOutage(error)) {
    log.warn({ err: error }, "a request could not reach the database");
    return new ApiError("UNAVAILABLE", msg("The database cannot be reached just now. Try again shortly."));
  }
  const reference = randomUUID().slice(0, 8);
  log.error({ err: error, reference }, "a request failed");
  return new ApiError("INTERNAL", `Something went wrong on the server (reference ${reference}).`, undefined, {
    reference,
  });
}

/** The one form in which GraphQL errors leave, over HTTP and WebSocket alike. */
export function formatError(error: unknown, log: Logger): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const located = error instanceof GraphQLError ? error : undefined;
  // An error from before execution has no path. One that points into the document is the request's fault.
  const isRequestError = located && !located.path && (cause instanceof GraphQLError || located.locations);
  const { message, extensions } =
    isRequestError && !(cause instanceof ApiError) ? requestError(located) : toApiError(cause, log);
  return { message, locations: located?.locations, path: located?.path, extensions };
}

function requestError({ message }: GraphQLError): ApiError {
  if (/Parsing aborted/.test(message)) {
    return new ApiError("LIMIT_EXCEEDED", `The query has more than ${PARSE_OPTIONS.maxTokens} tokens.`);
  }
  const [, variable, path] = /^Variable "\$(\w+)"(?:.* at "([\w.[\]]+)";)?/s.exec(message) ?? [];
  // A bad variable is quoted in full, however long.
  const brief = message.length > 600 ? `${message.slice(0, 300)} … ${message.slice(-300)}` : message;
  return new ApiError("BAD_REQUEST", brief, path?.replace(/\[(\d+)\]/g, ".$1") ?? variable);
}
