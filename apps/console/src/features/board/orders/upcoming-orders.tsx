import { CalendarClock } from "lucide-react";
import { useQuery } from "urql";
import { graphql, useRefetch } from "@/api";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { EmptyState, ErrorState, Loading } from "@/ui";
import type { BoardViewState, Select } from "../use-board-view";
import { OrderList } from "./order-list";
import styles from "./orders.module.css";

const MAX_ORDERS = 200;

const UpcomingOrdersQuery = graphql(`
  query UpcomingOrders($zoneId: ID!, $merchantId: ID, $search: String, $first: Int!) {
    upcomingOrders(zoneId: $zoneId, merchantId: $merchantId, search: $search, first: $first) {
      nodes {
        id
        number
        state
        kitchenState
        pinned
        booked
        addressUnclear
        deliverFrom
        dueAt
        merchant {
          name
        }
      }
    }
  }
`);

export interface UpcomingScope {
  zoneId: string;
  view: BoardViewState;
  upcomingVersion: number;
}

export function useUpcomingOrders({ zoneId, view, upcomingVersion }: UpcomingScope) {
  const search = useDebounced(view.search.trim());
  const [{ data, error, operation }, reload] = useQuery({
    query: UpcomingOrdersQuery,
    variables: { zoneId, merchantId: view.merchant || null, search, first: MAX_ORDERS },
  });
  useRefetch(reload, upcomingVersion);
  return { data, error, reload, search, isCurrent: operation?.variables.search === view.search.trim() };
}

/** Booked orders that are waiting for their time, soonest first. */
export function UpcomingOrders({ onSelect, ...scope }: UpcomingScope & { onSelect: Select }) {
  const { data, error, reload, search } = useUpcomingOrders(scope);
  if (!data) return error ? <ErrorState error={error} onRetry={reload} /> : <Loading />;
  const orders = data.upcomingOrders.nodes.map((order) => ({
    ...order,
    rider: null,
    eta: null,
    lateMinutes: 0,
  }));
  if (orders.length === 0) {
    return (
      <EmptyState icon={CalendarClock} title={t("No booked orders found")}>
        {t("To book one, choose Book ahead in a new order.")}
      </EmptyState>
    );
  }
  return (
    <>
      <OrderList orders={orders} selectedId={scope.view.order} viewKey={search} onSelect={onSelect} />
      {orders.length === MAX_ORDERS && (
        <p className={styles.footnote}>
          {t("These are the next {limit}. Search to find a later one.", { limit: MAX_ORDERS })}
        </p>
      )}
    </>
  );
}
