import { Undo2 } from "lucide-react";
import { useEffect, useState } from "react";
import { serverNow, useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import { Button, Notice } from "@/ui";
import type { OfflineState } from "../offline/offline-store";
import type { Rider } from "./documents";
import { stopsCompletedBy, undoableStops, type LastReport } from "./last-report";
import { takesBack, type RiderTap } from "./taps";

type Taps = OfflineState<Rider, RiderTap>;

/** Remembers the stops that the latest pickup or delivery completed, so that it can be undone with no signal. */
export function useLastReport(
  riderId: string,
  notices: Rider["notices"] | undefined,
  failedTaps: Taps["failedTaps"],
) {
  const [store] = useState(() => persistentStore<LastReport>(localValue(`route.${riderId}.last`), null));
  // A report that was refused, or was about an order that was no longer the rider's, left nothing to undo.
  useEffect(() => {
    const last = store.get();
    if (failedTaps.some(({ tap }) => tap.id === last?.tapId)) return store.set(null);
    const stops = last?.stops.filter(({ order }) => !notices?.some(({ orderId }) => orderId === order.id));
    if (last && stops && stops.length < last.stops.length) store.set({ ...last, stops });
  }, [store, notices, failedTaps]);
  function remember(rider: Rider, tap: RiderTap, tapId: string): void {
    const stops = stopsCompletedBy(rider, tap);
    if (stops.length > 0) store.set({ at: serverNow(), stops, tapId });
    else if (tap.kind === "undo") store.set(null);
  }
  return { lastReport: useStore(store), remember };
}

interface UndoNoticeProps extends Pick<Taps, "pendingTaps"> {
  rider: Rider;
  lastReport: LastReport;
  onReport: (tap: RiderTap) => void;
}

/** What the rider has just done, with Undo, and the deliveries whose PIN the server has yet to check. */
export function UndoNotice({ rider, lastReport, pendingTaps, onReport }: UndoNoticeProps) {
  const stops = undoableStops(rider, lastReport, useNow());
  const unchecked = uncheckedPins(pendingTaps);
  const report = stops[0]?.kind === "PICKUP" ? "PICKED_UP" : "DELIVERED";
  const orders = stops.map(({ order }) => `#${order.number}`).join(", ");
  const undo = () =>
    stops.toReversed().forEach((stop) => onReport({ kind: "undo", orderId: stop.order.id, report, stop }));
  const undoButton = stops.length > 0 && (
    <Button size="lg" icon={Undo2} onClick={undo}>
      {t("Undo")}
    </Button>
  );
  const isLastUnchecked =
    report === "DELIVERED" && unchecked.some(({ orderId }) => orderId === stops[0]?.order.id);
  return (
    <>
      {unchecked.map(({ id, orderId, label = "" }) => (
        <Notice key={id} tone="warn" action={isLastUnchecked && orderId === stops[0]?.order.id && undoButton}>
          <strong>{t("The PIN for {order} is not yet checked.", { order: /#\d+/.exec(label)?.[0] })}</strong>{" "}
          {t("It will be when there is a signal. If it is wrong, the dispatcher is told.")}
        </Notice>
      ))}
      {undoButton && !isLastUnchecked && (
        <Notice tone="neutral" action={undoButton}>
          {report === "PICKED_UP"
            ? t("You picked up {orders}.", { orders })
            : t("You delivered {orders}.", { orders })}
        </Notice>
      )}
    </>
  );
}

/** The unsent deliveries by PIN, less those that a later tap undoes. */
function uncheckedPins(taps: Taps["pendingTaps"]) {
  return taps.flatMap((tap, index) =>
    tap.kind === "delivered" && tap.pin && !taps.slice(index).some((later) => takesBack(later, tap))
      ? tap
      : [],
  );
}
