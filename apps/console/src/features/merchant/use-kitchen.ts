import { useRef } from "react";
import { useOfflineStore } from "../offline/use-offline-store";
import type { Order } from "./documents";
import { kitchenSource } from "./kitchen-source";
import { ticketState, type KitchenAction, type TicketState } from "./taps";

/** The merchant's tickets and the way to report on them. Key the caller by `merchantId`. */
export function useKitchen(merchantId: string) {
  const { tap, ...store } = useOfflineStore(kitchenSource, merchantId);
  const beforeLastTap = useRef(new Map<string, TicketState>());

  function report(order: Order, action: KitchenAction) {
    const was = ticketState(order);
    const restores = action.kind === "undo" ? beforeLastTap.current.get(order.id) : undefined;
    beforeLastTap.current.set(order.id, was);
    tap({ ...action, ...(restores && { restores }), orderId: order.id, was });
  }

  return { ...store, report };
}
