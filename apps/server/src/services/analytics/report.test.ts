import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { CO2_GRAMS_PER_KM } from "#model";
import { refreshDaySums } from "../../store/analytics/day-sums.js";
import { useServer } from "../../testing/index.js";
import { startShift, type Shift } from "../../testing/shift.js";
import { storePastOrder } from "./testing/past-order.js";

const t = useServer({ now: "2026-03-10T17:00:00Z" });
const SERVICE = "{ onTimeShare deliveryMinutes kmPerOrder waitMinutesPerOrder }";
const FORMULA = '=HYPERLINK("x","y")';

async function report({ zoneId }: Shift, from: string, to: string, fields: string) {
  return (await t.admin.ask(`{ report(zoneId: "${zoneId}", from: "${from}", to: "${to}") { ${fields} } }`))
    .report;
}

const placedByInterval = async (shift, from, to) =>
  (await report(shift, from, to, "intervals { figures { placedCount } }")).intervals.map(
    ({ figures }) => figures.placedCount,
  );

test("an order that was in several stages counts once", async () => {
  const shift = await startShift(t, { settings: { moveIdleRiders: false } });
  const order = await shift.place();
  for (let stage = 0; stage < 3; stage++) await shift.stage();
  await shift.wait(15);
  await shift.pickUp(order);
  await shift.stage();
  await shift.wait(44);
  await shift.deliver(order);

  const { total } = await report(
    shift,
    "2026-03-10",
    "2026-03-10",
    `total { placedCount deliveredCount km actual ${SERVICE} planned ${SERVICE} }`,
  );
  const { _sum, _max } = await t.db.stage.aggregate({
    where: { zoneId: shift.zoneId },
    _sum: { orderCount: true },
    _max: { km: true },
  });
  expect(_sum.orderCount).toBe(4);
  expect(total).toMatchObject({
    placedCount: 1,
    deliveredCount: 1,
    actual: { deliveryMinutes: 59, onTimeShare: 0 },
    planned: { onTimeShare: 1 },
  });
  expect(total.km).toBeCloseTo(_max.km, 1);
});

describe("over known orders", () => {
  let shift: Shift;
  beforeAll(async () => {
    shift = await startShift(t, { merchants: ["Noodle Bar", FORMULA] });
    await storePastOrder(t, shift, "2026-03-01T23:55-05:00", { minutes: { firstQuoteAt: null } });
    await storePastOrder(t, shift, "2026-03-02T00:00-05:00", {
      ...{ merchantId: shift.merchants[1].id, riderId: shift.riders[1].id, vehicle: "bicycle", meters: 4000 },
      ...{ riderWaitMinutes: 9, overtimeCost: 4, minutes: { readyAt: 18, deliveredAt: 45 } },
    });
    await storePastOrder(t, shift, "2026-03-04T12:00-05:00", {
      ...{
        state: "CANCELLED",
        riderId: null,
        meters: 1000,
        riderWaitMinutes: 0,
        waitingCost: 0,
        deliveryCost: 0,
      },
      minutes: { readyAt: null, pickedUpAt: null, deliveredAt: null },
    });
    await storePastOrder(t, shift, "2026-03-03T12:00-05:00", {
      imported: true,
      riderId: null,
      minutes: { pickedUpAt: null, readyAt: null },
    });
  });

  test.each(["from the orders", "from the stored sums"])("figures are right %s", async (source) => {
    if (source === "from the stored sums") await refreshDaySums(t.services);
    const { total, merchants, riders } = await report(
      shift,
      "2026-03-01",
      "2026-03-05",
      `
      total { placedCount deliveredCount lateCount cancelledCount km co2Kg costPerOrder
        cost { distance waiting overtime delivery total } actual ${SERVICE} planned ${SERVICE}
        forecast { reportedCount prepMinutes errorMinutes biasMinutes coverage quoteErrorMinutes errorWhereQuotedMinutes } }
      merchants { name figures { waitMinutes } } riders { name figures { km } }`,
    );
    expect(total).toEqual({
      ...{ placedCount: 3, deliveredCount: 2, lateCount: 1, cancelledCount: 1, km: 7, costPerOrder: 30.5 },
      co2Kg: expect.closeTo((3 * CO2_GRAMS_PER_KM.motorcycle + 4 * CO2_GRAMS_PER_KM.bicycle) / 1000),
      cost: { distance: 3, waiting: 4, overtime: 4, delivery: 50, total: 61 },
      actual: { onTimeShare: 0.5, deliveryMinutes: 35, kmPerOrder: 3, waitMinutesPerOrder: 5 },
      planned: { onTimeShare: 1, deliveryMinutes: 20, kmPerOrder: 1.5, waitMinutesPerOrder: 0 },
      forecast: {
        reportedCount: 2,
        prepMinutes: 14,
        errorMinutes: 5,
        biasMinutes: 5,
        coverage: 0.5,
        quoteErrorMinutes: 10,
        errorWhereQuotedMinutes: 9,
      },
    });
    expect(merchants).toEqual([
      { name: FORMULA, figures: { waitMinutes: 9 } },
      { name: "Noodle Bar", figures: { waitMinutes: 1 } },
    ]);
    expect(riders).toHaveLength(2);
    expect(riders).toContainEqual({ name: "Rider 2", figures: { km: 4 } });
    expect(await placedByInterval(shift, "2026-03-01", "2026-03-05")).toEqual([1, 1, 0, 1, 0]);
  });

  test.each([
    ["2026-03-01", "HOUR", 48],
    ["2026-01-02", "DAY", 60],
    ["2025-03-04", "WEEK", 53],
    ["2020-01-15", "MONTH", 75],
  ])("a range from %s goes by the %s, and loses no order", async (from, step, count) => {
    const placed = await placedByInterval(shift, from, "2026-03-02");
    expect(await report(shift, from, "2026-03-02", "step")).toEqual({ step });
    expect([placed.length, placed.reduce((sum, orders) => sum + orders)]).toEqual([count, 2]);
  });

  test("a merchant's name cannot be a formula in the CSV", async () => {
    const { csv } = await report(shift, "2026-03-01", "2026-03-05", "csv(table: MERCHANTS)");
    expect(parse(csv, { bom: true, columns: true })[0]).toMatchObject({
      merchant: `'${FORMULA}`,
      rider_wait_minutes: "9",
    });
  });

  test("a merchant reads its own record, and no other", async () => {
    const merchant = await t.as("MERCHANT", { merchantId: shift.merchants[1].id });
    const query = ({ id }) => `{ merchantRecord(merchantId: "${id}", days: 10) {
      orderCount medianPrepMinutes quoteBiasMinutes quotesKeptShare riderWaitMinutes zoneMeanRiderWaitMinutes days { date orderCount } } }`;
    const { days, ...record } = (await merchant.ask(query(shift.merchants[1]))).merchantRecord;
    expect(record).toEqual({
      orderCount: 1,
      medianPrepMinutes: 18,
      quoteBiasMinutes: 10,
      quotesKeptShare: 0,
      riderWaitMinutes: 9,
      zoneMeanRiderWaitMinutes: 5,
    });
    expect(days.slice(0, 2)).toEqual([
      { date: "2026-03-01", orderCount: 0 },
      { date: "2026-03-02", orderCount: 1 },
    ]);
    expect(await merchant.refusal(query(shift.merchants[0]))).toMatchObject({ code: "FORBIDDEN" });
  });

  test.each([
    ["2026-02-30", "2026-03-01", "from"],
    ["2026-03-01", "yesterday", "to"],
    ["2026-03-02", "2026-03-01", "to"],
  ])("the range %s to %s is refused", async (from, to, field) => {
    const refusal = await t.admin.refusal(
      `{ report(zoneId: "${shift.zoneId}", from: "${from}", to: "${to}") { step } }`,
    );
    expect(refusal).toMatchObject({ code: "INVALID_INPUT", field });
  });
});

