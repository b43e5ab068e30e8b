import { rateLimitError } from "../../platform/security/rate-limit.js";
import { hashToken } from "../../platform/security/tokens.js";
import type { Context } from "../context.js";

const WINDOW_MS = 15 * 60_000;
/** An office shares one address, and an account must not be easy for a stranger to lock. */
const WIDER = 5;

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
  const most = context.config.limits.signInAttempts;
  const pair = hashToken(`pair ${address} ${account}`);
  const wider = [hashToken(`address ${address}`), hashToken(`account ${account}`)];

  await count(context, pair, most);
  for (const key of wider) await count(context, key, most * WIDER);
  if (!(await check())) return false;
  await context.db.signInAttempt.deleteMany({ where: { key: pair } });
  await context.db.signInAttempt.updateMany({
    where: { key: { in: wider } },
    data: { points: { decrement: 1 } },
  });
  return true;
}

async function count({ db }: Context, key: string, most: number): Promise<void> {
  const now = Date.now();
  const [row] = await db.$queryRaw<{ points: number; expire: bigint }[]>`
    INSERT INTO "SignInAttempt" AS old (key, points, expire) VALUES (${key}, 1, ${now + WINDOW_MS})
    ON CONFLICT (key) DO UPDATE SET
      points = CASE WHEN old.expire <= ${now} THEN 1 ELSE old.points + 1 END,
      expire = CASE WHEN old.expire <= ${now} THEN excluded.expire ELSE old.expire END
    RETURNING points, expire`;
  if (row && row.points > most) throw rateLimitError("Too many wrong passwords.", Number(row.expire) - now);
}
