import Router from "next/router";
import { useRef, type RefObject } from "react";
import { awaitsPickup, isUnderWay } from "../orders/order-status";
import { useOrderDialogs } from "../orders/use-order-dialogs";
import { usePinning } from "../orders/use-pinning";
import { subjectOf, type AlertGroup } from "./alerts/alert-groups";
import type { Board } from "./board-state";
import type { Filtered } from "./filters";
import { neighbour } from "./neighbour";
import { useShortcuts, type ShortcutActions } from "./shortcuts";
import { useReoptimize } from "./toolbar/dispatch-controls";
import { NO_FILTERS, useBoardView, type Focus } from "./use-board-view";
import { useMultiSelect } from "./use-multi-select";

interface ShortcutContext {
  board: Board;
  filtered: Filtered;
  queue: readonly AlertGroup[];
  focus: Focus;
  canAct: boolean;
  searchRef: RefObject<HTMLInputElement | null>;
}

export function useBoardShortcuts({
  board,
  filtered,
  queue,
  focus,
  canAct,
  searchRef,
}: ShortcutContext): void {
  const { view, setView, select, toggleTimeline } = useBoardView();
  const dialogs = useOrderDialogs();
  const { togglePin } = usePinning();
  const { reoptimize } = useReoptimize(board.zone.id);
  const multi = useMultiSelect(board);
  const lastAlert = useRef<string>(undefined);
  const order = board.orders.get(view.order);

  const stepOrder = (step: 1 | -1) => () =>
    select({ order: neighbour(filtered.orders, focus.orderId, step)?.id });
  const stepRider = (step: 1 | -1) => () =>
    select({ rider: neighbour(filtered.riders, focus.riderId, step)?.id });
  function nextAlert() {
    const alert = neighbour(queue, lastAlert.current, 1);
    lastAlert.current = alert?.id;
    if (alert) setView(subjectOf(alert));
  }

  const changing: ShortcutActions = {
    n: dialogs.openNew,
    r: reoptimize,
    s: () => order && multi.toggle(order.id),
    e: () => view.order && dialogs.openEdit(view.order),
    a: () =>
      multi.ids.length > 0
        ? dialogs.openAssign(multi.ids.join())
        : order && isUnderWay(order) && dialogs.openAssign(order.id),
    x: () => order && isUnderWay(order) && dialogs.openCancel(order.id),
    p: () => order?.riderId && awaitsPickup(order) && togglePin(order),
  };
  useShortcuts({
    "/": () => searchRef.current?.select(),
    "?": () => setView({ help: "keys" }),
    Escape: () => (multi.active ? multi.stop() : view.order || view.rider ? select({}) : setView(NO_FILTERS)),
    j: stepOrder(1),
    k: stepOrder(-1),
    J: stepRider(1),
    K: stepRider(-1),
    q: nextAlert,
    o: () => view.order && Router.push({ pathname: "/order", query: { id: view.order } }),
    t: toggleTimeline,
    ...(canAct && changing),
  });
}
