import { Check, MapPinCheck, PackageCheck, TriangleAlert, X } from "lucide-react";
import { useState } from "react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { Button } from "@/ui";
import type { Order, Rider } from "./documents";
import { LaterStops } from "./later-stops";
import { hasArrived, isWaitingToLeave, NextStop } from "./next-stop";
import styles from "./rider.module.css";
import { stopOf, type RiderTap, type Visit } from "./taps";
import { ProblemDialog } from "./problem-dialog";
import { needsHandover, noCash } from "./proof/handover-dialog";
import { useTapGuard } from "../offline/use-tap-guard";

interface RouteViewProps {
  rider: Rider;
  visit: Visit;
  later: readonly Visit[];
  onReport: (report: RiderTap) => void;
  /** In place of a delivery that needs proof or cash. */
  onHandover: (order: Order) => void;
}

function nextStep(rider: Rider, visit: Visit, skipped: readonly string[]) {
  const [{ kind, order }] = visit;
  if (!hasArrived(rider))
    return {
      label: t("Arrived"),
      icon: MapPinCheck,
      report: { kind: "arrived", orderId: order.id, stop: kind } satisfies RiderTap,
    };
  if (kind === "DROPOFF")
    return {
      label: t("Delivered"),
      icon: Check,
      report: { kind: "delivered", orderId: order.id, cashCollected: noCash(order) } satisfies RiderTap,
    };
  const orderIds = visit.map((stop) => stop.order.id).filter((id) => !skipped.includes(id));
  const label =
    visit.length > 1
      ? t("Picked up {count} of {total}", { count: orderIds.length, total: visit.length })
      : t("Picked up");
  return {
    label,
    icon: PackageCheck,
    report: orderIds.length > 0 ? ({ kind: "pickedUp", orderIds } satisfies RiderTap) : undefined,
  };
}

export function RouteView({ rider, visit, later, onReport, onHandover }: RouteViewProps) {
  const [skipped, setSkipped] = useState<string[]>([]);
  const [problemVisit, setProblemVisit] = useState<Visit>();
  const held = isWaitingToLeave(rider, visit, useNow());
  const { label, icon, report } = nextStep(rider, visit, visit.length > 1 ? skipped : []);
  const pickup = visit[0].kind === "PICKUP";
  const enabled = useTapGuard([hasArrived(rider), pickup, visit.map(({ order }) => order.id)]);
  const isProblemOver = problemVisit?.every(({ kind, order }) => !stopOf(rider, kind, order.id));
  if (isProblemOver) setProblemVisit(undefined);

  function step() {
    if (report?.kind === "delivered" && needsHandover(visit[0].order)) onHandover(visit[0].order);
    else if (report) onReport(report);
    setSkipped([]);
  }

  return (
    <>
      <NextStop rider={rider} visit={visit} skipped={skipped} onSkip={setSkipped} />
      <LaterStops visits={later} />
      <div className={styles.dock}>
        <Button
          size="lg"
          icon={pickup ? X : TriangleAlert}
          className={styles.aside}
          onClick={() => setProblemVisit(visit)}
        >
          {pickup ? t("Decline") : t("Problem")}
        </Button>
        <Button
          size="lg"
          variant={held ? "secondary" : "primary"}
          icon={icon}
          className={styles.primary}
          disabled={!enabled || !report}
          onClick={step}
        >
          {label}
        </Button>
      </div>
      {problemVisit && (
        <ProblemDialog visit={problemVisit} onReport={onReport} onClose={() => setProblemVisit(undefined)} />
      )}
    </>
  );
}
