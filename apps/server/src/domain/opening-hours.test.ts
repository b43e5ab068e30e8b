import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hoursFields, isOpenAt, nextClosingOf, nextOpening, WEEKDAYS } from "./opening-hours.js";

const ROME = "Europe/Rome";
/** In March 2026, in which the 9th is a Monday and Rome's clocks go forward on the 29th. */
const at = (day, time) => new Date(`2026-03-${day}T${time}:00${day < 29 ? "+01:00" : "+02:00"}`);
const hours = (text, closedDates = []) => ({
  closedDates,
  openingHours: text
    ? text
        .split(", ")
        .map((span) => span.split(" "))
        .map(([day, from, to]) => ({ day, from, to }))
    : [],
});

describe("opening hours", () => {
  const split = hours("TUESDAY 18:00 02:00, TUESDAY 11:00 14:00");

  test.each([
    [at(10, "04:00"), at(10, "11:00")],
    [at(10, "11:00"), at(10, "11:00")],
    [at(10, "14:00"), at(10, "18:00")],
    [at(11, "01:59"), at(11, "01:59")],
    [at(11, "02:00"), at(17, "11:00")],
    [at(25, "12:00"), at(31, "11:00")],
  ])("at %s, the next opening is %s", (time, opening) => {
    expect(nextOpening([split], time, ROME)).toEqual(opening);
  });

  test("a closed date removes the night that begins on it, and keeps the one before", () => {
    const nights = hours("MONDAY 20:00 03:00, TUESDAY 20:00 03:00", ["2026-03-10"]);
    expect(
      [at(10, "02:00"), at(10, "21:00"), at(11, "02:00")].map((time) => isOpenAt([nights], time, ROME)),
    ).toEqual([true, false, false]);
    expect(nextOpening([hours("", ["2026-03-10", "2026-03-11"])], at(10, "12:00"), ROME)).toEqual(
      at(12, "00:00"),
    );
  });

  test("hours that never meet have no opening", () => {
    expect(nextOpening([split, hours("FRIDAY 11:00 14:00")], at(10, "12:00"), ROME)).toBeNull();
  });

  test("spans that touch close once, and a week without a gap never does", () => {
    expect(nextClosingOf(hours("TUESDAY 18:00 24:00, WEDNESDAY 00:00 01:30"), at(10, "09:00"), ROME)).toEqual(
      at(11, "01:30"),
    );
    expect(
      nextClosingOf(hours(WEEKDAYS.map((day) => `${day} 00:00 00:00`).join(", ")), at(10, "09:00"), ROME),
    ).toBeNull();
  });

  test("the next opening of two is the first hour at which both are open", () => {
    const clock = fc.nat(23).map((hour) => `${String(hour).padStart(2, "0")}:00`);
    const spans = fc.array(fc.record({ day: fc.constantFrom(...WEEKDAYS), from: clock, to: clock }), {
      maxLength: 6,
    });
    fc.assert(
      fc.property(spans, spans, (first, second) => {
        const both = [first, second].map((openingHours) => ({ openingHours, closedDates: [] }));
        const week = Array.from({ length: 168 }, (_, hour) => new Date(+at(10, "00:00") + hour * 3_600_000));
        expect(nextOpening(both, week[0], ROME)).toEqual(
          week.find((time) => isOpenAt(both, time, ROME)) ?? null,
        );
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test("times and dates that do not exist are refused", () => {
    const isValid = (from) =>
      hoursFields.openingHours.safeParse([{ day: "MONDAY", from, to: "24:00" }]).success;
    expect(["9:30", "24:00", "11:60", "11", ""].map(isValid)).toEqual([true, false, false, false, false]);
    expect(hoursFields.closedDates.safeParse(["2026-02-30"]).success).toBe(false);
  });
});
