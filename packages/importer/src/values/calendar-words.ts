import { fold } from "../text/clean.js";

const LANGUAGES = "en en-GB es pt fr de it nl sv pl tr id ru zh ja ko".split(" ");
const JOINING_WORDS = "at of the de del a as la las le um om alle uhr h hs hrs г t".split(" ");

interface CalendarWords {
  months: Map<string, number>;
  /** Weekdays and joining words, which add nothing to a date. */
  ignored: Set<string>;
}

let words: CalendarWords | undefined;

/** Folded names from the runtime's own locale data. Built on first use, since most files have none. */
export function calendarWords(): CalendarWords {
  if (words) return words;
  words = { months: new Map([["mrz", 3]]), ignored: new Set(JOINING_WORDS) };
  for (const language of LANGUAGES) {
    for (const width of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(language, {
        weekday: width,
        day: "numeric",
        month: width,
        timeZone: "UTC",
      });
      // The first days of the twelve months fall on all seven weekdays.
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of format.formatToParts(Date.UTC(2001, month - 1))) {
          const names = fold(value).match(/\p{L}+/gu) ?? [];
          if (type === "weekday") for (const name of names) words.ignored.add(name);
          if (type === "month" && !/\d/.test(value) && names[0] && !words.months.has(names[0]))
            words.months.set(names[0], month);
        }
      }
    }
  }
  return words;
}
