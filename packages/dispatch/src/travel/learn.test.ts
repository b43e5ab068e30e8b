import { expect, test } from "vitest";
import { Random } from "#model";
import { learnDoorTime, learnRide, TravelTiming } from "./index.js";

const momentOf = (minute) => ({
  minute,
  hour: Math.floor(minute / 60) % 24,
  weekday: 1 + (Math.floor(minute / 1440) % 7),
});
const SERVICE = { pickupMinutes: 2, dropoffMinutes: 2 };

/** Teaches one ride every `step` minutes, by each of four riders in turn. */
function teach(
  minutesOf,
  { from = 0, until = 1440, step = 5, memories = { zone: undefined, riders: [] } } = {},
) {
  const random = new Random(from + 1);
  for (let minute = from, turn = 0; minute < until; minute += step, turn++) {
    const [rider, nominalMinutes] = [turn % 4, random.between(2, 15)];
    const minutes = minutesOf(nominalMinutes * Math.exp(random.normal(0, 0.1)), rider, momentOf(minute));
    const ride = { vehicle: "ebike", leftAt: momentOf(minute), minutes, nominalMinutes };
    const learned = learnRide({ zone: memories.zone, rider: memories.riders[rider] }, ride);
    if (learned) [memories.zone, memories.riders[rider]] = [learned.zone, learned.rider];
  }
  return memories;
}
const paceAt = ({ zone, riders }, minute, rider = 0) =>
  new TravelTiming(zone, momentOf(minute)).pace("ebike", riders[rider]);

test("each rider's own pace and reaction are learned", () => {
  const memories = teach((minutes, rider) => [0, 1.5, 0, 0][rider] + minutes * [1.4, 1, 0.8, 1.1][rider]);
  const rideOf = (rider) =>
    new TravelTiming(memories.zone, momentOf(1440)).reactionMinutes(memories.riders[rider]) +
    8 * paceAt(memories, 1440, rider);
  [11.2, 9.5, 6.4, 8.8].forEach((minutes, rider) =>
    expect(Math.abs(rideOf(rider) - minutes)).toBeLessThan(0.7),
  );
});

test("an hour that has been slow on other days is expected to be, before any ride in it", () => {
  const memories = teach((minutes, _, { hour }) => minutes * (hour === 18 ? 1.5 : 1), { until: 14 * 1440 });
  expect(paceAt(memories, 14 * 1440 + 18 * 60) / paceAt(memories, 14 * 1440 + 15 * 60)).toBeGreaterThan(1.25);
});

test("rain is noticed within the hour, and forgotten by the next day", () => {
  const memories = teach((minutes) => minutes, { until: 7 * 1440 });
  teach((minutes) => 1.4 * minutes, { from: 7 * 1440, until: 7 * 1440 + 60, step: 2, memories });
  expect(paceAt(memories, 7 * 1440 + 60)).toBeGreaterThan(1.25);
  expect(paceAt(memories, 8 * 1440 + 600)).toBeLessThan(1.1);
});

test.each([0, 0.1, 22, 90])(
  "one ride of 10 minutes that is reported as %d hardly moves the pace",
  (minutes) => {
    const { zone, riders } = teach((nominal) => nominal);
    const ride = { vehicle: "ebike", leftAt: momentOf(1440), minutes, nominalMinutes: 10 };
    const after = learnRide({ zone, rider: riders[0] }, ride) ?? { zone, rider: riders[0] };
    expect(
      paceAt({ zone: after.zone, riders: [after.rider] }, 1440) / paceAt({ zone, riders }, 1440),
    ).toBeLessThan(1.05);
  },
);

test("the time at the door is learned, but not from taps that are made together or forgotten", () => {
  let zone;
  for (let visit = 0; visit < 60; visit++)
    zone = learnDoorTime(zone, SERVICE, [2.5, 2.5, 0, 2.5, 45][visit % 5]);
  expect(new TravelTiming(zone, momentOf(0)).service(SERVICE).dropoffMinutes).toBeCloseTo(4.8, 0);
});
