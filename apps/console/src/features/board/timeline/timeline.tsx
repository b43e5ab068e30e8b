import { Bike, ChevronsDownUp, ChevronsUpDown } from "lucide-react";
import { useNow } from "@/lib/clock";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { EmptyState, IconButton, LinkButton, Segmented } from "@/ui";
import type { Board } from "../board-state";
import type { BoardRider } from "../subscription";
import { useBoardView, type Focus } from "../use-board-view";
import { VirtualList } from "../virtual-list";
import { timeScale } from "./scale";
import { TimelineRow } from "./timeline-row";
import styles from "./timeline.module.css";

const ROW_HEIGHT = 32;
const SPANS = [
  { value: "20", label: t("{minutes} min", { minutes: 20 }) },
  { value: "45", label: t("{minutes} min", { minutes: 45 }) },
  { value: "120", label: t("{hours} h", { hours: 2 }) },
];

interface TimelineProps {
  board: Board;
  riders: readonly BoardRider[];
  focus: Focus;
  onAssign?: (orderId: string, riderId: string) => void;
}

export function Timeline({ board, riders, focus, onAssign }: TimelineProps) {
  const { view, setView, select, filterKey, toggleTimeline } = useBoardView();
  const { time } = useTimeFormat();
  const span = SPANS.some(({ value }) => value === view.span) ? view.span : "45";
  const scale = timeScale(useNow(), Number(span));
  const onDuty = [...board.riders.values()].filter((rider) => rider.onDuty);
  const free = onDuty.filter(({ route, stale, farAway }) => route.length === 0 && !stale && !farAway);
  const tall = view.timeline === "tall";

  return (
    <>
      <div className={styles.header}>
        <h2>{t("Riders")}</h2>
        <span className={styles.summary}>
          {t("{count} on duty · {free} free", {
            count: formatNumber(onDuty.length),
            free: formatNumber(free.length),
          })}
        </span>
        <Legend />
        <Segmented
          label={t("Time shown")}
          value={span}
          items={SPANS}
          onChange={(next) => setView({ span: next })}
        />
        <IconButton
          icon={tall ? ChevronsDownUp : ChevronsUpDown}
          label={tall ? t("Make the timeline shorter") : t("Make the timeline taller")}
          onClick={toggleTimeline}
        />
      </div>
      {riders.length === 0 ? (
        <NoRiders filtered={board.riders.size > 0} canAct={Boolean(onAssign)} />
      ) : (
        <div className={styles.body}>
          <div className={styles.axis} aria-hidden>
            {scale.ticks.map((tick) => (
              <span key={tick} className={styles.tick} style={scale.at(tick)}>
                {time(tick)}
              </span>
            ))}
            <span className={styles.now} style={scale.at(scale.now)} />
          </div>
          <VirtualList
            role="list"
            aria-label={t("Rider timeline")}
            className={styles.rows}
            items={riders}
            rowHeight={ROW_HEIGHT}
            activeId={focus.riderId}
            viewKey={filterKey}
          >
            {(rider) => (
              <TimelineRow
                rider={rider}
                board={board}
                scale={scale}
                focus={focus}
                onSelect={select}
                onAssign={onAssign}
              />
            )}
          </VirtualList>
        </div>
      )}
    </>
  );
}

function Legend() {
  return (
    <div className={styles.legend} aria-hidden>
      <span>
        <i className={styles.fetching} /> {t("To merchant")}
      </span>
      <span>
        <i className={styles.delivering} /> {t("To customer")}
      </span>
      <span>
        <i className={styles.door} /> {t("At the door")}
      </span>
      <span>
        <i className={styles.wait} /> {t("Waiting for food")}
      </span>
      <span>
        <i className={styles.promise} /> {t("Promise")}
      </span>
    </div>
  );
}

function NoRiders({ filtered, canAct }: { filtered: boolean; canAct: boolean }) {
  if (filtered)
    return (
      <EmptyState title={t("No rider matches")}>
        {t("Clear the search and the filters to see them all.")}
      </EmptyState>
    );
  return (
    <EmptyState
      icon={Bike}
      title={t("This zone has no riders")}
      action={canAct && <LinkButton href="/settings/riders">{t("Add a rider")}</LinkButton>}
    />
  );
}
