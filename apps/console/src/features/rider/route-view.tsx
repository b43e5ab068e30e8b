import { Check, MapPinCheck, PackageCheck, TriangleAlert, X } from "lucide-react";
import { useEffect, useState } from "react";
import { useNow } from "@/lib/clock";
import { Button } from "@/ui";
import type { Rider } from "./documents";
import { LaterStops } from "./later-stops";
import { hasArrived, isHeld, NextStop } from "./next-stop";
import styles from "./rider.module.css";
import type { Report, Visit } from "./taps";
import { TroubleDialog } from "./trouble-dialog";

const DOUBLE_TAP_MS = 700;

interface RouteViewProps {
  rider: Rider;
  visit: Visit;
  later: readonly Visit[];
  onReport: (report: Report) => void;
}

function nextStep(rider: Rider, visit: Visit, skipped: readonly string[]) {
  const [{ kind, order }] = visit;
  if (!hasArrived(rider))
    return {
      label: "Arrived",
      icon: MapPinCheck,
      report: { kind: "arrived", orderId: order.id, stop: kind } satisfies Report,
    };
  if (kind === "DROPOFF")
    return {
      label: "Delivered",
      icon: Check,
      report: { kind: "delivered", orderId: order.id } satisfies Report,
    };
  const orderIds = visit.map((stop) => stop.order.id).filter((id) => !skipped.includes(id));
  const label = visit.length > 1 ? `Picked up ${orderIds.length} of ${visit.length}` : "Picked up";
  return {
    label,
    icon: PackageCheck,
    report: orderIds.length > 0 ? ({ kind: "pickedUp", orderIds } satisfies Report) : undefined,
  };
}

/** Each step's button is where the last one was, so it sleeps for a moment: a double tap must not make two reports. */
function useAwake(step: string): boolean {
  const [awakeFor, setAwakeFor] = useState(step);
  useEffect(() => {
    const timer = setTimeout(() => setAwakeFor(step), DOUBLE_TAP_MS);
    return () => clearTimeout(timer);
  }, [step]);
  return awakeFor === step;
}

export function RouteView({ rider, visit, later, onReport }: RouteViewProps) {
  const [skipped, setSkipped] = useState<string[]>([]);
  const [trouble, setTrouble] = useState<Visit>();
  const held = isHeld(rider, visit, useNow());
  const { label, icon, report } = nextStep(rider, visit, visit.length > 1 ? skipped : []);
  const pickup = visit[0].kind === "PICKUP";
  const awake = useAwake(JSON.stringify([hasArrived(rider), pickup, visit.map(({ order }) => order.id)]));

  function step() {
    if (report) onReport(report);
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
          onClick={() => setTrouble(visit)}
        >
          {pickup ? "Decline" : "Problem"}
        </Button>
        <Button
          size="lg"
          variant={held ? "secondary" : "primary"}
          icon={icon}
          className={styles.primary}
          disabled={!awake || !report}
          onClick={step}
        >
          {label}
        </Button>
      </div>
      {trouble && <TroubleDialog visit={trouble} onReport={onReport} onClose={() => setTrouble(undefined)} />}
    </>
  );
}
