import { MINUTE_MS } from "../../../lib/time";

/** The share of the timeline that lies in the past. */
const PAST = 0.08;
/** Past this share there is no room for a tick's label. */
const LABELLED = 0.95;

/** Places times along a track that shows `spanMinutes` around `now`. */
export function timeScale(now: number, spanMinutes: number) {
  const span = spanMinutes * MINUTE_MS;
  const start = now - PAST * span;
  const percent = (time: number) => Math.min(100, Math.max(0, (100 * (time - start)) / span));
  // Every time zone is a multiple of 15 minutes from UTC, so these fall on round local times.
  const step = (spanMinutes > 60 ? 15 : 5) * MINUTE_MS;
  const first = Math.ceil(start / step) * step;
  return {
    now,
    ticks: Array.from(
      { length: Math.floor((start + LABELLED * span - first) / step) + 1 },
      (_, index) => first + index * step,
    ),
    /** How much of the time from `from` to `to` is in view, in percent of the track. */
    extent: (from: number, to: number) => percent(to) - percent(from),
    includes: (time: number) => time >= start && time <= start + span,
    at: (time: number) => ({ left: `${percent(time)}%` }),
    between: (from: number, to: number) => ({
      left: `${percent(from)}%`,
      width: `${percent(to) - percent(from)}%`,
    }),
  };
}

export type TimeScale = ReturnType<typeof timeScale>;
