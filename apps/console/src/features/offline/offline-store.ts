import type { CombinedError, OperationContext } from "urql";
import { errorCode, errorMessage, request } from "@/api";
import { serverNow } from "@/lib/clock";
import { localValue } from "@/lib/local-value";
import { createStore } from "@/lib/store";
import { createTapQueue, type Stamped } from "./tap-queue";

/** What one kind of screen shows, and how its person reports on it. */
export interface OfflineSource<View, Report> {
  /** Where the device keeps the view and the unsent taps. */
  storageKeys: { view: string; taps: string };
  /** Follows the server until the function that it returns is called. */
  subscribe: (receive: (view: View | undefined, error: unknown) => void) => () => void;
  send: (
    tap: Report & { id: string; at: string | null },
    context: Partial<OperationContext>,
  ) => PromiseLike<{ error?: CombinedError }>;
  /** The view as it will be once the server has the tap. It must not change a view that already shows the tap. */
  applyTap: (view: View, tap: Stamped<Report>) => View;
  /** What to announce of a change that was not the person's own, or "". */
  news?: (before: View, after: View) => string;
}

export interface Kept<View> {
  /** The server's last word, with the unsent taps laid over it. */
  view?: View;
  /** How many taps are waiting after a failed try to send them. */
  waiting: number;
  /** A change that has not yet been seen. */
  news?: { text: string };
  /** The server's reasons for the taps that it would not take. */
  refusals: string[];
  error?: unknown;
}

const PATIENCE_MS = 15_000;

/** On a weak signal a request can hang for minutes, with every later tap behind it. */
const IMPATIENT: Partial<OperationContext> = {
  fetch: (url, init) => request(url, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) }),
};

/** No answer, or one that says nothing against the tap itself. Whoever signs in again still has their taps. */
const WORTH_RETRYING = [undefined, "UNAVAILABLE", "INTERNAL", "RATE_LIMITED", "UNAUTHENTICATED"];

/** `crypto.randomUUID` is missing on plain HTTP, which a tablet on a shop's network may well use. */
const tapId = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Holds a screen's view and taps on the device, so that both outlast a lost signal and a reload. */
export function createOfflineStore<View, Report>({
  storageKeys,
  subscribe,
  send,
  applyTap,
  news,
}: OfflineSource<View, Report>) {
  const shelf = localValue<View>(storageKeys.view);
  const queue = createTapQueue(localValue<readonly Stamped<Report>[]>(storageKeys.taps));
  let known = shelf.read();
  let stuck = false;

  const shown = () => known && queue.get().reduce<View>(applyTap, known);
  const state = createStore<Kept<View>>({ view: shown(), waiting: 0, refusals: [] });
  const update = (changes?: Partial<Kept<View>>) =>
    state.set({ ...state.get(), view: shown(), waiting: stuck ? queue.get().length : 0, ...changes });
  queue.subscribe(update);

  function remember(view: View | undefined): void {
    known = view;
    shelf.write(view);
  }

  /** `freshId` names a tap that goes out as it is made. The server times that one, since that clock is the surer. */
  const flush = (freshId?: string) =>
    queue.flush(async (tap) => {
      const at = tap.id === freshId ? null : tap.at;
      const { error } = await send({ ...tap, at }, IMPATIENT);
      stuck = error !== undefined && WORTH_RETRYING.includes(errorCode(error));
      // The answer may come before the subscription's, or with the socket still down.
      if (!error) remember(known && applyTap(known, tap));
      update(error && !stuck ? { refusals: [...state.get().refusals, errorMessage(error)] } : {});
      return stuck ? "later" : "done";
    });

  return {
    state,
    flush,
    subscribe: () =>
      subscribe((view, error) => {
        const before = shown();
        remember(view);
        const after = shown();
        const text = before && after && news?.(before, after);
        update(text ? { error, news: { text } } : { error });
      }),
    tap: (report: Report) => {
      const id = tapId();
      queue.add({ ...report, id, at: new Date(serverNow()).toISOString() });
      update({ news: undefined });
      void flush(queue.get().length === 1 ? id : undefined);
    },
    acknowledge: () => update({ news: undefined, refusals: [] }),
  };
}
