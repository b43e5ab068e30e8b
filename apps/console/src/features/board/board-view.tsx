import { useMemo, useRef } from "react";
import { t } from "@/lib/i18n";
import { DISPATCHERS, homeOf, Redirect, STAFF, useSession, useViewer, useZone } from "@/session";
import { Shell } from "@/shell";
import { ErrorState, Loading } from "@/ui";
import { OrderDialogs } from "../orders/order-dialogs";
import { useOrderDialogs } from "../orders/use-order-dialogs";
import { EditMerchantDialog } from "../roster/merchant-dialog";
import { groupAlerts } from "./alerts/alert-groups";
import type { Board } from "./board-state";
import styles from "./board.module.css";
import { filterBoard } from "./filters";
import { BoardMap } from "./map/board-map";
import { OrdersPane } from "./orders/orders-pane";
import { ShortcutsDialog } from "./shortcuts-dialog";
import { SidePane } from "./side-pane";
import { Timeline } from "./timeline/timeline";
import { Toolbar } from "./toolbar/toolbar";
import { useBoard } from "./use-board";
import { useBoardShortcuts } from "./use-board-shortcuts";
import { useBoardView, type Focus } from "./use-board-view";
import { useMultiSelect } from "./use-multi-select";

/** The front page: the board for staff, and for anyone else the way to their own screen. */
export function BoardView() {
  const { viewer, zones } = useSession();
  if (viewer && !STAFF.includes(viewer.role) && homeOf(viewer.role) !== "/")
    return <Redirect to={homeOf(viewer.role)} reload />;
  if (viewer?.role === "ADMIN" && zones.length === 0) return <Redirect to="/welcome" />;
  return (
    <Shell title={t("Board")}>
      <ZoneBoard />
    </Shell>
  );
}

function ZoneBoard() {
  const { board, error } = useBoard(useZone().id);
  if (error)
    return (
      <ErrorState title={t("The board cannot be shown")} error={error} onRetry={() => location.reload()} />
    );
  return board ? <Panes board={board} /> : <Loading label={t("Loading the board…")} />;
}

function Panes({ board }: { board: Board }) {
  const canAct = DISPATCHERS.includes(useViewer().role);
  const { view, setView } = useBoardView();
  const { openAssign } = useOrderDialogs();
  const multi = useMultiSelect(board);
  const searchRef = useRef<HTMLInputElement>(null);

  const { search, show, merchant, sort } = view;
  const filtered = useMemo(
    () => filterBoard(board, { search, show, merchant, sort }),
    [board, search, show, merchant, sort],
  );
  const queue = useMemo(() => groupAlerts(board.alerts), [board.alerts]);
  const orderId = view.order || undefined;
  const riderId = (orderId ? board.orders.get(orderId)?.riderId : view.rider) || undefined;
  const focus = useMemo<Focus>(() => ({ orderId, riderId }), [orderId, riderId]);
  useBoardShortcuts({ board, filtered, queue, focus, canAct, searchRef });

  return (
    <div className={styles.board} data-timeline={view.timeline}>
      <h1 className="sr-only">{t("Board")}</h1>
      <Toolbar board={board} canAct={canAct} onHelp={() => setView({ help: "keys" })} />
      <section aria-label={t("Orders")} className={styles.orders}>
        <OrdersPane board={board} filtered={filtered} canAct={canAct} searchRef={searchRef} />
      </section>
      <div className={styles.map}>
        <BoardMap board={board} filtered={filtered} focus={focus} />
      </div>
      <div className={styles.side}>
        <SidePane board={board} queue={queue} focus={focus} canAct={canAct} />
      </div>
      <section aria-label={t("Riders")} className={styles.timeline}>
        <Timeline
          board={board}
          riders={filtered.riders}
          focus={focus}
          onAssign={canAct ? openAssign : undefined}
        />
      </section>
      {canAct && <OrderDialogs onAssigned={multi.stop} />}
      {canAct && view.editMerchant && (
        <EditMerchantDialog
          key={view.editMerchant}
          id={view.editMerchant}
          onClose={() => setView({ editMerchant: "" })}
        />
      )}
      {view.help && <ShortcutsDialog onClose={() => setView({ help: "" })} />}
    </div>
  );
}
