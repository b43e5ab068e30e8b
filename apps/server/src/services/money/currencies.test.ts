import { expect, test } from "vitest";
import { openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();
const DAYS = { from: "2026-03-01", to: "2026-03-31" };

test("the Caribbean guilder can be chosen", async () => {
  const { zoneId, send } = await openDistrict(t);
  expect(
    await send("setMoneyRules", { zoneId, input: { currency: "xcg" } }, "currency currencyDigits"),
  ).toEqual({ currency: "XCG", currencyDigits: 2 });
});

test("rials are counted whole, so that ordinary orders, rates and a day's cash fit", async () => {
  const d = await openDistrict(t, {}, { timeZone: "Asia/Tehran" });
  const { zoneId } = d;
  const { currency, currencyDigits } = await d.read("zone", { id: zoneId }, "currency currencyDigits");
  const rials = (amount) => amount * 10 ** currencyDigits;
  expect(currency).toBe("IRR");
  const feeRule = { base: rials(900_000), bands: [] };
  await d.send("setMoneyRules", { zoneId, input: { currency: "irr", feeRule } });
  const riderId = await d.addRider();
  let orderId;
  for (const cash of [35_000_000, 1_200_000_000, 1_200_000_000]) {
    orderId = await d.placeCarried(riderId, { cashToCollect: rials(cash) });
    await d.act("reportDelivered", { riderId, orderId });
  }
  await d.send("correctOrderMoney", { orderId, kind: "TIP", amount: rials(500_000) });
  expect((await d.read("order", { id: orderId }, "events { detail }")).events.at(-1).detail).toBe(
    "Tip: from 0 to 500000 IRR",
  );

  // The sums are beyond 32 bits.
  for (const amount of [2_000_000_000, 400_000_000, -5_000_000])
    await d.send("recordCashHandIn", { riderId, amount: rials(amount) });
  const { totals, riders } = await d.read(
    "zoneMoney",
    { zoneId, ...DAYS },
    "totals { fees cashCollected cashHandedIn } riders { cashHeld }",
  );
  expect(totals).toEqual({ fees: 2_700_000, cashCollected: 2_435_000_000, cashHandedIn: 2_395_000_000 });
  expect(riders).toEqual([{ cashHeld: 40_000_000 }]);
  expect((await d.read("riderStatement", { riderId, ...DAYS }, "csv")).csv).toContain(",35000000,IRR");
});

test("a zone that 0.2 kept in hundredths of a rial is still read in them", async () => {
  const d = await openDistrict(t, {}, { timeZone: "Asia/Tehran" });
  await t.db.zone.update({ where: { id: d.zoneId }, data: { currency: "IRR", revision: { increment: 1 } } });
  const riderId = await d.addRider();
  const orderId = await d.placeCarried(riderId, { cashToCollect: 1_500_000_000 });
  await d.act("reportDelivered", { riderId, orderId });
  expect(await d.read("riderStatement", { riderId, ...DAYS }, "currencyDigits csv")).toEqual({
    currencyDigits: 2,
    csv: expect.stringContaining(",15000000,IRR"),
  });
});
