import { expect, test } from "vitest";
import { Random } from "#model";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { payLapsedDuties } from "./rules.js";

const t = useServer();
const DAYS = { from: "2026-03-01", to: "2026-03-31" };
const TOTALS = "totals { fees tips pay cashCollected cashHandedIn }";
const feeRule = {
  base: 300,
  bands: [
    { overKm: 4, extra: 250 },
    { overKm: 2, extra: 100 },
  ],
};
const payRule = { perDelivery: 200, perKm: 50, perHour: 0, perWaitMinute: 10 };
const sum = (values) => values.reduce((total, value) => total + value, 0);

async function open(input = { feeRule, payRule }) {
  const d = await openDistrict(t);
  await d.send("setMoneyRules", { zoneId: d.zoneId, input });
  const amounts = async (id) => {
    const { moneyEntries } = await d.read("order", { id }, "moneyEntries { kind amount }");
    return moneyEntries.map(({ kind, amount }) => `${kind} ${amount}`).join(", ");
  };
  const statement = (riderId, fields = `${TOTALS} owed cashHeld`) =>
    d.read("riderStatement", { riderId, ...DAYS }, fields);
  return { d, riderId: await d.addRider(), amounts, statement };
}

test("the quote's fee is the order's, by band or by the merchant's own rates, and a new rule leaves it alone", async () => {
  const { d, riderId, amounts } = await open();
  const { zoneId, merchantId } = d;
  const quoted = async (north) =>
    (await d.read("quoteDelivery", { input: { merchantId, to: km(north) } }, "fee")).fee;
  expect([await quoted(1), await quoted(3), await quoted(5)]).toEqual([300, 400, 550]);
  const orderId = await d.placeCarried(riderId, { to: km(1), cashToCollect: 2000, tip: 150 });

  await d.send("setMerchantFeeRule", { merchantId, input: { base: 999, bands: [] } });
  await d.send("setMoneyRules", { zoneId, input: { payRule: null } });
  expect(await quoted(5)).toBe(999);
  await d.act("updateOrder", { orderId, input: { to: km(3) } });
  await d.act("reportDelivered", { riderId, orderId, cashCollected: 1900 });
  expect(await amounts(orderId)).toBe(
    "DISTANCE_PAY 150, DELIVERY_PAY 200, FEE 400, TIP 150, CASH_COLLECTED 1900",
  );
  expect(await d.read("merchantStatement", { merchantId, ...DAYS }, "owed")).toEqual({
    owed: 1900 - 400 - 150,
  });
  expect((await d.refusal("setMoneyRules", { zoneId, input: { currency: "usd" } })).code).toBe("CONFLICT");
});

test("what a cancelled, a failed, a retried, an undone and a handed-over order costs and pays", async () => {
  const { d, riderId, amounts, statement } = await open();
  const cancelled = await d.place({ tip: 100 });
  await d.act("cancelOrder", { orderId: cancelled });
  expect(await amounts(cancelled)).toBe("");

  const orderId = await d.placeCarried(riderId, { tip: 100, cashToCollect: 900 });
  await d.act("reportFailed", { riderId, orderId });
  expect(await amounts(orderId)).toBe("DELIVERY_PAY 200, FEE 300");
  await d.act("retryOrder", { orderId, cookAgain: false });
  await d.act("reportDelivered", { riderId, orderId });
  await d.act("undoRiderReport", { riderId, orderId, report: "DELIVERED" });
  expect(await amounts(orderId)).toBe(
    "DELIVERY_PAY 200, FEE 300, DISTANCE_PAY 75, TIP 100, CASH_COLLECTED 900, DISTANCE_PAY -75, TIP -100, CASH_COLLECTED -900",
  );

  const second = await d.addRider();
  await d.act("handOverOrder", { orderId, riderId: second });
  await d.act("reportDelivered", { riderId: second, orderId });
  expect(await statement(riderId)).toMatchObject({ owed: 200, cashHeld: 0 });
  expect(await statement(second)).toMatchObject({ owed: 375, cashHeld: 900 });
});

test("hours are paid at the rate of their time, up to going off duty or the end of the shift", async () => {
  const { d, riderId, statement } = await open({ payRule: { ...payRule, perHour: 1200 } });
  await d.pass(30);
  await d.send("setMoneyRules", { zoneId: d.zoneId, input: { payRule: { ...payRule, perHour: 600 } } });
  await d.pass(30);
  await d.act("setOnDuty", { riderId, onDuty: false });
  await d.pass(60);
  await d.act("setOnDuty", { riderId, onDuty: true, until: d.inMinutes(10) });
  await d.pass(60);
  await payLapsedDuties(t.services);
  await d.act("setOnDuty", { riderId, onDuty: true });
  expect((await statement(riderId, "entries { amount }")).entries).toEqual(
    [600, 300, 100].map((amount) => ({ amount })),
  );
});

