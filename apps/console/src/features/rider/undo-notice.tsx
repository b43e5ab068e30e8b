import { Undo2 } from "lucide-react";
import { useEffect, useState } from "react";
import { serverNow, useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import { minutesBetween } from "@/lib/time";
import { Button, Notice } from "@/ui";
import type { Rider, Stop } from "./documents";
import type { RiderTap } from "./taps";

/** The server's limit for a rider. */
const UNDO_MINUTES = 2;

type LastReport = { at: number; stops: Stop[] } | null;

/** Remembers the stops that the latest pickup or delivery completed, so that it can be undone with no signal. */
export function useLastReport(riderId: string, notices: Rider["notices"] | undefined) {
  const [store] = useState(() => persistentStore<LastReport>(localValue(`route.${riderId}.last`), null));
  // A report about an order that was no longer the rider's was not recorded, so there is nothing to undo.
  useEffect(() => {
    const last = store.get();
    const stops = last?.stops.filter(({ order }) => !notices?.some(({ orderId }) => orderId === order.id));
    if (last && stops && stops.length < last.stops.length) store.set({ ...last, stops });
  }, [store, notices]);
  function remember({ route }: Rider, tap: RiderTap): void {
    const isCompleted = ({ kind, order }: Stop) =>
      tap.kind === "pickedUp"
        ? kind === "PICKUP" && tap.orderIds.includes(order.id)
        : tap.kind === "delivered" && order.id === tap.orderId;
    const stops = route.filter(isCompleted);
    if (stops.length > 0 || tap.kind === "undo")
      store.set(stops.length > 0 ? { at: serverNow(), stops } : null);
  }
  return { lastReport: useStore(store), remember };
}

export function UndoNotice({
  rider,
  lastReport,
  onReport,
}: {
  rider: Rider;
  lastReport: LastReport;
  onReport: (tap: RiderTap) => void;
}) {
  const now = useNow();
  // A stop whose report was refused is in the route again.
  const stops = lastReport?.stops.filter(
    (stop) => !rider.route.some(({ kind, order }) => kind === stop.kind && order.id === stop.order.id),
  );
  if (!lastReport || !stops?.[0] || minutesBetween(lastReport.at, now) >= UNDO_MINUTES) return null;
  const report = stops[0].kind === "PICKUP" ? "PICKED_UP" : "DELIVERED";
  const orders = stops.map(({ order }) => `#${order.number}`).join(", ");
  const undo = () =>
    stops.toReversed().forEach((stop) => onReport({ kind: "undo", orderId: stop.order.id, report, stop }));
  return (
    <Notice
      tone="neutral"
      action={
        <Button size="lg" icon={Undo2} onClick={undo}>
          {t("Undo")}
        </Button>
      }
    >
      {report === "PICKED_UP"
        ? t("You picked up {orders}.", { orders })
        : t("You delivered {orders}.", { orders })}
    </Notice>
  );
}
