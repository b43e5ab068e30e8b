import { Plus, X } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, IconButton, Row, Stack, Switch, TextField } from "@/ui";
import type { Hours, Span } from "./documents";
import styles from "./hours.module.css";
import { dateName, dayName, DAYS } from "./names";

const USUAL = { from: "11:00", to: "22:00" };

export function HoursEditor({ hours, onChange }: { hours: Hours; onChange: (hours: Hours) => void }) {
  const { openingHours: spans, closedDates } = hours;
  const setSpans = (openingHours: Span[]) => onChange({ closedDates, openingHours });
  const everyDay = (times: Omit<Span, "day">[]) =>
    setSpans(DAYS.flatMap((day) => times.map(({ from, to }) => ({ day, from, to }))));
  const monday = spans.filter(({ day }) => day === "MONDAY");
  return (
    <Stack gap={3}>
      <Switch
        label={t("Take orders only at set hours")}
        hint={spans.length > 0 && t("An end before the start is on the next day.")}
        checked={spans.length > 0}
        onChange={(isOn) => everyDay(isOn ? [USUAL] : [])}
      />
      {spans.length > 0 && (
        <div className={styles.week}>
          {DAYS.map((day) => (
            <DayRow key={day} day={day} spans={spans} onChange={setSpans} />
          ))}
          <Button size="sm" disabled={monday.length === 0} onClick={() => everyDay(monday)}>
            {t("Copy Monday to every day")}
          </Button>
        </div>
      )}
      <ClosedDates
        dates={closedDates}
        onChange={(dates) => onChange({ openingHours: spans, closedDates: dates })}
      />
    </Stack>
  );
}

function DayRow({
  day,
  spans,
  onChange,
}: {
  day: Span["day"];
  spans: Span[];
  onChange: (spans: Span[]) => void;
}) {
  const name = dayName(day);
  const own = spans.flatMap((span, index) => (span.day === day ? [{ span, index }] : []));
  const end = (span: Span, index: number, side: "from" | "to") => (
    <TextField
      hideLabel
      required
      type="time"
      label={t("{day}: {side, select, from {opens} other {closes}}", { day: name, side })}
      value={span[side] === "24:00" ? "00:00" : span[side]}
      onChange={({ target }) => onChange(spans.with(index, { ...span, [side]: target.value }))}
    />
  );
  return (
    <div className={styles.day} role="group" aria-label={name}>
      <span>{dayName(day, "short")}</span>
      <Row gap={2} wrap>
        {own.length === 0 && <span className="muted">{t("Closed")}</span>}
        {own.map(({ span, index }) => (
          <Row key={index} gap={1}>
            {end(span, index, "from")}–{end(span, index, "to")}
            <IconButton
              icon={X}
              label={t("Remove these hours on {day}", { day: name })}
              // With no spans at all, it would be always open.
              disabled={spans.length === 1}
              onClick={() => onChange(spans.toSpliced(index, 1))}
            />
          </Row>
        ))}
        <IconButton
          icon={Plus}
          label={t("Add hours on {day}", { day: name })}
          onClick={() => onChange([...spans, { day, ...(own.length > 0 ? { from: "", to: "" } : USUAL) }])}
        />
      </Row>
    </div>
  );
}

function ClosedDates({ dates, onChange }: { dates: string[]; onChange: (dates: string[]) => void }) {
  return (
    <Row gap={2} wrap>
      {dates.length > 0 && <span>{t("Closed on")}</span>}
      {dates.map((date, index) => (
        <Row key={index} gap={1}>
          <TextField
            hideLabel
            required
            type="date"
            label={t("Closed date")}
            value={date}
            onChange={({ target }) => onChange(dates.with(index, target.value))}
          />
          <IconButton
            icon={X}
            label={t("Remove the closed date {date}", { date: date && dateName(date) })}
            onClick={() => onChange(dates.toSpliced(index, 1))}
          />
        </Row>
      ))}
      <Button size="sm" icon={Plus} onClick={() => onChange([...dates, ""])}>
        {t("Add a closed date")}
      </Button>
    </Row>
  );
}

export function QuarterCapField(field: Omit<Parameters<typeof TextField>[0], "label">) {
  return (
    <TextField
      label={t("Most orders in a quarter of an hour")}
      type="number"
      min={1}
      placeholder={t("No limit")}
      hint={t("The next ones are quoted the next free quarter.")}
      {...field}
    />
  );
}
