import { expect, test } from "vitest";
import { shiftTimes } from "../features/roster/shift-times";
import { timeFormat } from "./time";
import { firstDisagreement, setTimeZoneRules, zoneRules } from "./time-zones";
import { dateIn, instantIn, localTimeIn } from "./zone-days";

// No browser has Reykjavik changing its clocks.
const name = "Atlantic/Reykjavik";
const offsets = [
  { from: "2000-01-01T00:00:00Z", minutes: 0 },
  { from: "2030-03-31T01:00:00Z", minutes: 60 },
  { from: "2030-10-27T01:00:00Z", minutes: 0 },
];

test("times are shown and read by the server's rules, which a failed request does not discard", () => {
  const { time } = timeFormat(name);
  setTimeZoneRules(name, { name, country: "IS", offsets });
  setTimeZoneRules(name, undefined);
  expect(["1990-07-01T10:00:00Z", "2030-07-01T10:00:00Z"].map(time)).toEqual(["10:00", "11:00"]);
  expect(dateIn(name, "2030-07-01T23:30:00Z")).toBe("2030-07-02");
  expect(localTimeIn(name, "2030-07-01T10:00:00Z")).toBe("2030-07-01T11:00");
  expect(instantIn(name, "2030-07-01T11:00")).toBe("2030-07-01T10:00:00.000Z");
  expect(instantIn(name, "2030-03-31T01:30")).toBe("2030-03-31T01:30:00.000Z");
  expect(shiftTimes({ date: "2030-10-26", from: "22:00", to: "04:00", days: 1 }, name)).toEqual([
    { startsAt: "2030-10-26T21:00:00.000Z", endsAt: "2030-10-27T04:00:00.000Z" },
  ]);
});

test("a disagreement with the browser is found up to a year ahead", () => {
  setTimeZoneRules(name, { name, country: "IS", offsets });
  const from = (day) => firstDisagreement(zoneRules(name), Date.parse(`${day}T12:00:00Z`));
  expect(from("2029-12-01")).toEqual({ at: Date.parse("2030-03-31T12:00:00Z"), server: 60, browser: 0 });
  expect([from("2029-01-01"), from("2030-11-01")]).toEqual([undefined, undefined]);
});
