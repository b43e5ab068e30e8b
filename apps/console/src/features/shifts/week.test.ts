import { expect, test } from "vitest";
import { hoursInUse, layOutWeek, mondayOf, serviceDate } from "./week";

const at = (day: number, hour: number) => new Date(Date.UTC(2026, 2, day, 0, hour * 60)).toISOString();
const shift = (from: number, to: number, riderId = null) => ({
  riderId,
  startsAt: at(16, from),
  endsAt: at(16, to),
});
const demand = [1, 2, 3, 1, 2].map((ridersNeeded, index) => ({
  startsAt: at(16, 12 + index / 4),
  orders: 1,
  booked: 0,
  ridersNeeded,
}));
const layOut = (shifts, now = 0) => layOutWeek("2026-03-16", "UTC", demand, shifts, now);

test("the small hours of Monday belong to the week before", () => {
  expect([3.9, 4].map((hour) => mondayOf(serviceDate(at(16, hour), "UTC")))).toEqual([
    "2026-03-09",
    "2026-03-16",
  ]);
});

test("a gap runs for as long as riders are missing, and is not in the past", () => {
  const last = { startsAt: at(16, 13), endsAt: at(16, 13.25), riders: 1 };
  expect(layOut([shift(11, 15)])[0].gaps).toEqual([
    { startsAt: at(16, 12.25), endsAt: at(16, 12.75), riders: 2 },
    last,
  ]);
  expect(layOut([shift(11, 15)], Date.parse(at(16, 12.8)))[0].gaps).toEqual([last]);
});

test("like open shifts share a bar, lanes are reused, and a night shift is on both of its days", () => {
  const days = layOut([shift(11, 15), shift(11, 15), shift(11, 15, "Ana"), shift(22, 30, "Bo")]);
  expect(days[0].bars).toMatchObject([
    { count: 2, lane: 0 },
    { count: 1, lane: 1 },
    { lane: 0, from: 1080, to: 1440 },
  ]);
  expect(days[1].bars).toMatchObject([{ from: 0, to: 120 }]);
  expect(hoursInUse(layOut([shift(10.5, 12)]))).toEqual({ from: 360, to: 600 });
});
