import { MINUTE_MS } from "../../lib/time";
import type { Stamped } from "../device/tap-queue";
import type { Kitchen, Order } from "./documents";

/** The part of a ticket that taps change. */
export type Standing = Pick<
  Order,
  "kitchenState" | "quotedReadyAt" | "delayMinutes" | "canUndoKitchenReport"
>;

export const standingOf = ({
  kitchenState,
  quotedReadyAt,
  delayMinutes,
  canUndoKitchenReport,
}: Order): Standing => ({
  kitchenState,
  quotedReadyAt,
  delayMinutes,
  canUndoKitchenReport,
});

export type Action =
  | { kind: "preparing" | "ready" }
  | { kind: "delay"; minutes: number }
  /** `restores` is known only to the page that made the tap that is taken back. */
  | { kind: "undo"; restores?: Standing };

/** Taps outlive the page and its version, so a change to this shape needs a new shelf name. */
export type Report = Action & { orderId: string; was: Standing };

/** The kitchen as it will be once the server has the tap. A ticket that has moved on since the tap is left alone. */
export function afterTap(kitchen: Kitchen, tap: Stamped<Report>): Kitchen {
  const { orderId, was } = tap;
  const awaitsTap = (order: Order) =>
    order.id === orderId &&
    order.kitchenState === was.kitchenState &&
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

function changesOf(order: Order, tap: Stamped<Report>): Partial<Order> {
  switch (tap.kind) {
    case "preparing":
      return { kitchenState: "PREPARING" };
    case "ready":
      return { kitchenState: "READY", readyAt: tap.at };
    case "delay": {
      const from = Math.max(Date.parse(tap.at), Date.parse(readyBy(order) ?? tap.at));
      return {
        quotedReadyAt: new Date(from + tap.minutes * MINUTE_MS).toISOString(),
        delayMinutes: order.delayMinutes + tap.minutes,
      };
    }
    case "undo":
      return tap.restores ?? (order.kitchenState === "READY" ? { kitchenState: "PREPARING" } : {});
  }
}

/** The merchant is held to their own word where they gave one. A forecast never falls behind the clock. */
export const readyBy = (order: Order) => order.quotedReadyAt ?? order.readyEstimate?.median;
