import type { ErrorRequestHandler } from "express";
import type { Logger } from "pino";
import { ApiError, type ErrorCode } from "../../platform/errors.js";
import { toApiError } from "../graphql/public-errors.js";

const STATUS: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL: 500,
  UNAVAILABLE: 503,
};

export const statusOf = (code: ErrorCode): number => STATUS[code] ?? 400;

export function publicError(error: unknown, log: Logger): ApiError {
  return refusalByExpress(error) ?? toApiError(error, log);
}

/** Answers a request that failed outside GraphQL's execution, in the same shape as GraphQL's errors. */
export function sendError(log: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const { code, message, extensions } = publicError(error, log);
    // Abort, so that the client does not take a partial download as complete.
    if (response.headersSent) return void response.destroy();
    // A browser reads no answer until its upload has ended.
    request.resume();
    const { retryAfterSeconds } = extensions;
    if (typeof retryAfterSeconds === "number") response.set("Retry-After", String(retryAfterSeconds));
    response.removeHeader("Content-Disposition");
    response
      .status(statusOf(code))
      .type("json")
      .json({ errors: [{ message, extensions }] });
  };
}

function refusalByExpress(error: unknown): ApiError | undefined {
  if (!(error instanceof Error)) return undefined;
  const { status = 500, type, limit } = error as { status?: number; type?: string; limit?: number };
  if (status === 413) return new ApiError("LIMIT_EXCEEDED", `The request's body is over ${limit} bytes.`);
  if (type === "entity.parse.failed")
    return new ApiError("BAD_REQUEST", "The request's body is not valid JSON.");
  return status < 500 ? new ApiError("BAD_REQUEST", error.message) : undefined;
}
