import { History } from "lucide-react";
import { useEffect } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { EmptyState, ErrorState, Loading } from "@/ui";
import type { BoardViewState, Select } from "../use-board-view";
import { OrderList } from "./order-list";
import styles from "./orders.module.css";

const MAX_ORDERS = 100;

const EndedOrdersQuery = graphql(`
  query EndedOrders($zoneId: ID!, $merchantId: ID, $search: String, $first: Int!) {
    orders(
      zoneId: $zoneId
      merchantId: $merchantId
      search: $search
      first: $first
      states: [DELIVERED, REFUSED, FAILED, CANCELLED]
    ) {
      nodes {
        id
        number
        state
        kitchenState
        pinned
        dueAt
        lateMinutes
        eta: closedAt
        merchant {
          name
        }
        rider {
          name
        }
      }
    }
  }
`);

interface EndedOrdersProps {
  zoneId: string;
  view: BoardViewState;
  /** The list is read again when this changes. */
  endedCount: number;
  onSelect: Select;
}

export function EndedOrders({ zoneId, view, endedCount, onSelect }: EndedOrdersProps) {
  const search = useDebounced(view.search.trim());
  const [{ data, error }, reload] = useQuery({
    query: EndedOrdersQuery,
    variables: { zoneId, merchantId: view.merchant || null, search, first: MAX_ORDERS },
  });
  useEffect(() => reload(), [reload, endedCount]);

  if (!data) return error ? <ErrorState error={error} onRetry={reload} /> : <Loading />;
  const orders = data.orders.nodes;
  if (orders.length === 0) {
    return (
      <EmptyState icon={History} title={t("No ended orders found")}>
        {t("Look for one by its number, or by its customer’s name, phone or address.")}
      </EmptyState>
    );
  }
  return (
    <>
      <OrderList orders={orders} selectedId={view.order} viewKey={search} onSelect={onSelect} />
      {orders.length === MAX_ORDERS && (
        <p className={styles.footnote}>
          {t("These are the newest {limit}. Search to find an older one.", { limit: MAX_ORDERS })}
        </p>
      )}
    </>
  );
}
