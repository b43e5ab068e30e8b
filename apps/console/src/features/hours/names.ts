import { locale, t } from "@/lib/i18n";
import type { Hours, Span } from "./documents";

export const DAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"] as const;

/** 2024 began on a Monday. */
export const dayName = (day: Span["day"], weekday: "short" | "long" = "long") =>
  new Date(2024, 0, 1 + DAYS.indexOf(day)).toLocaleDateString(locale, { weekday });

export const dateName = (date: string) =>
  new Date(date).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" });

const clockName = (clock: string) =>
  new Date(`2024-01-01T${clock}Z`).toLocaleTimeString(locale, { timeStyle: "short", timeZone: "UTC" });

/** A line for each run of days that have the same hours, and one for the closed dates. */
export function describeHours({ openingHours, closedDates }: Hours): string[] {
  const runs: { first: Span["day"]; last: Span["day"]; times: string }[] = [];
  for (const day of openingHours.length > 0 ? DAYS : []) {
    const spans = openingHours.filter((span) => span.day === day);
    const times =
      spans.map(({ from, to }) => `${clockName(from)}–${clockName(to)}`).join(", ") || t("Closed");
    if (runs.at(-1)?.times === times) runs.at(-1)!.last = day;
    else runs.push({ first: day, last: day, times });
  }
  const lines = runs.map(
    ({ first, last, times }) =>
      `${[...new Set([first, last])].map((day) => dayName(day, "short")).join("–")}: ${times}`,
  );
  if (closedDates.length > 0)
    lines.push(t("Closed on {dates}", { dates: closedDates.map(dateName).join("; ") }));
  return openingHours.length > 0 ? lines : [t("Always open"), ...lines];
}
