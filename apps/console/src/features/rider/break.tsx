import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Button, Dialog, Notice } from "@/ui";
import { Choices } from "../offline/device-screen";
import type { Rider } from "./documents";
import type { RiderTap } from "./taps";

const LENGTHS = [10, 15, 30, 60];

type Report = { onReport: (tap: RiderTap) => void };

export function BreakDialog({ onReport, onClose }: Report & { onClose: () => void }) {
  function take(minutes: number) {
    onReport({ kind: "break", minutes });
    onClose();
  }
  return (
    <Dialog
      title={t("Take a break")}
      description={t("It begins once you have delivered what you carry or were sent for.")}
      onClose={onClose}
    >
      <Choices label={t("Length")} columns={2}>
        {LENGTHS.map((minutes) => (
          <Button key={minutes} size="lg" onClick={() => take(minutes)}>
            {formatMinutes(minutes)}
          </Button>
        ))}
      </Choices>
    </Dialog>
  );
}

export function BreakNotice({
  rider: { onDuty, breakMinutes, breakEndsAt, route },
  onReport,
}: Report & { rider: Rider }) {
  const { time } = useTimeFormat();
  const now = useNow();
  const text = breakMinutes
    ? route.length > 0
      ? t("Your break of {length} begins after this route.", { length: formatMinutes(breakMinutes) })
      : t("Your break of {length} begins once it is sent.", { length: formatMinutes(breakMinutes) })
    : breakEndsAt &&
      minutesBetween(now, breakEndsAt) > 0 &&
      t("On a break until {time}", { time: time(breakEndsAt) });
  if (!onDuty || !text) return null;
  return (
    <Notice
      tone="info"
      action={
        <Button size="lg" onClick={() => onReport({ kind: "endBreak" })}>
          {t("End the break")}
        </Button>
      }
    >
      <strong>{text}</strong>
    </Notice>
  );
}
