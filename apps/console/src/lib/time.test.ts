import { expect, test } from "vitest";
import { formatCountdown, formatMinutes, timeFormat } from "./time";

test("times are the zone's, across midnight and a change of clocks", () => {
  const { dateTime } = timeFormat("America/Santiago");
  expect(dateTime("2026-09-06T03:55:00Z")).toMatch(/^5 Sept?, 23:55$/);
  expect(dateTime("2026-09-06T04:20:00Z")).toMatch(/^6 Sept?, 01:20$/);
  expect(timeFormat("UTC").time("2026-09-06T00:20:00Z")).toBe("00:20");
});

test("durations are rounded, and a countdown stops at zero", () => {
  expect([4.4, 59.6, -0.2, -65].map(formatMinutes)).toEqual(["4 min", "1 h 00", "0 min", "−1 h 05"]);
  expect([64_100, -5].map(formatCountdown)).toEqual(["1:05", "0:00"]);
});
