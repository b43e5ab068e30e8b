import Link from "next/link";
import { useNow } from "@/lib/clock";
import { formatNumber } from "@/lib/format";
import { rich, t } from "@/lib/i18n";
import { formatCountdown, MINUTE_MS } from "@/lib/time";
import type { BoardZone } from "../subscription";
import styles from "./toolbar.module.css";

export function StageCountdown({ zone }: { zone: BoardZone }) {
  const periodMs = zone.settings.periodMinutes * MINUTE_MS;
  const untilDue = Date.parse(zone.nextStageAt) - useNow(250);
  // The server sends no update for a period with nothing to plan, so the countdown wraps around.
  const leftMs = untilDue > 0 ? untilDue : periodMs + (untilDue % periodMs);
  return (
    <div
      className={styles.countdown}
      title={t("A stage is one round of planning: every open order is planned again.")}
    >
      <svg viewBox="0 0 20 20" width={20} height={20} aria-hidden>
        <circle cx={10} cy={10} r={8} />
        {!zone.paused && (
          <circle cx={10} cy={10} r={8} pathLength={1} strokeDasharray={`${leftMs / periodMs} 1`} />
        )}
      </svg>
      <div>
        <span role="timer">
          {zone.solving ? (
            t("Planning…")
          ) : zone.paused ? (
            t("Planning paused")
          ) : (
            <>
              {rich("Next plan in {leftMs}", {
                leftMs: <strong className="num">{formatCountdown(leftMs)}</strong>,
              })}
            </>
          )}
        </span>
        {zone.stageCount > 0 && (
          <Link prefetch={false} href={`/stage?number=${zone.stageCount}`}>
            {t("Last plan: stage {stageCount}", { stageCount: formatNumber(zone.stageCount) })}
          </Link>
        )}
      </div>
    </div>
  );
}