test("a zone with no order has no means, rather than means of zero", async () => {
  const shift = await startShift(t, { riders: 0 });
  expect(
    await report(
      shift,
      "2026-03-01",
      "2026-03-10",
      "total { placedCount actual { onTimeShare } } merchants { id }",
    ),
  ).toEqual({
    total: { placedCount: 0, actual: { onTimeShare: null } },
    merchants: [],
  });
  const { merchantRecord } = await t.admin.ask(
    `{ merchantRecord(merchantId: "${shift.merchants[0].id}") { orderCount medianPrepMinutes } }`,
  );
  expect(merchantRecord).toEqual({ orderCount: 0, medianPrepMinutes: null });
});

test("stored sums give way to a later change, and to another time zone with a 23-hour day", async () => {
  const shift = await startShift(t, { riders: 1 });
  await storePastOrder(t, shift, "2026-03-07T23:30-05:00");
  await refreshDaySums(t.services);
  await storePastOrder(t, shift, "2026-03-07T10:00-05:00");
  await storePastOrder(t, shift, "2026-03-08T23:30-05:00");
  expect(await placedByInterval(shift, "2026-03-07", "2026-03-09")).toEqual([2, 1, 0]);

  await refreshDaySums(t.services);
  await shift.mutate(`updateZone(zoneId: "${shift.zoneId}", input: { timeZone: "America/New_York" })`);
  expect(await placedByInterval(shift, "2026-03-07", "2026-03-09")).toEqual([2, 0, 1]);
  await refreshDaySums(t.services);
  expect(await placedByInterval(shift, "2026-03-07", "2026-03-09")).toEqual([2, 0, 1]);
  expect(await placedByInterval(shift, "2026-03-08", "2026-03-08")).toHaveLength(23);

  // Sums that were made under other time zone rules, or before the rules were recorded, are not used.
  const where = { zoneId: shift.zoneId };
  await t.db.daySumMark.update({ where, data: { timeZone: "America/New_York" } });
  await t.db.daySum.deleteMany({ where });
  expect(await placedByInterval(shift, "2026-03-07", "2026-03-09")).toEqual([2, 0, 1]);
});
