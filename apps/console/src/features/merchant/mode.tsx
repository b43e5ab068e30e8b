import { ChevronDown, CirclePause, Clock, DoorClosed, Flame, Store } from "lucide-react";
import { useEffect, useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, Dialog, Notice } from "@/ui";
import { ClosedNotice } from "../hours/closed-notice";
import { KitchenHoursDialog } from "../hours/kitchen-hours";
import { chime } from "../offline/chime";
import { Choice, Choices } from "../offline/device-screen";
import { SetMode, type Kitchen, type Merchant } from "./documents";
import styles from "./kitchen.module.css";

const MODES = {
  OPEN: { label: t("Open|kitchen"), tone: "good", icon: Store },
  BUSY: { label: t("Busy"), tone: "warn", icon: Flame },
  PAUSED: { label: t("Paused"), tone: "bad", icon: CirclePause },
  CLOSED: { label: t("Closed"), tone: "neutral", icon: DoorClosed },
} as const;

const DURATIONS = {
  closing: { label: t("Until we close"), ends: { untilClosing: true } },
  short: { label: t("For 20 min"), ends: { forMinutes: 20 } },
  hour: { label: t("For an hour"), ends: { forMinutes: 60 } },
  open: { label: t("Until I change it"), ends: {} },
};
type Duration = keyof typeof DURATIONS;

const SUGGESTED_BUSY_MINUTES = 10;

function useModes(merchantId: string, onSet?: () => void) {
  const { run } = useAction(SetMode);
  const set = (change: Omit<Parameters<typeof run>[0], "merchantId">) =>
    void run({ merchantId, ...change }).then((data) => data && onSet?.());
  return {
    open: () => set({ mode: "OPEN" }),
    busy: (busyMinutes: number, duration: Duration) =>
      set({ mode: "BUSY", busyMinutes, ...DURATIONS[duration].ends }),
    pause: (duration: Duration) => set({ mode: "PAUSED", ...DURATIONS[duration].ends }),
  };
}

export function ModeButton({ merchant }: { merchant: Merchant }) {
  const [choosing, setChoosing] = useState(false);

  const { label, tone, icon } = MODES[merchant.closed ? "CLOSED" : merchant.mode];
  return (
    <>
      <Button
        size="lg"
        icon={icon}
        className={styles.mode}
        data-tone={tone}
        aria-label={t("Kitchen mode: {label}", { label })}
        onClick={() => setChoosing(true)}
      >
        {label} <ChevronDown size={16} aria-hidden />
      </Button>
      {choosing && <ModeDialog merchant={merchant} onClose={() => setChoosing(false)} />}
    </>
  );
}

function ModeDialog({ merchant, onClose }: { merchant: Merchant; onClose: () => void }) {
  const { time } = useTimeFormat();
  const { open, busy, pause } = useModes(merchant.id, onClose);
  const [duration, setDuration] = useState<Duration>("closing");
  const [isEditingHours, setEditingHours] = useState(false);
  if (isEditingHours) return <KitchenHoursDialog id={merchant.id} onClose={onClose} />;
  return (
    <Dialog
      title={t("How is the kitchen doing?")}
      description={t("Orders that you already have are not affected.")}
      onClose={onClose}
    >
      {merchant.mode !== "OPEN" && (
        <Button size="lg" variant="primary" icon={Store} onClick={open}>
          {t("Open as usual")}
        </Button>
      )}
      <h3>{t("For how long?")}</h3>
      <Choices label={t("For how long")} columns={2}>
        {(Object.keys(DURATIONS) as Duration[]).map((value) => (
          <Choice key={value} chosen={value === duration} onClick={() => setDuration(value)}>
            {DURATIONS[value].label}
            {value === "closing" && `, ${time(merchant.nextClosingAt)}`}
          </Choice>
        ))}
      </Choices>
      <h3>{t("Busy: promise new orders later")}</h3>
      <Choices label={t("Busy")}>
        {[10, 20, 30].map((minutes) => (
          <Button key={minutes} size="lg" onClick={() => busy(minutes, duration)}>
            {t("+{minutes} min", { minutes })}
          </Button>
        ))}
      </Choices>
      <h3>{t("Pause: take no new orders")}</h3>
      <Button size="lg" icon={CirclePause} onClick={() => pause(duration)}>
        {t("Pause")}
      </Button>
      <Button size="lg" variant="ghost" icon={Clock} onClick={() => setEditingHours(true)}>
        {t("Hours and limits")}
      </Button>
    </Dialog>
  );
}

/** Shows the current mode, and suggests busy or paused when the load is above the usual peak. */
export function ModeNotices({
  kitchen: { merchant, suggestedMode, load, usualPeakLoad },
}: {
  kitchen: Kitchen;
}) {
  const { mode, modeEndsAt, modeStartedAt, modeLeftOn, busyMinutes } = merchant;
  const { time, dateTime } = useTimeFormat();
  const { open, busy, pause } = useModes(merchant.id);
  const until = modeEndsAt ? ` ${t("until {time}", { time: time(modeEndsAt) })}` : "";
  useEffect(() => {
    if (modeLeftOn) chime();
  }, [modeLeftOn]);
  return (
    <>
      {merchant.closed && <ClosedNotice opensAt={merchant.opensAt} />}
      {mode !== "OPEN" && (
        <Notice
          tone={modeLeftOn ? "bad" : MODES[mode].tone}
          action={
            <Button size="lg" onClick={open}>
              {t("Open as usual")}
            </Button>
          }
        >
          <strong>
            {modeLeftOn
              ? t(
                  "Still {mode, select, BUSY {busy} other {paused}}, since {time}. Did you mean to leave it on?",
                  { mode, time: dateTime(modeStartedAt) },
                )
              : `${MODES[mode].label}${until}.`}
          </strong>{" "}
          {mode === "BUSY"
            ? t("New orders get {busyMinutes} more minutes.", { busyMinutes })
            : t("New orders are being turned away.")}
        </Notice>
      )}
      {suggestedMode && (
        <Notice
          tone="warn"
          action={
            suggestedMode === "PAUSED" ? (
              <Button size="lg" onClick={() => pause("short")}>
                {t("Pause for {forMinutes} min", { forMinutes: DURATIONS.short.ends.forMinutes })}
              </Button>
            ) : (
              <Button size="lg" onClick={() => busy(SUGGESTED_BUSY_MINUTES, "hour")}>
                {t("Go busy: +{minutes} min", { minutes: SUGGESTED_BUSY_MINUTES })}
              </Button>
            )
          }
        >
          <strong>{t("{load} orders in the kitchen.", { load })}</strong>{" "}
          {t("At your busiest you usually have {usualPeakLoad}, so food may run late.", {
            usualPeakLoad: Math.round(usualPeakLoad ?? 0),
          })}
        </Notice>
      )}
    </>
  );
}
