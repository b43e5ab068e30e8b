import { useEffect, useRef, useState } from "react";
import { useClient } from "urql";
import { graphql } from "@/api";
import { chime } from "../offline/chime";
import type { Order } from "./documents";

const RemovedOrder = graphql(`
  query RemovedOrder($id: ID!) {
    order(id: $id) {
      number
      state
    }
  }
`);

/** Rings for a new order, and for a ticket that went because it was cancelled. Those stay listed until acknowledged. */
export function useOrderNotices(orders: readonly Order[] | undefined): {
  cancelled: number[];
  acknowledge: () => void;
} {
  const client = useClient();
  const before = useRef<string[]>(undefined);
  const [cancelled, setCancelled] = useState<number[]>([]);

  useEffect(() => {
    if (!orders) return;
    const known = before.current;
    const ids = (before.current = orders.map(({ id }) => id));
    if (!known) return;
    if (ids.some((id) => !known.includes(id))) chime();
    for (const id of known.filter((gone) => !ids.includes(gone))) {
      void client.query(RemovedOrder, { id }).then(({ data }) => {
        if (data?.order.state !== "CANCELLED") return;
        setCancelled((numbers) => [...numbers, data.order.number]);
        chime();
      });
    }
  }, [client, orders]);

  return { cancelled, acknowledge: () => setCancelled([]) };
}
