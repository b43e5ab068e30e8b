import { ArrowLeft, CircleCheck } from "lucide-react";
import { t } from "@/lib/i18n";
import { Badge, Button, EmptyState } from "@/ui";
import { AlertCard } from "./alerts/alert-card";
import type { AlertGroup } from "./alerts/alert-groups";
import type { Board } from "./board-state";
import { OrderPanel } from "./orders/order-panel";
import { RiderPanel } from "./riders/rider-panel";
import styles from "./side-pane.module.css";
import { useBoardView, type Focus } from "./use-board-view";
import { VirtualList } from "./virtual-list";

interface SidePaneProps {
  board: Board;
  queue: readonly AlertGroup[];
  focus: Focus;
  canAct: boolean;
}

const TYPICAL_ALERT_HEIGHT = 96;

/** The list of alerts, or the selected order or rider. The alert count is always visible. */
export function SidePane({ board, queue, focus: { orderId, riderId }, canAct }: SidePaneProps) {
  const { select } = useBoardView();
  const count = (
    <Badge tone={queue.some(({ urgent }) => urgent) ? "bad" : queue.length > 0 ? "warn" : "neutral"}>
      {queue.length}
    </Badge>
  );
  const card = (alert: AlertGroup) => (
    <AlertCard key={alert.id} alert={alert} board={board} canAct={canAct} />
  );

  if (!orderId && !riderId) {
    return (
      <section aria-label={t("Needs you")} className={styles.pane}>
        <div className={styles.header}>
          <h2>{t("Needs you")}</h2> <span role="status">{count}</span>
        </div>
        {queue.length === 0 ? (
          <EmptyState icon={CircleCheck} title={t("Nothing needs you")}>
            {t("Late orders, slow kitchens and riders in trouble appear here, each with its remedy.")}
          </EmptyState>
        ) : (
          <VirtualList
            role="list"
            aria-label={t("Alerts")}
            items={queue}
            rowHeight={TYPICAL_ALERT_HEIGHT}
            measured
          >
            {card}
          </VirtualList>
        )}
      </section>
    );
  }

  const own = queue.filter((alert) => (orderId ? alert.orderId === orderId : alert.riderId === riderId));
  const alerts = own.length > 0 && (
    <div role="list" aria-label={t("Alerts")} className={styles.alerts}>
      {own.map(card)}
    </div>
  );
  return (
    <section aria-label={t("Selection")} className={styles.pane}>
      <div className={styles.header}>
        <Button variant="ghost" icon={ArrowLeft} className={styles.back} onClick={() => select({})}>
          {t("Needs you")} {count}
        </Button>
      </div>
      <div key={orderId ?? riderId} className={styles.detail}>
        {orderId ? (
          <OrderPanel orderId={orderId} stageCount={board.zone.stageCount} canAct={canAct} alerts={alerts} />
        ) : (
          <RiderPanel
            rider={board.riders.get(riderId ?? "")}
            orders={board.orders}
            canAct={canAct}
            alerts={alerts}
            onSelect={select}
          />
        )}
      </div>
    </section>
  );
}
