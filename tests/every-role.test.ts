import { expect, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";
import { HOSTILE, onTheClock, openDistrict, press } from "./testing/district.js";

describeInBrowser("one order across the roles", () => {
  const t = useServer();

  test("a merchant's +5 min causes a stage and moves the dispatcher's ETA without a reload", async () => {
    const district = await openDistrict(t);
    const { id } = await district.place({ readyIn: 15 });
    const [board, tablet] = await Promise.all([district.desk("/"), district.tablet()]);
    const lastStage = async () =>
      (
        await t.admin.ask(`query ($id: ID!) { zone(id: $id) { lastStage { number trigger } } }`, {
          id: district.zoneId,
        })
      ).zone.lastStage;
    const eta = async () => onTheClock((await district.order(id, "eta")).eta);
    const row = board.getByRole("option", { name: /Noodle Bar/ }).first();
    const before = { eta: await eta(), stage: await lastStage() };
    await textOf(row).toContain(before.eta);
    await board.evaluate("window.sameDocument = true");

    await press(tablet, "+5 min");
    await textOf(tablet.getByRole("article")).toContain("(+5)");
    // The tablet shows a tap before the server has it.
    await expect
      .poll(() => t.db.order.count({ where: { zoneId: district.zoneId, delayMinutes: 5 } }), {
        timeout: 30_000,
      })
      .toBe(1);
    await district.settle();
    expect(await lastStage()).toEqual({ number: before.stage.number + 1, trigger: "READY_TIME" });
    expect((await eta()) > before.eta).toBe(true);
    await textOf(row).toContain(await eta());
    expect(await board.evaluate("window.sameDocument")).toBe(true);
  });

  test("every screen follows it to the door, and shows what people typed as text", async () => {
    const district = await openDistrict(t, { merchant: `M${HOSTILE}`, rider: `R${HOSTILE}` });
    const order = await district.place({
      items: `I${HOSTILE}`,
      note: `N${HOSTILE}`,
      address: `A${HOSTILE}`,
      customerName: `C${HOSTILE}`,
    });
    const [desk, tablet, phone, customer] = await Promise.all([
      district.desk(`/order?id=${order.id}`),
      district.tablet(),
      district.phone(),
      district.tracking(order.trackingToken, { withMap: true }),
    ]);
    const headline = customer.getByRole("heading", { level: 1 });
    const { etaLow, etaHigh } = await district.order(order.id, "etaLow etaHigh");
    const roundedUp = new Date(Math.ceil(Date.parse(etaHigh) / 60_000) * 60_000).toISOString();
    await textOf(customer.getByRole("main")).toContain(`${onTheClock(etaLow)}–${onTheClock(roundedUp)}`);
    await textOf(customer.getByRole("main")).toContain(`M${HOSTILE}`);
    for (const who of "MRIC") await textOf(tablet.locator("body")).toContain(who + HOSTILE);

    await press(tablet, "Preparing");
    await textOf(headline).toBe("Your food is being prepared");
    await press(phone, "Arrived");
    await textOf(tablet.getByRole("article")).toContain("is here");
    t.clock.advance(7);
    await press(tablet, "Ready");
    await textOf(phone.getByRole("main")).toContain("The food is ready");
    await textOf(headline).toBe("Your food is ready for the rider");

    await press(phone, "Picked up");
    await textOf(tablet.getByRole("main")).toContain("Nothing to cook");
    await textOf(headline).toBe("Your order has been picked up");
    // The rider is shown only once their phone has reported from the way to this customer.
    t.clock.advance(2);
    await phone.evaluate(`document.dispatchEvent(new Event("visibilitychange"))`);
    await textOf(headline).toBe(`R${HOSTILE} is on the way to you`);
    for (const what of "ANCI") await textOf(phone.getByRole("main")).toContain(what + HOSTILE);
    await mapIsDrawn(customer);
    await expectAccessible(customer);

    await press(phone, "Arrived");
    await press(phone, "Delivered");
    await textOf(headline).toContain("Delivered");
    await textOf(desk.getByRole("main")).toMatch(/Delivered/);
    for (const page of [desk, tablet, phone, customer])
      expect(await page.locator('img[src="x"]').count()).toBe(0);

    await tablet.getByRole("radio", { name: "Your record" }).click();
    await textOf(tablet.getByRole("main")).toMatch(/Usual prep time\s+7\.1 min/);
    await expectAccessible(tablet);

    // The link expires while the page is offline, so the renewed subscription is refused.
    await customer.context().setOffline(true);
    await textOf(customer.getByRole("main")).toContain("Offline");
    t.clock.advance(2 * 24 * 60);
    await customer.context().setOffline(false);
    await textOf(customer.getByRole("main")).toContain("This tracking link does not work");
  });
});
