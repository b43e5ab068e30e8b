import { ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, IconButton } from "@/ui";
import type { SampledStage } from "./documents";
import styles from "./replay.module.css";

/** How long each stage stays in view once it has loaded. */
const FRAME_MS = 600;
/** Debounces the slider before its stage is fetched. */
const SETTLE_MS = 120;

interface ReplayProps {
  /** Stages spread over the day, from its first to its last. */
  day: readonly SampledStage[];
  number: number;
  latest: number;
  loaded: boolean;
  /** Plays from the day's first stage as soon as that is known. */
  autoplay: boolean;
  onGo: (number: number) => void;
}

export function Replay({ day, number, latest, loaded, autoplay, onGo }: ReplayProps) {
  const format = useTimeFormat();
  const [started, setStarted] = useState(autoplay);
  const [dragged, setDragged] = useState<number>();
  const first = Math.min(number, day[0]?.number ?? number);
  const last = Math.max(number, day.at(-1)?.number ?? number);
  const position = dragged ?? number;
  const playing = started && number < last;
  // A busy day has thousands of stages, so it is played by its sample.
  const next = day.find((stage) => stage.number > number)?.number ?? last;
  const go = useEffectEvent(onGo);

  const rewind = autoplay && day.length > 0;
  useEffect(() => {
    if (rewind) go(first);
  }, [rewind, first]);

  useEffect(() => {
    if (!playing || !loaded) return;
    const timer = setTimeout(() => {
      if (next === last) setStarted(false);
      go(next);
    }, FRAME_MS);
    return () => clearTimeout(timer);
  }, [playing, loaded, next, last]);

  useEffect(() => {
    if (dragged === undefined) return;
    const timer = setTimeout(() => {
      go(dragged);
      setDragged(undefined);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [dragged]);

  function toggle() {
    if (number === last) onGo(first);
    setStarted(!playing);
  }

  function moveTo(target: number) {
    setStarted(false);
    setDragged(target);
  }

  return (
    <section className={styles.replay} aria-label={t("Replay")}>
      <Button
        variant="primary"
        className={styles.play}
        icon={playing ? Pause : Play}
        disabled={first === last}
        onClick={toggle}
      >
        {playing ? t("Pause") : t("Replay")}
      </Button>
      <IconButton
        icon={ChevronLeft}
        label={t("Previous stage")}
        disabled={position <= 1}
        onClick={() => moveTo(position - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label={t("Next stage")}
        disabled={position >= Math.max(last, latest)}
        onClick={() => moveTo(position + 1)}
      />
      <div className={styles.track}>
        <LoadChart day={day} first={first} last={last} />
        <input
          type="range"
          aria-label={t("Stage of the day")}
          aria-valuetext={t("Stage {position}", { position })}
          min={first}
          max={last}
          value={position}
          onChange={({ target }) => moveTo(target.valueAsNumber)}
        />
        <div className={styles.scale}>
          <span>{format.time(day[0]?.startedAt)}</span>
          <span>{t("Open orders through the day, with the late ones in red")}</span>
          <span>{format.time(day.at(-1)?.startedAt)}</span>
        </div>
      </div>
    </section>
  );
}

/** The day's load, drawn behind the slider so that its peaks can be found. */
function LoadChart({ day, first, last }: { day: readonly SampledStage[]; first: number; last: number }) {
  const peak = Math.max(1, ...day.map(({ orderCount }) => orderCount));
  const outline = (count: "orderCount" | "lateCount") =>
    [
      `${first},${peak}`,
      ...day.map((stage) => `${stage.number},${peak - stage[count]}`),
      `${last},${peak}`,
    ].join(" ");
  return (
    <svg viewBox={`${first} 0 ${Math.max(1, last - first)} ${peak}`} preserveAspectRatio="none" aria-hidden>
      <polygon points={outline("orderCount")} className={styles.orders} />
      <polygon points={outline("lateCount")} className={styles.late} />
    </svg>
  );
}
