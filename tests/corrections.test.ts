import { expect, test } from "vitest";
import { mutation, openDistrict } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { openBoard } from "./testing/board-page.js";
import { describeInBrowser, openPage } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";

describeInBrowser("putting things right", () => {
  const t = useServer();

  test("a dispatcher settles what a rider's phone sent too late, and what the ledger lacks", async () => {
    const d = await openDistrict(t, { proofOfDelivery: "PIN" });
    const payRule = { perDelivery: 200, perKm: 0, perHour: 600, perWaitMinute: 0 };
    await d.send("setMoneyRules", { zoneId: d.zoneId, input: { payRule } });
    const [first, second] = [await d.addRider(), await d.addRider()];
    const sendAs = async (riderId, field, values) =>
      (await t.as("RIDER", { riderId })).request(mutation(field, { riderId, ...values }));
    const unproven = await d.placeCarried(first, { cashToCollect: 3000 });
    const mistaken = await d.placeCarried(second);
    await d.act("reportDelivered", { riderId: second, orderId: mistaken, noProofReason: "A slip" });
    await d.act("setOnDuty", { riderId: second, onDuty: false });
    const at = d.inMinutes(1);
    await d.pass(30);
    await sendAs(first, "reportDelivered", { orderId: unproven, pin: "12", cashCollected: 2500, at });
    await sendAs(second, "undoRiderReport", { orderId: mistaken, report: "DELIVERED", at });
    await sendAs(second, "setOnDuty", { onDuty: true, at });

    const { page, queue, press } = await openBoard(t, d);
    await textOf(queue).toMatch(
      /order 1 delivered, with 25.00 EUR in cash, but the proof.*order 2 delivered by mistake.*29 min on duty/s,
    );
    await expectAccessible(page);
    await press("Accept as delivered");
    await press("Undo delivery");
    // A card that is dealt with keeps its place while the mouse is over the list.
    await page.mouse.move(0, 0);
    await textOf(queue).not.toContain("Report not accepted");
    await press("Dealt with");
    await page.mouse.move(0, 0);
    await textOf(queue).not.toContain("on duty only afterwards");
    expect(await d.read("order", { id: unproven }, "state cashCollected")).toEqual({
      state: "DELIVERED",
      cashCollected: 2500,
    });
    expect((await d.order(mistaken)).state).toBe("PICKED_UP");

    const { id: _id, ...cash } = await t.db.moneyEntry.findFirst({
      where: { orderId: unproven, kind: "CASH_COLLECTED" },
    });
    await t.db.moneyEntry.create({ data: { ...cash, amount: -1000, eventId: null } });
    await page.goto(`${t.url}/money`);
    const main = page.getByRole("main");
    await textOf(main).toMatch(/Pay leaves out €3.00.*do not add up.*Cash taken €10.00 Rider 1/s);
    await expectAccessible(page);
    await press("Post");
    await textOf(main).not.toContain("do not add up");
    await textOf(main).toMatch(/Cash taken\s+€25.00/);
  });

  test("an order's page shows a correction, and erases its customer from their other orders too", async () => {
    const d = await openDistrict(t);
    const riderId = await d.addRider();
    const customer = { customerName: "Nora Pell", customerPhone: "347 555 0777", cashToCollect: 3000 };
    const ids = [await d.placeCarried(riderId, customer), await d.placeCarried(riderId, customer)];
    for (const orderId of ids) await d.act("reportDelivered", { riderId, orderId });
    await d.act("correctOrderMoney", {
      orderId: ids[0],
      kind: "CASH_COLLECTED",
      amount: -1000,
      note: "Nora was short",
    });

    const page = await openPage(`${t.url}/order?id=${ids[0]}`, { token: t.admin.token });
    const main = page.getByRole("main");
    await textOf(main).toMatch(/Cash taken\s+€20.00.*from 30.00 to 20.00 EUR · Nora was short/s);
    await page.getByRole("button", { name: "Undo delivery" }).waitFor();
    await expectAccessible(page);
    await page.getByRole("button", { name: "Erase customer" }).click();
    await page.getByRole("button", { name: "Erase for good" }).click();
    await page.getByText("Erased from 2 orders.").first().waitFor();
    await textOf(main).not.toMatch(/Nora|Undo delivery/);
  });
});
