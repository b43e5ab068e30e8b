import { setTimeout as sleep } from "node:timers/promises";

export type Stop = () => Promise<void>;

/** Runs `work` now, and again `everyMs` after each run ends. Stopping aborts its signal and waits for it. */
export function repeat(
  everyMs: number,
  work: (signal: AbortSignal) => Promise<unknown>,
  onError: (error: unknown) => void,
): Stop {
  const controller = new AbortController();
  const { signal } = controller;
  const done = (async () => {
    while (!signal.aborted) {
      await work(signal).catch((error) => signal.aborted || onError(error));
      await sleep(everyMs, undefined, { signal }).catch(() => undefined);
    }
  })();
  return () => {
    controller.abort();
    return done;
  };
}
