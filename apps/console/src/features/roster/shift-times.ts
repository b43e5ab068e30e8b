import { addDays, instantIn, localTimeIn } from "@/lib/zone-days";

export interface ShiftPattern {
  /** The first day, as YYYY-MM-DD. */
  date: string;
  from: string;
  to: string;
  days: number;
}

/** One shift a day at the same time on the zone's clock, whatever that clock does. It may end after midnight. */
export function shiftTimes({ date, from, to, days }: ShiftPattern, zone: string) {
  const at = (day: number, time: string) => instantIn(zone, `${addDays(date, day)}T${time}`)!;
  return Array.from({ length: days }, (_, day) => ({
    startsAt: at(day, from),
    endsAt: at(to < from ? day + 1 : day, to),
  }));
}

/** The first day on which the zone's clock has yet to show `time`. */
export function nextDayWith(time: string, zone: string, now: number): string {
  const local = localTimeIn(zone, now);
  return addDays(local.slice(0, 10), local.slice(11) < time ? 0 : 1);
}
