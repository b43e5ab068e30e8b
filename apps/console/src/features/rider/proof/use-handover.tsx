import { useState } from "react";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import type { Order, Rider } from "../documents";
import { stopOf, type RiderTap } from "../taps";
import { HandoverDialog } from "./handover-dialog";

type Report = (tap: RiderTap) => Promise<{ message: string } | undefined>;

/** `asked` is what the order asked for then. If that has changed by the next time, the text is dropped. */
type TypedCash = { text: string; asked: Order["cashToCollect"] };

/**
 * The dialog at the door, and the cash that was typed in it. That is stored by order, since a delivery can be refused
 * long after the dialog has closed, and must then be made again.
 */
export function useHandover(riderId: string, rider: Rider | undefined, pendingTaps: readonly RiderTap[]) {
  const [opened, setOpened] = useState<Order>();
  const [store] = useState(() =>
    persistentStore<Record<string, TypedCash>>(localValue(`route.${riderId}.cash`), {}),
  );
  const typed = useStore(store);
  const isUnanswered = (id: string) =>
    pendingTaps.some((tap) => tap.kind === "delivered" && tap.orderId === id);
  const isOpen = (id: string) => Boolean(rider && stopOf(rider, "DROPOFF", id)) || isUnanswered(id);
  if (opened && !isOpen(opened.id)) setOpened(undefined);

  const typedFor = (isKept: (id: string) => boolean) =>
    Object.fromEntries(Object.entries(store.read()).filter(([id]) => isKept(id)));
  const current = rider && opened && stopOf(rider, "DROPOFF", opened.id)?.order;
  const dialog = (onReport: Report) =>
    rider &&
    opened && (
      <HandoverDialog
        key={opened.id}
        opened={opened}
        current={current}
        typedCash={typed[opened.id]?.text}
        onTypeCash={(text) =>
          store.set({ ...typedFor(isOpen), [opened.id]: { text, asked: current?.cashToCollect ?? null } })
        }
        onDelivered={(handover) => onReport({ kind: "delivered", orderId: opened.id, ...handover })}
        onClose={() => setOpened((now) => (now === opened ? undefined : now))}
      />
    );
  const forgetCash = (orderId: string) => store.set(typedFor((id) => id !== orderId));
  function open(order: Order): void {
    if (typed[order.id]?.asked !== order.cashToCollect) forgetCash(order.id);
    setOpened(order);
  }
  return { open, dialog, forgetCash };
}
