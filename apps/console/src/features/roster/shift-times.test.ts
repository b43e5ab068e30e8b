import { expect, it } from "vitest";
import { nextDayWith, shiftTimes } from "./shift-times";

it("keeps a night shift on the zone's clock through a clock change", () => {
  expect(shiftTimes({ date: "2030-03-30", from: "22:00", to: "04:00", days: 2 }, "Europe/Berlin")).toEqual([
    { startsAt: "2030-03-30T21:00:00.000Z", endsAt: "2030-03-31T02:00:00.000Z" },
    { startsAt: "2030-03-31T20:00:00.000Z", endsAt: "2030-04-01T02:00:00.000Z" },
  ]);
});

it("offers tomorrow once today's shift would be over, by the zone's clock", () => {
  const now = Date.parse("2030-03-30T14:30:00Z");
  expect(nextDayWith("15:00", "UTC", now)).toBe("2030-03-30");
  expect(nextDayWith("15:00", "Europe/Berlin", now)).toBe("2030-03-31");
});
