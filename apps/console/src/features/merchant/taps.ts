import { t } from "@/lib/i18n";
import { MINUTE_MS } from "../../lib/time";
import type { QueuedTap } from "../offline/tap-queue";
import type { Kitchen, Order } from "./documents";

/** The part of a ticket that taps change. */
export type TicketState = Pick<
  Order,
  "kitchenState" | "almostReadyAt" | "quotedReadyAt" | "delayMinutes" | "canUndoKitchenReport"
>;

export const ticketState = ({
  kitchenState,
  almostReadyAt,
  quotedReadyAt,
  delayMinutes,
  canUndoKitchenReport,
}: Order): TicketState => ({
  kitchenState,
  almostReadyAt,
  quotedReadyAt,
  delayMinutes,
  canUndoKitchenReport,
});

export type KitchenAction =
  | { kind: "preparing" | "almostReady" | "ready" }
  | { kind: "delay"; minutes: number }
  /** `restores` is the state before the undone tap. It is missing after a reload. */
  | { kind: "undo"; restores?: TicketState };

/** Stored on devices: a change to this shape must still read old taps, or use a new storage key. */
export type KitchenTap = KitchenAction & { orderId: string; was: TicketState };

/** Applies a tap optimistically. A ticket that has changed since the tap is left alone, so this is idempotent. */
export function applyTap(kitchen: Kitchen, tap: QueuedTap<KitchenTap>): Kitchen {
  const { orderId, was } = tap;
  const awaitsTap = (order: Order) =>
    order.id === orderId &&
    order.kitchenState === was.kitchenState &&
    !order.almostReadyAt === !was.almostReadyAt &&
    order.delayMinutes === was.delayMinutes &&
    order.canUndoKitchenReport === was.canUndoKitchenReport;
  return {
    ...kitchen,
    orders: kitchen.orders.map((order) =>
      awaitsTap(order)
        ? { ...order, ...changesOf(order, tap), canUndoKitchenReport: tap.kind !== "undo" }
        : order,
    ),
  };
}

const TAP_NAMES = {
  preparing: t("Preparing"),
  almostReady: t("Almost ready"),
  ready: t("Ready"),
  undo: t("Undo"),
};

export function labelTap({ orders }: Kitchen, tap: KitchenTap): string {
  const action = tap.kind === "delay" ? t("+{minutes} min", { minutes: tap.minutes }) : TAP_NAMES[tap.kind];
  return `${action} #${orders.find(({ id }) => id === tap.orderId)?.number ?? ""}`;
}

function changesOf(order: Order, tap: QueuedTap<KitchenTap>): Partial<Order> {
  switch (tap.kind) {
    case "preparing":
      return { kitchenState: "PREPARING" };
    case "almostReady":
      return { kitchenState: "PREPARING", almostReadyAt: tap.at };
    case "ready":
      return { kitchenState: "READY", readyAt: tap.at };
    case "delay": {
      const from = Math.max(Date.parse(tap.at), Date.parse(readyBy(order) ?? tap.at));
      return {
        almostReadyAt: null,
        quotedReadyAt: new Date(from + tap.minutes * MINUTE_MS).toISOString(),
        delayMinutes: order.delayMinutes + tap.minutes,
      };
    }
    case "undo":
      return (
        tap.restores ??
        (order.kitchenState === "READY" ? { kitchenState: "PREPARING" } : { almostReadyAt: null })
      );
  }
}

/** The merchant's quote, unless there is none or Almost ready came after it. Then the forecast, which is never in the past. */
export const readyBy = (order: Order) =>
  (!order.almostReadyAt && order.quotedReadyAt) || order.readyEstimate?.median;
