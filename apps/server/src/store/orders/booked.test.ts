import { expect, test } from "vitest";
import { openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { requireZone } from "../loaders.js";
import { bookedHours } from "./booked.js";

const t = useServer();

test.each([
  ["Asia/Kolkata", "2026-03-11T10:10:00Z", "2026-03-11T09:30:00Z"],
  ["Australia/Lord_Howe", "2026-04-01T10:10:00Z", "2026-04-01T10:00:00Z"],
  ["Australia/Lord_Howe", "2026-04-08T10:10:00Z", "2026-04-08T09:30:00Z"],
  // To Node this is India, and to Postgres it is Israel.
  ["IST", "2026-03-11T10:10:00Z", "2026-03-11T09:30:00Z"],
])("in %s, by the server's rules, %s is in the hour from %s", async (timeZone, at, startsAt) => {
  const zone = await requireZone(t.services, (await openDistrict(t, {}, { timeZone })).zoneId);
  const [hour] = await bookedHours(t.db, zone, t.clock.now(), new Date(at));
  expect(hour.startsAt).toEqual(new Date(startsAt));
});
