import { CalendarDays } from "lucide-react";
import { useEffect, useState } from "react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { useSession, useViewer } from "@/session";
import { Button, ErrorState, Loading, Notice } from "@/ui";
import { chime, useChimeAllowed } from "../offline/chime";
import { DeviceScreen } from "../offline/device-screen";
import { FailedTaps } from "../offline/failed-taps";
import { useOfflineStore } from "../offline/use-offline-store";
import { useWakeLock } from "../offline/wake-lock";
import { OwnerGuard } from "../offline/owner-guard";
import { RiderShiftsDialog } from "../shifts/rider-shifts";
import type { Rider } from "./documents";
import { DutyButton, Idle } from "./duty";
import { OrderNotices } from "./order-notices";
import styles from "./rider.module.css";
import { routeSource } from "./route-source";
import { RouteView } from "./route-view";
import { visitsOf, type RiderTap } from "./taps";
import { usePosition } from "./use-position";
import { BreakDialog, BreakNotice } from "./break";
import { PocketSetup } from "./pocket-setup";
import { useHandover } from "./proof/use-handover";
import { RiderMenu } from "./rider-menu";
import { TrackerDialog } from "./tracker-dialog";
import { UndoNotice, useLastReport } from "./undo-notice";
import { usePresence } from "./use-presence";

export function RiderPage() {
  return <OwnerGuard role="RIDER">{(id) => <RiderView key={id} riderId={id} />}</OwnerGuard>;
}

function RiderView({ riderId }: { riderId: string }) {
  const { view: rider, error, change, ...taps } = useOfflineStore(routeSource, riderId);
  const { lastReport, remember } = useLastReport(riderId, rider?.notices, taps.failedTaps);
  const handover = useHandover(riderId, rider, taps.pendingTaps);
  const [dialog, setDialog] = useState<"break" | "shifts" | "tracker">();
  const working = rider !== undefined && (rider.onDuty || rider.route.length > 0);
  // Positions are sent only from the rider's own phone: not by a dispatcher, and not in the demo.
  const { demo } = useSession().server;
  const ownPhone = useViewer().role === "RIDER" && !demo;
  const positionAdvice = usePosition(riderId, working && ownPhone);
  usePresence(riderId, rider?.leg, working && ownPhone);
  const audible = useChimeAllowed();
  useWakeLock(working);
  useEffect(() => {
    if (change) chime();
  }, [change]);
  const lastFailed = taps.failedTaps.at(-1)?.tap.id;
  useEffect(() => {
    if (lastFailed) chime();
  }, [lastFailed]);

  if (!rider)
    return (
      <DeviceScreen title={t("Your route")}>
        {error ? <ErrorState error={error} onRetry={() => location.reload()} /> : <Loading />}
      </DeviceScreen>
    );
  const [visit, ...later] = visitsOf(rider.route);
  const send = (report: RiderTap) => {
    const { id, tried } = taps.tap(report);
    remember(rider, report, id);
    if (report.kind === "undo") handover.forgetCash(report.orderId);
    return tried;
  };
  const tap = (report: RiderTap) => void send(report);
  const closeDialog = () => setDialog(undefined);
  const setDuty = (onDuty: boolean) => tap({ kind: "duty", onDuty });
  return (
    <DeviceScreen
      title={rider.name}
      subtitle={<DutyLine rider={rider} />}
      pendingTaps={taps.pendingCount}
      zone={rider.zone}
      menu={<RiderMenu rider={rider} onOpen={setDialog} />}
      offlineAdvice={t("Carry on: your taps are kept.")}
      controls={<DutyButton rider={rider} onDuty={setDuty} />}
    >
      <div className={styles.page}>
        <OrderNotices notices={rider.notices} onRead={(orderId) => tap({ kind: "noticeRead", orderId })} />
        <FailedTaps {...taps} />
        <div aria-live="assertive" className={change ? undefined : "sr-only"}>
          {change && (
            <Notice
              tone="accent"
              action={
                <Button size="lg" onClick={taps.dismissChange}>
                  {t("OK")}
                </Button>
              }
            >
              <strong className={styles.change}>{change.text}</strong>
            </Notice>
          )}
        </div>
        {rider.farAway && rider.onDuty && (
          <Notice tone="bad">
            <strong>{t("No new orders: you are far from the zone.")}</strong>{" "}
            {t("If that is wrong, call the dispatcher.")}
          </Notice>
        )}
        {rider.stale && rider.onDuty ? (
          <Notice tone="bad">
            <strong>{t("No new orders: your position has stopped.")}</strong>{" "}
            {t("{positionAdvice} To work without it, go off duty and on again.", {
              positionAdvice: positionAdvice ?? t("Keep this page in front."),
            })}
          </Notice>
        ) : (
          positionAdvice &&
          !visit && (
            <Notice tone="neutral">
              {t("{positionAdvice} Until then, dispatch goes by your taps.", { positionAdvice })}
            </Notice>
          )
        )}
        {working && !visit && !audible && <Button size="lg">{t("Turn sound on")}</Button>}
        <BreakNotice rider={rider} onReport={tap} />
        <UndoNotice rider={rider} lastReport={lastReport} pendingTaps={taps.pendingTaps} onReport={tap} />
        {ownPhone && !visit && <PocketSetup rider={rider} onTracker={() => setDialog("tracker")} />}
        {!visit && !rider.leg && (
          <Button size="lg" icon={CalendarDays} onClick={() => setDialog("shifts")}>
            {t("Shifts")}
          </Button>
        )}
        {visit ? (
          <RouteView rider={rider} visit={visit} later={later} onReport={tap} onHandover={handover.open} />
        ) : (
          <Idle rider={rider} onDuty={setDuty} />
        )}
      </div>
      {handover.dialog(send)}
      {dialog === "break" && <BreakDialog onReport={tap} onClose={closeDialog} />}
      {dialog === "shifts" && <RiderShiftsDialog riderId={riderId} onClose={closeDialog} />}
      {dialog === "tracker" && <TrackerDialog rider={rider} onClose={closeDialog} />}
    </DeviceScreen>
  );
}

function DutyLine({ rider: { onDuty, shiftEndsAt } }: { rider: Rider }) {
  const { time } = useTimeFormat();
  if (!onDuty) return t("Off duty");
  return shiftEndsAt ? t("On until {time}", { time: time(shiftEndsAt) }) : t("On duty");
}
