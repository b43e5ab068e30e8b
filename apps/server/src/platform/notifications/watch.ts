import { isOutage } from "../database/failures.js";
import type { Change, Hub } from "./hub.js";

const OUTAGE_RETRY_MS = 1_000;

/**
 * The source of a subscription: yields what `read` returns, first for everything and then after each change to
 * the topics, and skips an undefined. Nothing is read until the client has taken the last value, and what changes
 * meanwhile is merged into one Change, so a client that stops reading costs no more as time goes on.
 */
export function watch<T>(
  { hub }: { hub: Pick<Hub, "listen"> },
  topics: readonly string[],
  read: (change: Change) => Promise<T | undefined> | T | undefined,
): AsyncIterableIterator<T> {
  let pending: Change | undefined;
  let closed = false;
  let notBefore = 0;
  let wake: (() => void) | undefined;
  let stopListening: (() => void) | undefined;

  function onChange(change: Change): void {
    if (!pending) wake?.();
    if (!pending?.everything) pending = change;
  }

  async function nextChange(): Promise<Change | undefined> {
    while (!closed) {
      const waitMs = notBefore - performance.now();
      if (pending && waitMs <= 0) {
        const change = pending;
        pending = undefined;
        return change;
      }
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (pending) timer = setTimeout(resolve, waitMs);
      });
      clearTimeout(timer);
    }
    return undefined;
  }

  function close(): IteratorReturnResult<undefined> {
    closed = true;
    stopListening?.();
    wake?.();
    return { done: true, value: undefined };
  }

  // Written by hand because a generator that is waiting for a change cannot be told to return.
  return {
    async next() {
      if (!stopListening && !closed) {
        // Listening begins before the first read, so that nothing falls between the two.
        stopListening = hub.listen(topics, onChange);
        onChange({ everything: true });
      }
      for (let change = await nextChange(); change; change = await nextChange()) {
        try {
          const value = await read(change);
          if (value !== undefined && !closed) return { done: false, value };
        } catch (error) {
          if (!isOutage(error)) {
            close();
            throw error;
          }
          notBefore = performance.now() + OUTAGE_RETRY_MS;
          onChange({ everything: true });
        }
      }
      return close();
    },
    return: () => Promise.resolve(close()),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
