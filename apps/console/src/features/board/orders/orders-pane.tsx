import { Inbox, SearchX } from "lucide-react";
import type { Ref } from "react";
import { t } from "@/lib/i18n";
import { Button, EmptyState, LinkButton, Row } from "@/ui";
import { useOrderDialogs } from "../../orders/use-order-dialogs";
import type { Board } from "../board-state";
import type { Filtered } from "../filters";
import { NO_FILTERS, useBoardView } from "../use-board-view";
import { useMultiSelect, type MultiSelect } from "../use-multi-select";
import { EndedOrders } from "./ended-orders";
import { OrderFilters } from "./order-filters";
import { OrderList } from "./order-list";
import styles from "./orders.module.css";
import { UpcomingMatches } from "./upcoming-matches";
import { UpcomingOrders } from "./upcoming-orders";

interface OrdersPaneProps {
  board: Board;
  filtered: Filtered;
  canAct: boolean;
  searchRef: Ref<HTMLInputElement>;
}

export function OrdersPane({ board, filtered, canAct, searchRef }: OrdersPaneProps) {
  const { view, setView, select, filterKey } = useBoardView();
  const { orders, riders, counts, hasFilters } = filtered;

  const multi = useMultiSelect(board);
  const canTick = canAct && view.show !== "ended" && view.show !== "upcoming";
  const upcoming = { zoneId: board.zone.id, view, upcomingVersion: board.upcomingVersion };

  function list() {
    if (view.show === "upcoming") return <UpcomingOrders {...upcoming} onSelect={select} />;
    if (view.show === "ended")
      return (
        <EndedOrders zoneId={board.zone.id} view={view} endedCount={board.endedCount} onSelect={select} />
      );
    if (orders.length === 0)
      return hasFilters ? <NoMatch /> : <NoOrders hasMerchants={board.merchants.size > 0} canAct={canAct} />;
    const related = new Set(board.riders.get(view.rider)?.route.map(({ orderId }) => orderId));
    return (
      <OrderList
        orders={orders}
        selectedId={view.order}
        related={related}
        viewKey={filterKey}
        canDrag={canAct}
        multi={canAct ? multi : undefined}
        onSelect={select}
      />
    );
  }
  const selectFirst = () => select(orders[0] ? { order: orders[0].id } : { rider: riders[0]?.id });

  return (
    <>
      <OrderFilters
        merchants={board.merchants}
        counts={counts}
        upcomingCount={board.upcomingCount}
        multi={canTick ? multi : undefined}
        view={view}
        setView={setView}
        searchRef={searchRef}
        onSubmit={selectFirst}
      />
      {list()}
      {view.search && view.show !== "upcoming" && board.upcomingCount > 0 && (
        <UpcomingMatches {...upcoming} onShow={() => setView({ show: "upcoming" })} />
      )}
      {canTick && multi.active && <MultiSelectBar multi={multi} />}
    </>
  );
}

function MultiSelectBar({ multi: { ids, stop } }: { multi: MultiSelect }) {
  const { openAssign } = useOrderDialogs();
  return (
    <Row justify="between" className={styles.actions}>
      <span role="status">
        {ids.length > 0
          ? t("{count, plural, one {# order} other {# orders}} ticked", { count: ids.length })
          : t("Tick the orders")}
      </span>
      <Row gap={1}>
        <Button onClick={stop}>{t("Done")}</Button>
        <Button variant="primary" disabled={ids.length === 0} onClick={() => openAssign(ids.join())}>
          {t("Assign…")}
        </Button>
      </Row>
    </Row>
  );
}

function NoMatch() {
  const { view, setView } = useBoardView();
  return (
    <EmptyState
      icon={SearchX}
      title={t("No open order matches")}
      action={
        <>
          <Button onClick={() => setView(NO_FILTERS)}>{t("Show all")}</Button>
          {view.search && (
            <Button onClick={() => setView({ show: "ended" })}>{t("Search ended orders")}</Button>
          )}
        </>
      }
    />
  );
}

function NoOrders({ hasMerchants, canAct }: { hasMerchants: boolean; canAct: boolean }) {
  const { openNew } = useOrderDialogs();
  const action = hasMerchants ? (
    <Button onClick={openNew}>{t("Enter a phone order")}</Button>
  ) : (
    <LinkButton href="/settings/merchants">{t("Add a merchant")}</LinkButton>
  );
  return (
    <EmptyState icon={Inbox} title={t("No open orders")} action={canAct && action}>
      {hasMerchants
        ? t("New orders appear here as they come in.")
        : t("Orders need a merchant to come from.")}
    </EmptyState>
  );
}
