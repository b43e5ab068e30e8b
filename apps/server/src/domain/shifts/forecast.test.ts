import { describe, expect, test } from "vitest";
import { Random } from "#model";
import { addDays } from "../../platform/calendar.js";
import { forecastOrders, scoreForecast } from "./forecast.js";
import { daysOf, sum } from "./history.js";
import { weekOf } from "./week.js";

const ZONE = "Europe/Rome";
const MONDAY = "2026-03-16";
/** 19:00, counted from 04:00. */
const DINNER = 60;

/** So many days that end `gap` days before MONDAY. `ordersOn` is given each one's distance from it, as a negative number. */
const history = (length: number, ordersOn: (day: number) => number, { gap = 0, booked = 0 } = {}) =>
  Array.from({ length }, (_, index) => index - length - gap)
    .map((day) => ({ date: addDays(MONDAY, day), quarter: DINNER, atOnce: ordersOn(day), booked }))
    .filter(({ atOnce, booked }) => atOnce + booked > 0);

const forecast = (counts, coming = [], monday = MONDAY, closedDates = []) =>
  forecastOrders(daysOf(counts), daysOf(coming), weekOf(monday, ZONE), {
    timeZone: ZONE,
    openingHours: [],
    closedDates,
  });

const dayTotals = (counts, coming = []) => {
  const orders = forecast(counts, coming).map(({ orders }) => orders);
  return Array.from({ length: 7 }, (_, day) => Math.round(sum(orders.slice(96 * day, 96 * day + 96))));
};

const every = (orders: number) => new Array(7).fill(orders);

describe("a week's forecast", () => {
  test("is empty with no history", () => expect(dayTotals([])).toEqual(every(0)));

  test("is made for every weekday from three days, and the days before them are not zeros", () =>
    expect(dayTotals(history(3, () => 40))).toEqual(every(40)));

  test("gives each weekday its own size, and a closed one nothing", () => {
    const sizes = [0, 100, 100, 100, 200, 100, 100];
    expect(dayTotals(history(28, (day) => sizes.at(day % 7)))).toEqual(
      sizes.map((size) => expect.closeTo(size, -1)),
    );
  });

  test("expects nothing while the zone is closed", () => {
    const quarters = forecast(
      history(7, () => 40),
      [],
      MONDAY,
      [MONDAY],
    );
    expect(quarters[DINNER].orders).toBe(0);
    expect(sum(quarters.map(({ orders }) => orders))).toBeCloseTo(240);
  });

  test("gives a weekday its own hours", () => {
    const counts = history(28, () => 100).map((count, day) =>
      day % 7 === 6 ? { ...count, quarter: 32 } : count,
    );
    const sunday = forecast(counts).slice(6 * 96);
    expect(sum(sunday.slice(28, 36).map(({ orders }) => orders))).toBeGreaterThan(95);
  });

  test("takes the weeks between an old export and today for a hole in the records", () =>
    expect(dayTotals([...history(14, () => 40, { gap: 60 }), ...history(2, () => 40)])).toEqual(every(40)));

  test.each([0, 400])("is not moved by one day of %i orders", (freak) =>
    expect(dayTotals(history(28, (day) => (day === -3 ? freak : 100)))).toEqual(every(100)),
  );

  test("follows growth", () => {
    const truth = sum([0, 1, 2, 3, 4, 5, 6].map((day) => 200 + 2 * day));
    expect(sum(dayTotals(history(56, (day) => 200 + 2 * day))) / truth).toBeCloseTo(1, 1);
  });

  test.each([
    ["fewer than usual", DINNER, 4, 30],
    ["the usual ones, half an hour later", DINNER + 2, 10, 30],
    ["more than usual", DINNER, 25, 45],
    ["at an unusual time", 32, 25, 55],
  ])("counts bookings once: %s", (_name, quarter, booked, total) => {
    const coming = [{ date: MONDAY, quarter, atOnce: 0, booked }];
    const usual = history(14, () => 20, { booked: 10 });
    expect(dayTotals(usual, coming)).toEqual([total, 30, 30, 30, 30, 30, 30]);
    expect(forecast(usual, coming)[quarter].booked).toBe(booked);
  });

  test.each([
    ["2026-03-23", 668, "2026-03-28T18:00:00.000Z", "2026-03-29T17:00:00.000Z"],
    ["2026-10-19", 676, "2026-10-24T17:00:00.000Z", "2026-10-25T18:00:00.000Z"],
  ])("keeps to the wall clock in the week of %s", (monday, length, saturday, sunday) => {
    const quarters = forecast(
      history(7, () => 40),
      [],
      monday,
    );
    const busy = quarters.filter(({ orders }) => orders > 0).map(({ startsAt }) => startsAt.toISOString());
    expect(quarters).toHaveLength(length);
    expect(busy.slice(-2)).toEqual([saturday, sunday]);
  });
});

describe("the score", () => {
  test("needs a day that has a last week", () => {
    expect(scoreForecast(daysOf(history(7, () => 40)))).toEqual({
      scoredDays: 0,
      error: null,
      lastWeekError: null,
    });
    expect(scoreForecast(daysOf(history(9, () => 40))).scoredDays).toBe(2);
  });

  test("forecasts a week without seeing it", () => {
    const score = scoreForecast(daysOf(history(14, (day) => (day < -7 ? 40 : 80))));
    expect(score).toEqual({ scoredDays: 7, error: expect.closeTo(0.5), lastWeekError: 0.5 });
  });

  test("is better than last week's where days differ by chance", () => {
    const random = new Random(1);
    const { scoredDays, error, lastWeekError } = scoreForecast(
      daysOf(history(84, () => 80 + random.below(40))),
    );
    expect(scoredDays).toBe(28);
    expect(error).toBeLessThan(0.9 * lastWeekError);
  });
});
