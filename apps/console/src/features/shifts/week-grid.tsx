import { Plus, TriangleAlert } from "lucide-react";
import { useState, type CSSProperties } from "react";
import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Button, IconButton } from "@/ui";
import { dayLabel, formatHours, minuteLabel, useTimesLabel } from "./labels";
import styles from "./shifts.module.css";
import {
  hoursInUse,
  hoursOf,
  QUARTER_MINUTES,
  sumOf,
  type Bar,
  type Day,
  type Range,
  type Times,
} from "./week";

/** A day with more lanes or gaps than these shows the rest on request. */
const SHOWN_LANES = 6;
const SHOWN_GAPS = 6;

interface GridProps {
  days: Day[];
  today: string;
  /** Without these two, the grid can only be read. */
  onAdd?: (date: string, gap?: Times) => void;
  onOpen?: (bar: Bar) => void;
}

export function WeekGrid({ days, ...props }: GridProps) {
  const range = hoursInUse(days);
  const hours = Array.from({ length: (range.to - range.from) / 60 }, (_, hour) => range.from + 60 * hour);
  const most = Math.max(
    1,
    ...days.flatMap(({ quarters }) => quarters.map((one) => Math.max(one.riders, one.ridersNeeded))),
  );
  return (
    <div className={styles.grid} style={{ "--hours": hours.length, "--most": most } as CSSProperties}>
      <div className={styles.axis} data-dense={hours.length > 16 || undefined} aria-hidden>
        <div>
          {hours.map((minute) => (
            <span key={minute}>{minuteLabel(minute)}</span>
          ))}
        </div>
      </div>
      {days.map((day) => (
        <DayRow key={day.date} day={day} range={range} {...props} />
      ))}
    </div>
  );
}

function DayRow({ day, range, today, onAdd, onOpen }: Omit<GridProps, "days"> & { day: Day; range: Range }) {
  const { date, quarters, bars, gaps } = day;
  const timesLabel = useTimesLabel();
  const [showsAll, setShowsAll] = useState(false);
  const shownBars = bars.filter(({ lane }) => showsAll || lane < SHOWN_LANES);
  const shownGaps = showsAll ? gaps : gaps.slice(0, SHOWN_GAPS);
  const peak = Math.max(0, ...quarters.map(({ ridersNeeded }) => ridersNeeded));
  const place = (from: number, to: number) => ({
    "--left": `${(100 * (from - range.from)) / (range.to - range.from)}%`,
    "--width": `${(100 * (to - from)) / (range.to - range.from)}%`,
  });
  return (
    <section
      className={styles.day}
      aria-label={dayLabel(date)}
      aria-current={date === today ? "date" : undefined}
    >
      <header>
        <h2>{dayLabel(date)}</h2>
        <p className="muted num">
          {t("{count, plural, one {# order} other {# orders}}", {
            count: Math.round(sumOf(quarters, ({ orders }) => orders)),
          })}
          {" · "}
          {formatHours(hoursOf(quarters, "riders"))}
        </p>
        {peak > 0 && <p className="muted num">{t("{count} needed at the peak", { count: peak })}</p>}
        {onAdd && date >= today && (
          <IconButton
            icon={Plus}
            size="sm"
            label={t("Add a shift on {day}", { day: dayLabel(date) })}
            onClick={() => onAdd(date)}
          />
        )}
      </header>
      <div className={styles.track}>
        <div className={styles.demand} aria-hidden>
          {quarters
            .filter(({ riders, ridersNeeded }) => riders + ridersNeeded > 0)
            .map(({ startsAt, minute, orders, booked, riders, ridersNeeded, missing }) => (
              <div
                key={startsAt}
                title={t(
                  "{time}: {orders} orders expected, {booked} of them booked. Riders: {riders} of {needed} needed.",
                  {
                    time: minuteLabel(minute),
                    orders: formatNumber(orders, 1),
                    booked,
                    riders,
                    needed: ridersNeeded,
                  },
                )}
                style={
                  {
                    ...place(minute, minute + QUARTER_MINUTES),
                    "--needed": ridersNeeded,
                    "--riders": riders,
                  } as CSSProperties
                }
              >
                <i className={styles.needed} />
                {missing > 0 && <i className={styles.missing} />}
                {riders > 0 && <i className={styles.planned} />}
              </div>
            ))}
        </div>
        <div className={styles.lanes}>
          {shownBars.map((bar) => {
            const { shift, count } = bar;
            const name = shift.riderName ?? (shift.id ? t("Open|shift") : t("Proposed"));
            const label = `${name}${count > 1 ? ` ×${count}` : ""}`;
            const Tag = onOpen ? "button" : "span";
            return (
              <Tag
                key={shift.id ?? timesLabel(shift) + shift.startsAt}
                className={styles.bar}
                data-open={!shift.riderId || undefined}
                title={`${label} ${timesLabel(shift)}`}
                style={{ ...place(bar.from, bar.to), "--lane": bar.lane + 1 } as CSSProperties}
                onClick={onOpen && (() => onOpen(bar))}
              >
                <strong>{label}</strong> <span className="num">{timesLabel(shift)}</span>
              </Tag>
            );
          })}
        </div>
        <div className={styles.gaps}>
          {shownGaps.map((gap) => {
            const Tag = onAdd ? "button" : "span";
            return (
              <Tag
                key={gap.startsAt}
                className={styles.gap}
                title={onAdd && t("Add a shift")}
                onClick={onAdd && (() => onAdd(date, gap))}
              >
                <TriangleAlert size={12} aria-hidden />
                {t("{times}: {count} short", { times: timesLabel(gap), count: gap.riders })}
              </Tag>
            );
          })}
          {(shownBars.length < bars.length || shownGaps.length < gaps.length) && (
            <Button size="sm" variant="ghost" onClick={() => setShowsAll(true)}>
              {t("Show the whole day")}
            </Button>
          )}
        </div>
      </div>
    </section>
  );
}

export function Legend() {
  return (
    <div className={styles.legend} aria-hidden>
      <span>
        <i className={styles.needed} /> {t("Riders needed")}
      </span>
      <span>
        <i className={styles.planned} /> {t("On shift")}
      </span>
      <span>
        <i className={styles.missing} /> {t("Gap")}
      </span>
    </div>
  );
}
