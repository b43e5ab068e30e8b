import { useRef } from "react";
import { useKeeper } from "../device/use-keeper";
import type { Order } from "./documents";
import { kitchenScreen } from "./kitchen-screen";
import { standingOf, type Action, type Standing } from "./taps";

/** The merchant's tickets and the way to report on them. Key the caller by `merchantId`. */
export function useKitchen(merchantId: string) {
  const { tap, ...kept } = useKeeper(kitchenScreen, merchantId);
  const beforeLastTap = useRef(new Map<string, Standing>());

  function report(order: Order, action: Action) {
    const was = standingOf(order);
    const restores = action.kind === "undo" ? beforeLastTap.current.get(order.id) : undefined;
    beforeLastTap.current.set(order.id, was);
    tap({ ...action, ...(restores && { restores }), orderId: order.id, was });
  }

  return { ...kept, report };
}
