import { createStore } from "../../lib/store";
import type { LocalValue } from "../../lib/local-value";

/** A report, with a name of its own and the time at which it was made. */
export type Stamped<Report> = Report & { id: string; at: string };

/** `later` keeps the tap, and those behind it, for another try. A tap that the server refused is `done` too. */
export type Delivery = "done" | "later";

export interface TapQueue<Tap> {
  /** The taps not yet sent, oldest first. */
  get: () => readonly Tap[];
  subscribe: (listener: () => void) => () => void;
  add: (tap: Tap) => void;
  /** Sends the taps one at a time, in order. A call during a flush joins it. */
  flush: (send: (tap: Tap) => Promise<Delivery>) => Promise<void>;
}

/**
 * A tap is put on the shelf before it is sent and taken off after the answer, so a reload at any moment loses none.
 * It may therefore be sent twice, which the server counts once.
 */
export function createTapQueue<Tap extends { id: string }>(shelf: LocalValue<readonly Tap[]>): TapQueue<Tap> {
  const taps = createStore(shelf.read() ?? []);
  let shelved = true;
  let flushing: Promise<void> | undefined;

  const latest = () => (shelved ? shelf.read() : undefined) ?? taps.get();

  function keep(next: readonly Tap[]): void {
    shelved = shelf.write(next);
    taps.set(next);
  }

  async function sendAll(send: (tap: Tap) => Promise<Delivery>): Promise<void> {
    for (let tap = latest()[0]; tap; tap = latest()[0]) {
      if ((await send(tap)) === "later") return;
      keep(latest().filter(({ id }) => id !== tap.id));
    }
    // Another tab may have sent them.
    if (taps.get().length > 0) taps.set([]);
  }

  return {
    get: taps.get,
    subscribe: taps.subscribe,
    add: (tap) => keep([...latest(), tap]),
    flush: (send) => (flushing ??= sendAll(send).finally(() => (flushing = undefined))),
  };
}
