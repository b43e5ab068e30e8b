import { formatNumber } from "@/lib/format";
import { locale, t } from "@/lib/i18n";
import { CLOCK, MINUTE_MS, useTimeFormat } from "@/lib/time";
import { DAY_START_MINUTE, type Times } from "./week";

const DAY = new Intl.DateTimeFormat(locale, {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});
const DATES = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: "UTC" });
const TIME = new Intl.DateTimeFormat(locale, { ...CLOCK, timeZone: "UTC" });

/** These take dates as YYYY-MM-DD. */
export const dayLabel = (date: string) => DAY.format(new Date(date));
export const datesLabel = (first: string, last: string) => DATES.formatRange(new Date(first), new Date(last));

/** A minute of a day of service. */
export const minuteLabel = (minute: number) => TIME.format((DAY_START_MINUTE + minute) * MINUTE_MS);

export const formatHours = (hours: number) =>
  t("{hours} h", { hours: formatNumber(hours, Number.isInteger(hours) ? 0 : 1) });

export function useTimesLabel() {
  const { time } = useTimeFormat();
  return ({ startsAt, endsAt }: Times) => `${time(startsAt)}–${time(endsAt)}`;
}
