import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();
const DAYS = { from: "2026-03-01", to: "2026-03-31" };
const payRule = { perDelivery: 200, perKm: 100, perHour: 0, perWaitMinute: 10 };

async function open(input = { feeRule: { base: 450, bands: [] }, payRule }) {
  const d = await openDistrict(t);
  await d.send("setMoneyRules", { zoneId: d.zoneId, input });
  return {
    ...d,
    riderId: await d.addRider(),
    async sum(id, kind) {
      const { moneyEntries } = await d.read("order", { id }, "moneyEntries { kind amount }");
      return moneyEntries.reduce((sum, entry) => sum + (entry.kind === kind ? entry.amount : 0), 0);
    },
    money: (fields) => d.read("zoneMoney", { zoneId: d.zoneId, ...DAYS }, fields),
  };
}

describe("a correction", () => {
  test("of cash goes with the delivery that it corrected", async () => {
    const { riderId, placeCarried, act, sum } = await open();
    const orderId = await placeCarried(riderId, { cashToCollect: 3000 });
    await act("reportDelivered", { riderId, orderId });
    await act("correctOrderMoney", { orderId, kind: "CASH_COLLECTED", amount: -1000 });
    await act("undoRiderReport", { riderId, orderId, report: "DELIVERED" });
    await act("reportDelivered", { riderId, orderId, cashCollected: 2000 });
    expect(await sum(orderId, "CASH_COLLECTED")).toBe(2000);
  });

  test("of a tip leaves nothing once the order is undone and cancelled", async () => {
    const { riderId, placeCarried, act, sum } = await open();
    const orderId = await placeCarried(riderId, { tip: 300 });
    await act("reportDelivered", { riderId, orderId });
    await act("correctOrderMoney", { orderId, kind: "TIP", amount: -100 });
    await act("undoRiderReport", { riderId, orderId, report: "DELIVERED" });
    await act("cancelOrder", { orderId });
    expect(await sum(orderId, "TIP")).toBe(0);
  });

  test("shows on the order, in its history and in the CSV", async () => {
    const { zoneId, riderId, placeCarried, act, read } = await open();
    const orderId = await placeCarried(riderId, { cashToCollect: 3000 });
    await act("reportDelivered", { riderId, orderId });
    await act("correctOrderMoney", { orderId, kind: "CASH_COLLECTED", amount: -1000, note: "Short" });
    await act("correctOrderMoney", { orderId, kind: "TIP", amount: 150 });
    const fields = "cashCollected tip events { detail } moneyEntries { amount note }";
    const order = await read("order", { id: orderId }, fields);
    expect(order).toMatchObject({ cashCollected: 2000, tip: 150 });
    expect(order.events.slice(-2)).toEqual([
      { detail: "Cash taken: from 30.00 to 20.00 EUR · Short" },
      { detail: "Tip: from 0.00 to 1.50 EUR" },
    ]);
    expect(order.moneyEntries.slice(-2)).toEqual([
      { amount: -1000, note: "Short" },
      { amount: 150, note: null },
    ]);
    const { text } = await read("ordersCsv", { zoneId, ...DAYS }, "text");
    expect(parse(text, { bom: true, columns: true })).toMatchObject([
      { cash_collected_minor_units: "2000", tip_minor_units: "150" },
    ]);
  });

  test("of a hand-in cannot take back more than was handed in", async () => {
    const { riderId, placeCarried, act, refusal } = await open();
    await act("reportDelivered", { riderId, orderId: await placeCarried(riderId, { cashToCollect: 3000 }) });
    await act("recordCashHandIn", { riderId, amount: 1000 });
    expect(await refusal("recordCashHandIn", { riderId, amount: -1001 })).toMatchObject({ field: "amount" });
    expect(await act("recordCashHandIn", { riderId, amount: -1000 }, "cashHeld")).toEqual({ cashHeld: 3000 });
  });
});

test("an order whose entries disagree with it is listed until the difference is posted", async () => {
  const { riderId, placeCarried, act, money, sum } = await open();
  const orderId = await placeCarried(riderId, { cashToCollect: 2000 });
  await act("reportDelivered", { riderId, orderId });
  const mismatches = async () =>
    (await money("mismatches { order { id } differences { kind amount riderName } }")).mismatches;
  expect(await mismatches()).toEqual([]);

  const { id: _id, ...cash } = await t.db.moneyEntry.findFirst({
    where: { orderId, kind: "CASH_COLLECTED" },
  });
  await t.db.moneyEntry.create({ data: { ...cash, amount: -1000, eventId: null } });
  expect(await mismatches()).toEqual([
    { order: { id: orderId }, differences: [{ kind: "CASH_COLLECTED", amount: 1000, riderName: "Rider 1" }] },
  ]);
  for (let sent = 0; sent < 2; sent++) await act("postOrderDifferences", { orderId });
  expect([await mismatches(), await sum(orderId, "CASH_COLLECTED")]).toEqual([[], 2000]);
});

