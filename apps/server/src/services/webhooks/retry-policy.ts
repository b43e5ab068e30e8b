import type { Outcome } from "../../platform/http/post.js";

/** The waits after the first failure, the second, and so on. They come to about a day. */
export const RETRY_MINUTES = [0.25, 1, 5, 15, 60, 180, 480, 720];
/** Each wait varies by up to this share, so that messages which failed together are not retried together. */
export const JITTER = 0.2;
/** Retry-After is heeded up to this long, so that one wrong header cannot hold a webhook for days. */
const MAX_RETRY_AFTER_MS = 3_600_000;
const GONE = 410;

/** What an attempt's outcome changes in its delivery. */
export function deliveryChange(outcome: Outcome, earlierAttempts: number, now: Date) {
  const { status, error } = outcome;
  const minutes = error === null ? undefined : RETRY_MINUTES[earlierAttempts];
  const waitMs =
    minutes && Math.max(minutes * 60_000 * (1 + JITTER * (2 * Math.random() - 1)), retryAfterMs(outcome));
  return {
    state: error === null ? "SENT" : waitMs ? "PENDING" : "FAILED",
    attempts: earlierAttempts + 1,
    lastAttemptAt: now,
    lastStatus: status,
    lastError: status === GONE ? "The receiver answered 410 Gone, so the webhook was paused." : error,
    nextAttemptAt: waitMs ? new Date(now.getTime() + waitMs) : null,
  } as const;
}

/** What it changes in the whole webhook, if anything: 410 pauses it, and Retry-After holds back all its messages. */
export function webhookChange(outcome: Outcome, now: Date) {
  if (outcome.status === GONE) return { paused: true };
  const waitMs = retryAfterMs(outcome);
  return waitMs > 0 ? { throttledUntil: new Date(now.getTime() + waitMs) } : undefined;
}

function retryAfterMs({ error, retryAfterMs = 0 }: Outcome): number {
  return error === null ? 0 : Math.min(retryAfterMs, MAX_RETRY_AFTER_MS);
}
