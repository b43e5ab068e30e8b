import type { Client } from "urql";
import { errorMessage } from "@/api";
import { serverNow } from "@/lib/clock";
import { browserShelf } from "@/lib/shelf";
import { createStore } from "@/lib/store";
import { tapId } from "../device/tap-id";
import { RiderFeed, type Rider } from "./documents";
import { routeNews } from "./route-news";
import { isWorthRetrying, sendTap } from "./send-tap";
import { createTapQueue } from "./tap-queue";
import { afterTap, type Report, type Tap } from "./taps";

export interface RouteState {
  /** The server's last word, with the unsent taps laid over it. */
  rider?: Rider;
  unsent: number;
  /** Whether the last try to send them failed. */
  stuck: boolean;
  /** A change to the route that the rider has not yet seen. */
  news?: { text: string };
  /** The server's reasons for the taps that it would not take. */
  refusals: string[];
  error?: unknown;
}

/** Holds one rider's route and taps, on the device, so that both outlast a lost signal and a reload. */
export function createRouteKeeper(client: Client, riderId: string) {
  const shelf = browserShelf<Rider>(`route.${riderId}`);
  const queue = createTapQueue(browserShelf<readonly Tap[]>(`taps.${riderId}`));
  let known = shelf.read();

  const shown = () => known && queue.get().reduce(afterTap, known);
  const state = createStore<RouteState>({
    rider: shown(),
    unsent: queue.get().length,
    stuck: false,
    refusals: [],
  });
  const update = (changes?: Partial<RouteState>) =>
    state.set({ ...state.get(), rider: shown(), unsent: queue.get().length, ...changes });
  queue.subscribe(update);

  function remember(rider: Rider | undefined): void {
    known = rider;
    shelf.write(rider);
  }

  const flush = () =>
    queue.flush(async (tap) => {
      const { error } = await sendTap(client, riderId, tap);
      const stuck = error !== undefined && isWorthRetrying(error);
      // The answer may come before the subscription's, or with the socket still down.
      if (!error) remember(known && afterTap(known, tap));
      update({
        stuck,
        refusals: [...state.get().refusals, ...(error && !stuck ? [errorMessage(error)] : [])],
      });
      return stuck ? "later" : "done";
    });

  return {
    state,
    flush,
    /** Follows the server until the function that it returns is called. */
    follow: () => {
      const subscription = client.subscription(RiderFeed, { id: riderId }).subscribe(({ data, error }) => {
        const before = shown();
        remember(data?.rider);
        const after = shown();
        const text = before && after && routeNews(before, after);
        update({ error, ...(text && { news: { text } }) });
      });
      return () => subscription.unsubscribe();
    },
    tap: (report: Report) => {
      queue.add({ ...report, id: tapId(), at: new Date(serverNow()).toISOString() });
      update({ news: undefined });
      void flush();
    },
    acknowledge: () => update({ news: undefined, refusals: [] }),
  };
}
