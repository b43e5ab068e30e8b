import { consumeRateLimit, createSharedLimiter } from "../../platform/security/rate-limit.js";
import { hashToken } from "../../platform/security/tokens.js";
import type { Context } from "../context.js";

const WINDOW_SECONDS = 15 * 60;
/** The limits for one address, and for one account, are this many times higher: an office shares one address, and a stranger must not easily lock an account. */
const SHARED_LIMIT_FACTOR = 5;
const TOO_MANY = "Too many wrong passwords.";

/**
 * Runs the check of an account's password, unless there have been too many wrong ones lately: for that account
 * from this address, for that account from anywhere, or from this address for any account. The counts are shared
 * by all servers, and are raised before the check, so that attempts sent all at once count too.
 */
export async function limitAttempts(
  context: Context,
  account: string,
  check: () => Promise<boolean>,
): Promise<boolean> {
  const { address } = context.caller;
  const { signInAttempts } = context.config.limits;
  const pairLimiter = createSharedLimiter(context, signInAttempts, WINDOW_SECONDS);
  const sharedLimiter = createSharedLimiter(context, signInAttempts * SHARED_LIMIT_FACTOR, WINDOW_SECONDS);
  const pairKey = hashToken(`pair ${address} ${account}`);
  const sharedKeys = [hashToken(`address ${address}`), hashToken(`account ${account}`)];

  await consumeRateLimit(pairLimiter, pairKey, TOO_MANY);
  for (const key of sharedKeys) await consumeRateLimit(sharedLimiter, key, TOO_MANY);
  if (!(await check())) return false;
  await Promise.all([pairLimiter.delete(pairKey), ...sharedKeys.map((key) => sharedLimiter.reward(key))]);
  return true;
}
