import { RateLimiterPostgres, RateLimiterRes, type RateLimiterAbstract } from "rate-limiter-flexible";
import { ApiError } from "../errors.js";
import type { Platform } from "../platform.js";

/** Counts one use of `key`, and throws if that is one too many. */
export async function consumeRateLimit(
  limiter: RateLimiterAbstract,
  key: string,
  message: string,
): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (error) {
    throw error instanceof RateLimiterRes ? rateLimitError(message, error.msBeforeNext) : error;
  }
}

function rateLimitError(message: string, waitMs: number): ApiError {
  const seconds = Math.ceil(waitMs / 1_000);
  const wait = seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} s`;
  return new ApiError("RATE_LIMITED", `${message} Try again in ${wait}.`, undefined, {
    retryAfterSeconds: seconds,
  });
}

/** A limit that all servers count together. It holds no state of its own, and `deleteExpiredCredentials` removes its old rows. */
export function createSharedLimiter(
  { pool }: Pick<Platform, "pool">,
  points: number,
  seconds: number,
): RateLimiterPostgres {
  const table = {
    tableName: "SignInAttempt",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: "",
  };
  return new RateLimiterPostgres({
    ...table,
    storeClient: pool,
    storeType: "pool",
    points,
    duration: seconds,
  });
}
