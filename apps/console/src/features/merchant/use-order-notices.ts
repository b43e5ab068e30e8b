import { useEffect, useState } from "react";
import { useClient } from "urql";
import { errorCode, graphql } from "@/api";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import { chime } from "../offline/chime";

const RemovedOrder = graphql(`
  query RemovedOrder($id: ID!) {
    order(id: $id) {
      number
      state
    }
  }
`);

const RETRY_MS = 5000;

/**
 * Rings for a new order, and for a ticket that left because it was cancelled. Cancelled orders stay listed until
 * acknowledged, also across a reload. Key the calling component by `merchantId`.
 */
export function useOrderNotices(merchantId: string, orders: readonly { id: string }[] | undefined) {
  const client = useClient();
  // `watched` holds the ids of the tickets shown, and of those that left for a reason not yet known.
  const [store] = useState(() =>
    persistentStore(
      localValue<{ watched?: string[]; cancelled: number[] }>(`kitchen.${merchantId}.notices`),
      { cancelled: [] },
    ),
  );
  const idList = orders
    ?.map(({ id }) => id)
    .sort()
    .join();

  useEffect(() => {
    if (idList === undefined) return;
    const ids = idList ? idList.split(",") : [];
    const { watched = ids } = store.get();
    if (ids.some((id) => !watched.includes(id))) chime();
    store.set({ ...store.get(), watched: [...new Set([...watched, ...ids])] });

    async function check(id: string) {
      const { data, error } = await client.query(RemovedOrder, { id });
      const { watched = [], cancelled } = store.get();
      if (!watched.includes(id) || (!data && errorCode(error) !== "NOT_FOUND")) return;
      const numbers = data?.order.state === "CANCELLED" ? [data.order.number] : [];
      store.set({ watched: watched.filter((other) => other !== id), cancelled: [...cancelled, ...numbers] });
      if (numbers.length > 0) chime();
    }
    function checkRemoved() {
      for (const id of store.get().watched ?? []) if (!ids.includes(id)) void check(id);
    }
    checkRemoved();
    const timer = setInterval(checkRemoved, RETRY_MS);
    return () => clearInterval(timer);
  }, [client, store, idList]);

  return {
    cancelled: useStore(store).cancelled,
    acknowledge: () => store.set({ ...store.get(), cancelled: [] }),
  };
}
