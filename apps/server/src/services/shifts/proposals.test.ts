import { expect, test } from "vitest";
import { mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { runNextProposal } from "./run-proposals.js";
import { dailyTimes, storeHistory } from "./testing/history.js";

// A Sunday morning, so that a proposal for this week has one day to simulate. Rome's clocks went forward a week ago.
const t = useServer({ now: "2026-04-05T08:05:00Z" });
const week = "2026-03-30";
const OUTCOME = "{ hours orderCount undeliveredCount onTimeShare pay }";
const PROPOSAL = `id state progress failure startsAt result { reached currency shifts { startsAt endsAt } proposed ${OUTCOME} present ${OUTCOME} }`;
const CHANGE = "added removed alreadyThere";

/** A zone that has had twelve orders between 19:00 and 21:00 on each of the last three days. */
async function busyDistrict() {
  const d = await openDistrict(t);
  await storeHistory(t, d, dailyTimes("2026-04-02T17:00Z", 3, 12, 10), { customerName: "Ida Marsh" });
  const values = { zoneId: d.zoneId, week };
  const proposal = () => d.read("shiftProposal", values, PROPOSAL);
  return {
    ...d,
    values,
    proposal,
    propose: (input) =>
      d.send("proposeShifts", { ...values, input: { minMinutes: 120, ...input } }, "id state"),
    async finished() {
      // A second worker, beside the server's own.
      await runNextProposal(t.services, new AbortController().signal);
      await expect.poll(async () => (await proposal()).state, { timeout: 60_000 }).toMatch(/READY|FAILED/);
      return proposal();
    },
  };
}

test("the forecast counts imported orders by the zone's clock, and bookings, and no cancelled order", async () => {
  const d = await openDistrict(t);
  await storeHistory(t, d, [
    ...dailyTimes("2026-03-20T18:05Z", 9, 4),
    ...dailyTimes("2026-03-29T17:05Z", 7, 4),
  ]);
  await storeHistory(t, d, dailyTimes("2026-04-01T10:00Z", 1, 9), { state: "CANCELLED" });
  await d.place({ deliverFrom: "2026-04-06T11:00:00Z" });
  const fields =
    "historyDays scoredDays error lastWeekError quarters { startsAt orders booked ridersNeeded }";
  const { quarters, ...score } = await d.read(
    "orderForecast",
    { zoneId: d.zoneId, week: "2026-04-06" },
    fields,
  );
  expect(score).toEqual({ historyDays: 16, scoredDays: 9, error: expect.closeTo(0), lastWeekError: 0 });
  expect(quarters.slice(0, 96).filter(({ orders }) => orders > 0)).toMatchObject([
    { startsAt: "2026-04-06T10:30:00.000Z", orders: 1, booked: 1 },
    { startsAt: "2026-04-06T17:00:00.000Z", orders: expect.closeTo(4), booked: 0 },
  ]);
  expect(quarters[61].ridersNeeded).toBeGreaterThan(1);
});

test("the forecast leaves out the days that an export's ends cut short", async () => {
  const d = await openDistrict(t);
  // It runs from midnight on Monday, in Sunday's night, until Wednesday's first order.
  const evenings = dailyTimes("2026-03-30T17:00Z", 2, 20, 19);
  await storeHistory(t, d, [new Date("2026-03-29T22:10Z"), ...evenings, new Date("2026-04-01T17:00Z")]);
  const values = { zoneId: d.zoneId, week: "2026-04-06" };
  const { historyDays, quarters } = await d.read("orderForecast", values, "historyDays quarters { orders }");
  expect(quarters.reduce((sum, { orders }) => sum + orders, 0)).toBeCloseTo(7 * 20);
  expect(historyDays).toBe(2);
});

test("a proposal is set beside the present rota, and becomes open shifts once", async () => {
  const d = await busyDistrict();
  const { zoneId } = d;
  await d.send("setMoneyRules", {
    zoneId,
    input: { payRule: { perDelivery: 100, perKm: 0, perHour: 1000, perWaitMinute: 0 } },
  });
  await d.send("addOpenShifts", { zoneId, startsAt: "2026-04-05T09:00:00Z", endsAt: "2026-04-05T12:00:00Z" });
  const { id: proposalId } = await d.propose({ hours: 8 });
  const { result, ...proposal } = await d.finished();
  expect(proposal).toMatchObject({ state: "READY", progress: 1, startsAt: "2026-04-05T08:15:00.000Z" });
  expect(result.present).toEqual({
    hours: 3,
    orderCount: 12,
    undeliveredCount: 12,
    onTimeShare: 0,
    pay: 3000,
  });
  expect(result).toMatchObject({ currency: "EUR", proposed: { hours: 8, undeliveredCount: 0, pay: 9200 } });
  expect(JSON.stringify(await t.db.shiftProposal.findMany())).not.toContain("Marsh");

  await d.send("createShift", { riderId: await d.addRider(), ...result.shifts[0] });
  expect(await d.read("shiftProposal", d.values, "hoursWithRidersShifts")).toEqual({
    hoursWithRidersShifts: 8,
  });
  const apply = () => d.send("applyShiftProposal", { proposalId }, CHANGE);
  const { length } = result.shifts;
  expect(await Promise.all([apply(), apply()])).toEqual(
    expect.arrayContaining([
      { added: length - 1, removed: 1, alreadyThere: 1 },
      { added: 0, removed: 0, alreadyThere: length },
    ]),
  );
  expect(await d.read("rota", d.values, "startsAt endsAt")).toEqual(result.shifts);
});

test("a zone has one proposal under way, which outlives its worker, can replace riders' shifts, and can be discarded", async () => {
  const d = await busyDistrict();
  const { id: proposalId } = await d.propose({ onTimeShare: 0.9 });
  // Another worker's lease keeps it unfinished.
  const lease = (leaseExpiresAt, attempts) =>
    t.db.shiftProposal.updateMany({ where: { zoneId: d.zoneId }, data: { leaseExpiresAt, attempts } });
  await lease(new Date("2999-01-01"), 2);
  expect(await d.propose({ onTimeShare: 0.9 })).toEqual({ id: proposalId, state: "RUNNING" });
  expect((await d.refusal("proposeShifts", { ...d.values, input: { hours: 9 } })).code).toBe("CONFLICT");
  expect((await d.refusal("applyShiftProposal", { proposalId })).code).toBe("IMPOSSIBLE_TRANSITION");
  await lease(new Date(0), 2);
  const { result } = await d.finished();
  expect(result).toMatchObject({ reached: true, proposed: { pay: null } });
  expect(result.proposed.onTimeShare).toBeGreaterThanOrEqual(0.9);

  const riderId = await d.addRider();
  await d.send("createShift", { riderId, startsAt: "2026-04-05T09:00:00Z", endsAt: "2026-04-05T12:00:00Z" });
  const replace = () => d.send("applyShiftProposal", { proposalId, replaceRidersShifts: true }, "removed");
  expect(await replace()).toEqual({ removed: 1 });
  expect((await d.rider(riderId)).shiftEndsAt).toBeNull();
  await d.send("takeOpenShift", { riderId, shiftId: (await d.read("openShifts", { riderId }, "id"))[0].id });
  expect(await replace()).toEqual({ removed: 0 });
  expect(await d.read("rota", d.values, "startsAt endsAt")).toEqual(result.shifts);

  const next = await d.propose({ hours: 9 });
  await lease(new Date(0), 3);
  expect(await d.finished()).toMatchObject({ state: "FAILED", result: null });
  expect(await t.admin.ask(mutation("discardShiftProposal", { proposalId: next.id }, ""))).toEqual({
    result: true,
  });
  expect(await d.proposal()).toBeNull();
});

test("a proposal that cannot be made is refused with the cause", async () => {
  const { zoneId, refusal } = await openDistrict(t);
  for (const [given, field, message] of [
    [{ input: {} }, "input.hours", "either hours or onTimeShare"],
    [{ input: { hours: 9, onTimeShare: 0.9 } }, "input.hours", "either hours or onTimeShare"],
    [{ input: { onTimeShare: 90 } }, "input.onTimeShare", "from 0.5 to 1"],
    [{ input: { hours: 2 } }, "input.hours", "less than one shift"],
    [{ input: { hours: 9, maxMinutes: 120 } }, "input.maxMinutes", "cannot be shorter"],
    [{ input: { hours: 9, minMinutes: 100 } }, "input.minMinutes", "whole quarters"],
    [{ week: "2026-03-31" }, "week", "Give a Monday"],
    [{ week: "2026-03-23" }, "week", "Choose a later week"],
    [{}, "week", "no past orders"],
  ])
    expect(await refusal("proposeShifts", { zoneId, week, input: { hours: 9 }, ...given })).toMatchObject({
      field,
      message: expect.stringContaining(message),
    });
});
