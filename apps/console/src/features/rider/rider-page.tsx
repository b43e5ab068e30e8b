import { useEffect } from "react";
import { plural } from "@/lib/format";
import { useTimeFormat } from "@/lib/time";
import { useSession, useViewer } from "@/session";
import { Button, ErrorState, Loading, Notice } from "@/ui";
import { useChimeAllowed } from "../device/chime";
import { DeviceScreen } from "../device/device-screen";
import { useWakeLock } from "../device/wake-lock";
import { Whose } from "../device/whose";
import type { Rider } from "./documents";
import { DutyButton, Idle } from "./duty";
import styles from "./rider.module.css";
import { RouteView } from "./route-view";
import { visitsOf } from "./taps";
import { usePosition } from "./use-position";
import { useRoute } from "./use-route";

export function RiderPage() {
  useEffect(() => {
    // Browsers offer service workers only over HTTPS and on localhost. Without one, the page needs a signal to open.
    if ("serviceWorker" in navigator)
      navigator.serviceWorker.register("/rider-sw.js", { scope: "/rider" }).catch(() => undefined);
  }, []);
  return <Whose role="RIDER">{(id) => <RiderView key={id} riderId={id} />}</Whose>;
}

function RiderView({ riderId }: { riderId: string }) {
  const { rider, error, unsent, stuck, news, refusals, tap, acknowledge } = useRoute(riderId);
  const working = rider !== undefined && (rider.onDuty || rider.route.length > 0);
  // Neither a dispatcher's desk nor a visitor to the demo is where the rider is.
  const { demo } = useSession().server;
  const ownPhone = useViewer().role === "RIDER" && !demo;
  const positionAdvice = usePosition(riderId, working && ownPhone);
  const audible = useChimeAllowed();
  useWakeLock(working);

  if (!rider)
    return (
      <DeviceScreen title="Your route">
        {error ? <ErrorState error={error} onRetry={() => location.reload()} /> : <Loading />}
      </DeviceScreen>
    );
  const [visit, ...later] = visitsOf(rider.route);
  const setDuty = (onDuty: boolean) => tap({ kind: "duty", onDuty });
  const ok = (
    <Button size="lg" onClick={acknowledge}>
      OK
    </Button>
  );
  return (
    <DeviceScreen
      title={rider.name}
      subtitle={<DutyLine rider={rider} />}
      timeZone={rider.zone.timeZone}
      offlineAdvice="Carry on: your taps are kept."
      controls={<DutyButton rider={rider} onDuty={setDuty} />}
    >
      <div className={styles.page}>
        {refusals.length > 0 && (
          <Notice tone="bad" action={ok}>
            <strong>Not accepted.</strong> {[...new Set(refusals)].join(" ")} Call your dispatcher if that is
            wrong.
          </Notice>
        )}
        <div aria-live="assertive" className={news ? undefined : "sr-only"}>
          {news && (
            <Notice tone="accent" action={ok}>
              <strong>{news.text}</strong>
            </Notice>
          )}
        </div>
        {stuck && unsent > 0 && (
          <Notice tone="neutral">{plural(unsent, "tap")} to send when the signal is back.</Notice>
        )}
        {positionAdvice && <Notice tone="warn">{positionAdvice}</Notice>}
        {working && !visit && !audible && <Button size="lg">Turn sound on</Button>}
        {visit ? (
          <RouteView rider={rider} visit={visit} later={later} onReport={tap} />
        ) : (
          <Idle rider={rider} onDuty={setDuty} />
        )}
      </div>
    </DeviceScreen>
  );
}

function DutyLine({ rider: { onDuty, shiftEndsAt } }: { rider: Rider }) {
  const { time } = useTimeFormat();
  if (!onDuty) return "Off duty";
  return shiftEndsAt ? `On until ${time(shiftEndsAt)}` : "On duty";
}
