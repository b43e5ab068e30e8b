import { persistentStore, type LocalValue } from "../../lib/local-value";

export type QueuedTap<Tap> = Tap & {
  id: string;
  /** When it was made, by this device's estimate of the server's clock. */
  at: string;
  /** When it was made, by the device's own clock. Like `label`, it is missing on taps stored by version 0.1. */
  deviceAt?: number;
  /** Names the tap to the user. */
  label?: string;
};

/**
 * - `unreachable`: the server did not judge the tap. It is retried without limit.
 * - `error`: the server failed on this tap. It is retried `MAX_ATTEMPTS` times, and then set aside.
 * - `refused`: the server answered that the tap is not valid.
 */
export type SendResult =
  { status: "sent" | "unreachable" } | { status: "error" | "refused"; message: string; code?: string };

export interface FailedTap<Tap> {
  tap: Tap;
  message: string;
  /** The error's code. It is missing on taps stored by version 0.2. */
  code?: string;
  /** True if it was set aside, or was refused after one that was: it may have depended on that one. */
  canRetry: boolean;
}

export const MAX_ATTEMPTS = 3;

/**
 * Sends taps one at a time, in order. A tap is stored before it is sent and removed after the answer, so a reload
 * loses none. It may therefore be sent twice, which the server counts once.
 */
export function createTapQueue<Tap extends { id: string; label?: string }>(
  pendingStorage: LocalValue<readonly Tap[]>,
  failedStorage: LocalValue<readonly FailedTap<Tap>[]>,
) {
  const pending = persistentStore(pendingStorage, []);
  const failed = persistentStore(failedStorage, []);
  const errorCounts = new Map<string, number>();
  let flushing: Promise<void> | undefined;

  /** Returns false if the tap must stay at the head of the queue. */
  function settle(tap: Tap, result: SendResult): boolean {
    if (result.status === "unreachable") return false;
    if (result.status === "error") {
      const count = (errorCounts.get(tap.id) ?? 0) + 1;
      errorCounts.set(tap.id, count % MAX_ATTEMPTS);
      if (count < MAX_ATTEMPTS) return false;
    }
    // The answer to the same tap, made again, replaces a refusal.
    forget(
      (other) => other.tap.id === tap.id || (!other.canRetry && !!tap.label && other.tap.label === tap.label),
    );
    if (!("message" in result)) return true;
    const canRetry = result.status === "error" || failed.read().some((other) => other.canRetry);
    failed.set([...failed.read(), { tap, message: result.message, code: result.code, canRetry }]);
    return true;
  }

  function forget(isOver: (each: FailedTap<Tap>) => boolean): void {
    const all = failed.read();
    if (all.some(isOver)) failed.set(all.filter((each) => !isOver(each)));
  }

  async function sendAll(send: (tap: Tap) => Promise<SendResult>): Promise<void> {
    for (let tap = pending.read()[0]; tap; tap = pending.read()[0]) {
      if (!settle(tap, await send(tap))) return;
      pending.set(pending.read().filter(({ id }) => id !== tap.id));
    }
    // Another tab may have sent them.
    if (pending.get().length > 0) pending.set([]);
  }

  const removeFailed = (canRetry: boolean) =>
    failed.set(failed.read().filter((each) => each.canRetry !== canRetry));

  return {
    /** Oldest first. */
    pending,
    failed,
    add: (tap: Tap) => pending.set([...pending.read(), tap]),
    /** A call during a flush joins it. */
    flush: (send: (tap: Tap) => Promise<SendResult>) =>
      (flushing ??= sendAll(send).finally(() => (flushing = undefined))),
    /** Puts the taps that were set aside back at the head of the queue, in their original order. */
    retrySetAside() {
      pending.set([
        ...failed.read().flatMap(({ tap, canRetry }) => (canRetry ? [tap] : [])),
        ...pending.read(),
      ]);
      removeFailed(true);
    },
    forget,
    discardSetAside: () => removeFailed(true),
    dismissRefused: () => removeFailed(false),
  };
}
