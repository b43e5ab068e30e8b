import { ChevronDown, CirclePause, Flame, Store } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { useTimeFormat } from "@/lib/time";
import { Button, Dialog, Notice } from "@/ui";
import { Choices } from "../offline/device-screen";
import { SetMode, type Kitchen, type Merchant } from "./documents";
import styles from "./kitchen.module.css";

const MODES = {
  OPEN: { label: "Open", tone: "good", icon: Store },
  BUSY: { label: "Busy", tone: "warn", icon: Flame },
  PAUSED: { label: "Paused", tone: "bad", icon: CirclePause },
} as const;

const BUSY_FOR_MINUTES = 60;
const SUGGESTED = { busyMinutes: 10, pauseMinutes: 20 };

function useModes(merchantId: string, onSet?: () => void) {
  const { run } = useAction(SetMode);
  const set = (change: Omit<Parameters<typeof run>[0], "merchantId">) =>
    void run({ merchantId, ...change }).then((data) => data && onSet?.());
  return {
    open: () => set({ mode: "OPEN" }),
    busy: (busyMinutes: number) => set({ mode: "BUSY", busyMinutes, forMinutes: BUSY_FOR_MINUTES }),
    pause: (forMinutes?: number) => set({ mode: "PAUSED", forMinutes }),
  };
}

export function ModeButton({ merchant }: { merchant: Merchant }) {
  const [choosing, setChoosing] = useState(false);
  const close = () => setChoosing(false);
  const { open, busy, pause } = useModes(merchant.id, close);
  const { label, tone, icon } = MODES[merchant.mode];
  return (
    <>
      <Button
        size="lg"
        icon={icon}
        className={styles.mode}
        data-tone={tone}
        aria-label={`Kitchen mode: ${label}`}
        onClick={() => setChoosing(true)}
      >
        {label} <ChevronDown size={16} aria-hidden />
      </Button>
      {choosing && (
        <Dialog
          title="How is the kitchen doing?"
          description="Orders that you already have are not affected."
          onClose={close}
        >
          {merchant.mode !== "OPEN" && (
            <Button size="lg" variant="primary" icon={Store} onClick={open}>
              Open as usual
            </Button>
          )}
          <h3>Busy: promise new orders later, for the next hour</h3>
          <Choices label="Busy">
            {[10, 20, 30].map((minutes) => (
              <Button key={minutes} size="lg" onClick={() => busy(minutes)}>
                +{minutes} min
              </Button>
            ))}
          </Choices>
          <h3>Pause: take no new orders</h3>
          <Choices label="Pause">
            {[20, 45].map((minutes) => (
              <Button key={minutes} size="lg" onClick={() => pause(minutes)}>
                For {minutes} min
              </Button>
            ))}
            <Button size="lg" onClick={() => pause()}>
              Until I open
            </Button>
          </Choices>
        </Dialog>
      )}
    </>
  );
}

/** Shows the current mode, and suggests busy or paused when the load is above the usual peak. */
export function ModeNotices({
  kitchen: { merchant, suggestedMode, load, usualPeakLoad },
}: {
  kitchen: Kitchen;
}) {
  const { mode, modeEndsAt, busyMinutes } = merchant;
  const { time } = useTimeFormat();
  const { open, busy, pause } = useModes(merchant.id);
  const until = modeEndsAt ? ` until ${time(modeEndsAt)}` : "";
  return (
    <>
      {mode !== "OPEN" && (
        <Notice
          tone={MODES[mode].tone}
          action={
            <Button size="lg" onClick={open}>
              Open as usual
            </Button>
          }
        >
          <strong>
            {MODES[mode].label}
            {until}.
          </strong>{" "}
          {mode === "BUSY"
            ? `New orders get ${busyMinutes} more minutes.`
            : "New orders are being turned away."}
        </Notice>
      )}
      {suggestedMode && (
        <Notice
          tone="warn"
          action={
            suggestedMode === "PAUSED" ? (
              <Button size="lg" onClick={() => pause(SUGGESTED.pauseMinutes)}>
                Pause for {SUGGESTED.pauseMinutes} min
              </Button>
            ) : (
              <Button size="lg" onClick={() => busy(SUGGESTED.busyMinutes)}>
                Go busy: +{SUGGESTED.busyMinutes} min
              </Button>
            )
          }
        >
          <strong>{load} orders in the kitchen.</strong> At your busiest you usually have{" "}
          {Math.round(usualPeakLoad ?? 0)}, so food may run late.
        </Notice>
      )}
    </>
  );
}
