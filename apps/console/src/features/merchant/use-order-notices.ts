import { useEffect, useState } from "react";
import { useClient } from "urql";
import { errorCode, graphql } from "@/api";
import { t } from "@/lib/i18n";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import { chime } from "../offline/chime";
import type { Order } from "./documents";

const RemovedOrder = graphql(`
  query RemovedOrder($id: ID!) {
    order(id: $id) {
      number
      state
      booked
      timeUnclear
    }
  }
`);

const RETRY_MS = 5000;

type Ticket = Pick<Order, "id" | "number" | "items">;

interface Notices {
  /** The tickets on the screen, and those that left it for a reason not yet known. */
  tickets?: Ticket[];
  cancelled: number[];
  changed: string[];
}

const NONE = { cancelled: [], changed: [] };

/**
 * Rings for a new order, and for one that is cancelled, postponed or given other items. Those stay listed until
 * acknowledged, also across a reload. Key the calling component by `merchantId`.
 */
export function useOrderNotices(merchantId: string, orders: readonly Order[] | undefined) {
  const client = useClient();
  const [store] = useState(() =>
    persistentStore(localValue<Notices>(`kitchen.${merchantId}.order-notices`), NONE),
  );
  const ticketsJson =
    orders && JSON.stringify(orders.map(({ id, number, items }) => ({ id, number, items })));

  useEffect(() => {
    if (!ticketsJson) return;
    const shown = JSON.parse(ticketsJson) as Ticket[];
    const isRemoved = ({ id }: Ticket) => !shown.some((ticket) => ticket.id === id);
    const { tickets = shown, ...notices } = store.get();
    const before = new Map(tickets.map(({ id, items }) => [id, items]));
    const edits = shown
      .filter(({ id, items }) => before.has(id) && before.get(id) !== items)
      .map(({ number, items }) =>
        t("#{number} has changed. It is now: {items}", { number, items: items ?? t("no items listed") }),
      );
    if (edits.length > 0 || shown.some(({ id }) => !before.has(id))) chime();
    store.set({
      ...notices,
      tickets: [...shown, ...tickets.filter(isRemoved)],
      changed: [...notices.changed.filter((text) => !edits.includes(text)), ...edits],
    });

    async function check({ id, number }: Ticket) {
      const { data, error } = await client.query(RemovedOrder, { id });
      const { tickets = [], cancelled, changed } = store.get();
      if (!tickets.some((ticket) => ticket.id === id) || (!data && errorCode(error) !== "NOT_FOUND")) return;
      const [isCancelled, isPostponed] = [
        data?.order.state === "CANCELLED",
        data?.order.booked || data?.order.timeUnclear,
      ];
      store.set({
        tickets: tickets.filter((ticket) => ticket.id !== id),
        cancelled: isCancelled ? [...cancelled, number] : cancelled,
        changed: isPostponed
          ? [...new Set([...changed, t("#{number} is now for later. Do not cook it yet.", { number })])]
          : changed,
      });
      if (isCancelled || isPostponed) chime();
    }
    const checkRemoved = () =>
      store
        .get()
        .tickets?.filter(isRemoved)
        .forEach((ticket) => void check(ticket));
    checkRemoved();
    const timer = setInterval(checkRemoved, RETRY_MS);
    return () => clearInterval(timer);
  }, [client, store, ticketsJson]);

  return { ...useStore(store), acknowledge: () => store.set({ ...store.get(), ...NONE }) };
}
