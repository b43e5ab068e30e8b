import type { Zone } from "luxon";
import { createContext, useContext } from "react";
import { locale, t } from "./i18n";
import { useZoneRules, zoneRules } from "./time-zones";

/** ISO 8601 text or epoch milliseconds. */
export type Instant = string | number;

export const MINUTE_MS = 60_000;

export const toMs = (instant: Instant) => (typeof instant === "number" ? instant : Date.parse(instant));

/** Negative when `to` is the earlier. */
export const minutesBetween = (from: Instant, to: Instant) => (toMs(to) - toMs(from)) / MINUTE_MS;

/** "4 min", or "1 h 05" from an hour up. */
export function formatMinutes(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const sign = minutes < 0 && whole > 0 ? "−" : "";
  if (whole < 60) return t("{minutes} min", { minutes: `${sign}${whole}` });
  return t("{hours} h {minutes}", {
    hours: `${sign}${Math.floor(whole / 60)}`,
    minutes: twoDigits(whole % 60),
  });
}

/** "1:05". It stops at zero. */
export function formatCountdown(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  return `${Math.floor(seconds / 60)}:${twoDigits(seconds % 60)}`;
}

const twoDigits = (value: number) => String(value).padStart(2, "0");

/** Minutes after midnight as "HH:mm", the value of a time input. */
export const clockText = (minute: number) =>
  `${twoDigits(Math.floor(minute / 60) % 24)}:${twoDigits(minute % 60)}`;

export const clockMinute = (text: string) => Number(text.slice(0, 2)) * 60 + Number(text.slice(3, 5));

const is12Hour = new Intl.DateTimeFormat(locale, { hour: "numeric" }).resolvedOptions().hour12;
/** "09:05", or "9:05 AM". */
export const CLOCK = { hour: is12Hour ? "numeric" : "2-digit", minute: "2-digit" } as const;

type Formatter = (instant: Instant | null | undefined) => string;

/** Formats as the locale does, in `timeZone` by the server's rules, wherever the browser is. A missing time is a dash. */
export function timeFormatter(timeZone: string | undefined, options: Intl.DateTimeFormatOptions): Formatter {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
  return (instant) => {
    if (instant == null) return "–";
    const ms = toMs(instant);
    return format.format(ms + zoneRules(timeZone).offset(ms) * MINUTE_MS);
  };
}

/** The usual formats, each a `timeFormatter`. */
export const timeFormat = (timeZone: string | undefined) =>
  usualFormats((options) => timeFormatter(timeZone, options));

function usualFormats(formatter: (options: Intl.DateTimeFormatOptions) => Formatter) {
  const day = { day: "numeric", month: "short" } as const;
  const [time, date, weekday] = [
    formatter(CLOCK),
    formatter({ ...day, year: "numeric" }),
    formatter({ weekday: "short", ...day }),
  ];
  return {
    time,
    /** The time, with its day unless that is the day of `now`. */
    dayTime: (instant: Instant, now: Instant) =>
      date(instant) === date(now) ? time(instant) : `${weekday(instant)}, ${time(instant)}`,
    timeWithSeconds: formatter({ ...CLOCK, second: "2-digit" }),
    day: formatter(day),
    date,
    dateTime: formatter({ ...day, ...CLOCK }),
  };
}

export type TimeFormat = ReturnType<typeof timeFormat>;

export const TimeZoneContext = createContext<string | undefined>(undefined);

/** Cached: creating an Intl formatter is slow, and every row of a list needs one. */
const formats = new Map<Zone, TimeFormat>();
/** Until a time zone's rules have come, no time is better than one that may be wrong. */
const UNKNOWN = usualFormats(() => () => "–");

function sharedFormat(timeZone: string | undefined, rules: Zone): TimeFormat {
  const format = formats.get(rules) ?? timeFormat(timeZone);
  formats.set(rules, format);
  return format;
}

/** The time zone of the zone in view. */
export const useTimeZone = () => useContext(TimeZoneContext) ?? "local";

/** Formats in `timeZone`, or else in that of the zone in view. */
export function useTimeFormat(timeZone?: string): TimeFormat {
  const inView = useContext(TimeZoneContext);
  const name = timeZone ?? inView;
  const rules = useZoneRules(name);
  return rules ? sharedFormat(name, rules) : UNKNOWN;
}

/** A time zone's city, or its offset. The names in `Etc` have their signs reversed: Etc/GMT+8 is eight hours behind. */
export function timeZoneLabel(timeZone: string): string {
  const [, sign, hours] = /^Etc\/GMT([+-])(\d+)$/.exec(timeZone) ?? [];
  return hours ? `UTC${sign === "+" ? "−" : "+"}${hours}` : timeZone.split("/").at(-1)!.replaceAll("_", " ");
}
