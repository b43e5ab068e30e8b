import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  checkShifts,
  demandOf,
  hoursOf,
  hoursOnDuty,
  planShifts,
  proposeShifts,
  ridersNeeded,
} from "./index.js";

const LIMITS = { minMinutes: 60, maxMinutes: 240 };

function historyAt(times) {
  return {
    name: "test",
    travel: { metersPerMinute: 300 },
    service: { pickupMinutes: 2, dropoffMinutes: 2 },
    merchants: [{ id: "m", at: { x: 0, y: 0 } }],
    orders: times.map((placedAt, i) => ({
      id: `o${i}`,
      merchant: "m",
      to: { x: 2000 * Math.cos(2.4 * i), y: 2000 * Math.sin(2.4 * i) },
      placedAt,
      readyAt: placedAt + 12,
      dueAt: placedAt + 30,
      refuseAt: placedAt + 60,
    })),
  };
}
const every = (step, from, to) => Array.from({ length: (to - from) / step }, (_, i) => from + i * step);
const rider = { vehicle: "bicycle", capacity: 3 };
/** A quiet morning, and then a rush from 12:00 to 13:00. */
const lunch = { ...demandOf(historyAt([...every(15, 600, 720), ...every(2, 720, 780)])), rider };
const onDutyAt = (shifts, minute) => shifts.filter(({ from, to }) => from <= minute && minute < to).length;
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("planning shifts", () => {
  it("keeps to any budget and limits", () => {
    const cases = fc.tuple(fc.integer({ min: 16, max: 60 }), fc.integer({ min: 20, max: 200 }), fc.nat(200));
    fc.assert(
      fc.property(cases, ([quarters, minMinutes, more]) => {
        const [hours, maxMinutes] = [quarters / 4 + 0.1, minMinutes + 15 + more];
        const shifts = planShifts(lunch, hours, { minMinutes, maxMinutes });
        expect(shifts.length).toBeGreaterThan(0);
        expect(hoursOf(shifts)).toBeLessThanOrEqual(hours);
        expect(shifts.filter(({ from, to }) => to - from < minMinutes || to - from > maxMinutes)).toEqual([]);
      }),
      { seed: 1, numRuns: 6 },
    );
  });

  it("serves the same orders better than as many hours spread evenly, and leaves no order out", async () => {
    const even = Array.from({ length: 4 }, () => ({ from: 600, to: 810 }));
    const shifts = planShifts(lunch, hoursOf(even), LIMITS);
    expect(onDutyAt(shifts, 765)).toBeGreaterThan(2 * onDutyAt(shifts, 630));
    const [planned, flat] = [await checkShifts(lunch, shifts), await checkShifts(lunch, even)];
    expect(planned.delivered).toBe(planned.orders);
    expect(planned.clickToDoor).toBeLessThan(flat.clickToDoor - 2);
  });

  it("does not spend hours that would help nobody", () => {
    expect(hoursOf(planShifts(lunch, 1e9, LIMITS))).toBeLessThan(100);
  });

  it("names a budget or limits that allow no shift", () => {
    expect(() => planShifts(lunch, 0.5, LIMITS)).toThrow("less than the shortest shift");
    expect(() => planShifts(lunch, 9, { minMinutes: 50, maxMinutes: 55 })).toThrow("whole quarter hours");
  });

  it("finds a budget that reaches a share on time, where a fifth less does not", async () => {
    const { shifts, reached, summary } = await proposeShifts(lunch, {
      goal: { onTimeShare: 0.9 },
      ...LIMITS,
    });
    expect([reached, summary.delivered]).toEqual([true, summary.orders]);
    expect(summary.lateShare).toBeLessThanOrEqual(0.1);
    const less = await proposeShifts(lunch, { goal: { hours: 0.8 * hoursOf(shifts) }, ...LIMITS });
    expect(less.summary.lateShare).toBeGreaterThan(0.1);
  });

  it("says when no fleet can keep the promises", async () => {
    const history = historyAt(every(10, 600, 620));
    for (const order of history.orders) order.dueAt = order.readyAt;
    const proposal = await proposeShifts(
      { ...demandOf(history), rider },
      { goal: { onTimeShare: 0.9 }, ...LIMITS },
    );
    expect(proposal.reached).toBe(false);
  });
});

describe("demand", () => {
  it("averages several days, and keeps a night that passes midnight in one piece", () => {
    const nights = [0, 1, 5].flatMap((day) => every(10, 1320, 1560).map((time) => time + 1440 * day));
    const { expected } = demandOf(historyAt(nights));
    expect(sum(expected)).toBeCloseTo(24);
    expect(sum(expected.slice(1305 / 15, 1590 / 15))).toBeCloseTo(24);
  });

  it("goes by the clock when that changes between the days", () => {
    const evening = every(10, 1080, 1200);
    const history = historyAt([...evening, ...evening.map((time) => time + 7 * 1440 - 60)]);
    const { expected, replayedDays } = demandOf(history, (minute) => (minute > 2000 ? 60 : 0));
    expect(sum(expected.slice(1065 / 15))).toBeCloseTo(12);
    expect(replayedDays).toEqual([0, 7 * 1440 - 60]);
  });

  it("counts a present rota's hours only on the days that are replayed", () => {
    const demand = demandOf(
      historyAt([0, 7].flatMap((day) => every(10, 1320, 1560).map((time) => time + 1440 * day))),
    );
    const nightly = [-1, 0, 1, 7, 8].map((day) => ({
      shiftStart: 1440 * day + 1260,
      shiftEnd: 1440 * day + 1620,
    }));
    expect(hoursOnDuty(nightly, demand)).toBe(12);
    expect(hoursOnDuty(nightly, demandOf(historyAt(every(30, 0, 1440))))).toBe(6);
    expect(hoursOnDuty([{ shiftStart: 900, shiftEnd: 1020 }], demand)).toBe(2);
    expect(hoursOnDuty([{ shiftStart: 1320, shiftEnd: 9 * 1440 }], demand)).toBeCloseTo(9.5);
  });

  it("draws the expected orders for a check, the same for every rota", async () => {
    const demand = { history: lunch.history, rider, expected: [0, 0, 3, 3, 0] };
    const { orders, delivered } = await checkShifts(demand, [{ from: 30, to: 150 }]);
    expect([orders, delivered]).toEqual([6, 6]);
    expect((await checkShifts(demand, [{ from: 0, to: 30 }])).delivered).toBe(0);
  });

  it("needs riders only once there are orders, and most in the rush", () => {
    const needed = ridersNeeded(lunch);
    expect(sum(needed.slice(0, 36))).toBe(0);
    expect(needed.indexOf(Math.max(...needed)) * 15).toBeGreaterThanOrEqual(735);
  });
});