test.each([
  ["jpy", "1234,JPY"],
  ["eur", "12.34,EUR"],
  ["kwd", "1.234,KWD"],
])("a statement in %s is written in its own decimals, and a note stays text", async (currency, amount) => {
  const { d, riderId, statement } = await open({ currency });
  await d.send("correctPay", { riderId, amount: 1234, note: "=1+1" });
  expect((await statement(riderId, "csv")).csv).toMatch(`,pay_correction,${amount},'=1+1`);
});

test.each([1, 2])("whatever happens, cash and statements add up (seed %d)", async (seed) => {
  const { d, riderId: first, statement } = await open();
  const random = new Random(seed);
  const riders = [first, await d.addRider(km(1))];
  const merchants = [d.merchantId, await d.addMerchant(km(0, 1))];
  const orders = [];
  const taken = new Map();
  let handedIn = 0;
  const attempt = async (field, values) => {
    const { errors } = await (await t.admin.post(mutation(field, values))).json();
    expect(errors?.[0].extensions.code).not.toBe("INTERNAL");
    return !errors;
  };

  for (let step = 0; step < 70; step++) {
    if (step % 7 === 0) {
      const input = {
        merchantId: random.pick(merchants),
        to: km(random.between(1, 5)),
        cashToCollect: random.below(3000),
        tip: random.below(300),
      };
      orders.push(await d.place(input));
    }
    const orderId = random.pick(orders.slice(-3));
    const { state, riderId: own } = await d.order(orderId);
    const [riderId, amount] = [own ?? random.pick(riders), 1 + random.below(1500)];
    const deliver = async () => {
      if (
        (await attempt("reportDelivered", { riderId, orderId, cashCollected: amount })) &&
        state === "PICKED_UP"
      )
        taken.set(orderId, amount);
    };
    const advance = () =>
      state === "PICKED_UP" ? deliver() : attempt("reportPickedUp", { riderId, orderIds: [orderId] });
    await random.pick([
      ...new Array(6).fill(advance),
      async () =>
        (await attempt("undoRiderReport", { riderId, orderId, report: "DELIVERED" })) &&
        taken.delete(orderId),
      async () => (await attempt("recordCashHandIn", { riderId, amount })) && (handedIn += amount),
      () => attempt("undoRiderReport", { riderId, orderId, report: "PICKED_UP" }),
      () => attempt("reportFailed", { riderId, orderId }),
      () => attempt("retryOrder", { orderId, cookAgain: random.next() < 0.5 }),
      () => attempt("handOverOrder", { orderId, riderId: random.pick(riders) }),
      () => random.next() < 0.3 && attempt("cancelOrder", { orderId }),
      () =>
        attempt("setMoneyRules", {
          zoneId: d.zoneId,
          input: { payRule: { ...payRule, perDelivery: amount } },
        }),
    ])();
    await d.pass(random.between(0, 3));
  }

  const ofRiders = await Promise.all(riders.map((id) => statement(id)));
  const ofMerchants = await Promise.all(
    merchants.map((merchantId) => d.read("merchantStatement", { merchantId, ...DAYS }, TOTALS)),
  );
  const total = (statements, name) => sum(statements.map(({ totals }) => totals[name]));
  const collected = sum([...taken.values()]);
  expect(taken.size).toBeGreaterThan(2);
  expect([total(ofRiders, "cashCollected"), total(ofMerchants, "cashCollected")]).toEqual([
    collected,
    collected,
  ]);
  expect(handedIn + sum(ofRiders.map(({ cashHeld }) => cashHeld))).toBe(collected);

  const rows = await Promise.all(
    orders.map((id) => d.read("order", { id }, "state fee tip riderPay pickedUpAt closedAt events { type }")),
  );
  const wasCharged = (row) =>
    (row.closedAt && row.pickedUpAt) || row.events.some(({ type }) => type === "ORDER_FAILED");
  const tips = sum(rows.filter(({ state }) => state === "DELIVERED").map(({ tip }) => tip));
  expect(total(ofMerchants, "fees")).toBe(sum(rows.filter(wasCharged).map(({ fee }) => fee)));
  expect([total(ofRiders, "tips"), total(ofMerchants, "tips")]).toEqual([tips, tips]);
  expect(total(ofRiders, "pay")).toBe(sum(rows.map(({ riderPay }) => riderPay)));
});
