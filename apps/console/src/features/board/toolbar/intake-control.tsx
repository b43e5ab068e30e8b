import { Ban, ChevronDown, DoorClosed, Flame, Store } from "lucide-react";
import { graphql, useAction } from "@/api";
import { useDayTime } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator, Notice } from "@/ui";
import { ClosedNotice } from "../../hours/closed-notice";
import type { BoardZone } from "../subscription";
import styles from "./toolbar.module.css";

export const SetZoneMode = graphql(`
  mutation SetZoneMode(
    $zoneId: ID!
    $mode: ZoneMode!
    $busyMinutes: Int
    $forMinutes: Int
    $requestId: String
  ) {
    setZoneMode(
      zoneId: $zoneId
      mode: $mode
      busyMinutes: $busyMinutes
      forMinutes: $forMinutes
      requestId: $requestId
    ) {
      id
    }
  }
`);

const MODES = {
  OPEN: { label: t("Taking orders"), icon: Store },
  BUSY: { label: t("Busy"), icon: Flame },
  STOPPED: { label: t("Orders stopped"), icon: Ban },
};

/** Makes the whole zone busy, or stops its new orders. */
export function IntakeControl({ zone: { id: zoneId, mode, closed } }: { zone: BoardZone }) {
  const { run, busy } = useAction(SetZoneMode);
  const { label, icon } = closed && mode === "OPEN" ? { label: t("Closed"), icon: DoorClosed } : MODES[mode];
  return (
    <Menu
      trigger={
        <Button icon={icon} busy={busy}>
          {label} <ChevronDown size={14} aria-hidden />
        </Button>
      }
    >
      <MenuLabel>{t("Busy for an hour: promise new orders later")}</MenuLabel>
      {[15, 30].map((minutes) => (
        <MenuItem
          key={minutes}
          icon={Flame}
          onSelect={() => run({ zoneId, mode: "BUSY", busyMinutes: minutes, forMinutes: 60 })}
        >
          {t("+{minutes} min", { minutes })}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuLabel>{t("Stop new orders")}</MenuLabel>
      {[15, 30, 60, 180].map((minutes) => (
        <MenuItem
          key={minutes}
          icon={Ban}
          onSelect={() => run({ zoneId, mode: "STOPPED", forMinutes: minutes })}
        >
          {t("For {minutes} min", { minutes })}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function IntakeNotice({ zone, canAct }: { zone: BoardZone; canAct: boolean }) {
  const { id: zoneId, mode, modeEndsAt, busyMinutes, closed, opensAt } = zone;
  const { dayTime } = useDayTime();
  const { run, busy } = useAction(SetZoneMode);
  if (!modeEndsAt && !closed) return null;
  return (
    <div className={styles.notice}>
      {modeEndsAt ? (
        <Notice
          tone="warn"
          action={
            canAct && (
              <Button size="sm" busy={busy} onClick={() => void run({ zoneId, mode: "OPEN" })}>
                {t("Open as usual")}
              </Button>
            )
          }
        >
          {mode === "BUSY"
            ? t("Until {time}, new orders are promised {busyMinutes} min later.", {
                time: dayTime(modeEndsAt),
                busyMinutes,
              })
            : t("Until {time}, new orders are turned away.", { time: dayTime(modeEndsAt) })}
        </Notice>
      ) : (
        <ClosedNotice opensAt={opensAt} />
      )}
    </div>
  );
}