describe("kilometres stay with the order and the rider that rode them", () => {
  const ranking = async ({ read, zoneId }) => {
    const { riders } = await read(
      "report",
      { zoneId, ...DAYS },
      "riders { name figures { km deliveredCount } }",
    );
    return riders.map(({ name, figures }) => [
      name,
      Math.round(figures.km * 10) / 10,
      figures.deliveredCount,
    ]);
  };

  test("after a handover", async () => {
    const d = await open();
    const { riderId, act } = d;
    const orderId = await d.placeCarried(riderId, { to: km(3) });
    const second = await d.addRider(km(1));
    await d.pass(4);
    await act("reportPosition", { riderId, position: km(1) }, "riderId");
    await act("handOverOrder", { orderId, riderId: second });
    await d.pass(7);
    await act("reportDelivered", { riderId: second, orderId });
    expect(await ranking(d)).toEqual([
      ["Rider 2", 2, 1],
      ["Rider 1", 1, 0],
    ]);
    expect((await d.money("riders { owed }")).riders).toEqual([{ owed: 100 }, { owed: 400 }]);
  });

  test.each([
    ["in the bag", "placeCarried"],
    ["before its pickup", "placeReady"],
  ])("after an order is cancelled %s", async (_when, place) => {
    const d = await open();
    const { riderId, act, sum } = d;
    const merchantId = await d.addMerchant(km(3), "Bakery");
    const cancelled = await (place === "placeCarried"
      ? d.placeCarried(riderId, { to: km(3) })
      : d.placeReady({ merchantId }));
    await d.pass(4);
    await act("reportPosition", { riderId, position: km(1) }, "riderId");
    await act("cancelOrder", { orderId: cancelled });
    await d.pass(1);
    const orderId = await d.placeCarried(riderId, { to: km(2) });
    await act("reportDelivered", { riderId, orderId });
    expect([await sum(cancelled, "DISTANCE_PAY"), await sum(orderId, "DISTANCE_PAY")]).toEqual([100, 300]);
    expect(await ranking(d)).toEqual([["Rider 1", 4, 1]]);
  });
});

test("a new currency keeps the rates as they are written, and is refused if it cannot write them", async () => {
  const { zoneId, merchantId, send, refusal, read } = await open();
  await send("setMerchantFeeRule", { merchantId, input: { base: 500, bands: [{ overKm: 2, extra: 100 }] } });
  const RATES = "feeRule { base } payRule { perKm }";
  const change = (input) => send("setMoneyRules", { zoneId, input }, RATES);
  expect(await refusal("setMoneyRules", { zoneId, input: { currency: "jpy" } })).toMatchObject({
    field: "input.currency",
    message: expect.stringContaining("4.50"),
  });
  expect(await change({ currency: "kwd" })).toEqual({ feeRule: { base: 4500 }, payRule: { perKm: 1000 } });
  expect(await change({ currency: "jpy", feeRule: { base: 700, bands: [] }, payRule: null })).toEqual({
    feeRule: { base: 700 },
    payRule: null,
  });
  expect(await read("merchant", { id: merchantId }, "feeRule { base bands { extra } }")).toEqual({
    feeRule: { base: 5, bands: [{ extra: 1 }] },
  });
});

test("an order that has only a pay rule keeps the currency's decimals from changing", async () => {
  const { zoneId, place, refusal } = await open({ payRule: { ...payRule, perWaitMinute: 0 } });
  await place();
  expect((await refusal("setMoneyRules", { zoneId, input: { currency: "jpy" } })).code).toBe("CONFLICT");
});

test("the hours of a rider who is still on duty are shown apart, until they are entered", async () => {
  const { zoneId, riderId, pass, act, money, read } = await open({ payRule: { ...payRule, perHour: 1200 } });
  const FIELDS = "accruedPay totals { pay }";
  await pass(30);
  const accruing = { accruedPay: 600, totals: { pay: 0 } };
  expect(await money(`${FIELDS} riders { ${FIELDS} }`)).toEqual({ ...accruing, riders: [accruing] });
  expect(await read("riderStatement", { riderId, ...DAYS }, FIELDS)).toEqual(accruing);
  const past = { zoneId, from: "2026-03-01", to: "2026-03-02" };
  expect(await read("zoneMoney", past, "accruedPay")).toEqual({ accruedPay: 0 });
  await act("setOnDuty", { riderId, onDuty: false });
  expect(await money(FIELDS)).toEqual({ accruedPay: 0, totals: { pay: 600 } });
});
