import { expect, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { onTheClock, openDistrict, press } from "./testing/district.js";

describeInBrowser("the merchant's tablet", () => {
  const t = useServer();

  test("rings for orders, lists them as they should be cooked, and takes reports with undo", async () => {
    const district = await openDistrict(t);
    const page = await district.tablet();
    await page.getByText("Nothing to cook").click();
    await page.evaluate(
      `window.notes = 0; OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => { window.notes++ }`,
    );
    await page.getByRole("button", { name: "Turn sound on" }).waitFor({ state: "hidden" });

    const slow = await district.place({ readyIn: 45 });
    const urgent = await district.place({ readyIn: 8 });
    await expect
      .poll(() => page.getByRole("heading", { level: 3 }).allInnerTexts(), { timeout: 30_000 })
      .toEqual(["#2", "#1"]);
    expect(await page.evaluate("window.notes")).toBeGreaterThan(0);
    const ticket = page.getByRole("article", { name: "Order 2" });
    await textOf(ticket).toMatch(/Rider 12\s+(in \d+ min|arriving)/);
    await expectAccessible(page);

    await press(ticket, "Preparing");
    await textOf(ticket.locator("header")).toContain("Preparing");
    await press(ticket, "+10 min");
    await textOf(ticket).toContain("(+10)");
    await textOf(ticket).toContain(
      onTheClock((await district.order(urgent.id, "quotedReadyAt")).quotedReadyAt),
    );
    await press(ticket, "Undo");
    await textOf(ticket).not.toContain("(+10)");

    await press(ticket, "Ready");
    await press(page.getByRole("region", { name: "Waiting for a rider" }), "Undo");
    await textOf(page.getByRole("region", { name: "To cook" })).toContain("#2");
    expect(await district.order(urgent.id, "kitchenState delayMinutes")).toEqual({
      kitchenState: "PREPARING",
      delayMinutes: 0,
    });

    await t.admin.ask(`mutation ($id: ID!) { cancelOrder(orderId: $id) { id } }`, { id: slow.id });
    await textOf(page.getByRole("alert").first()).toContain("Cancelled: #1");
  });

  test("a pause turns new orders away until the merchant opens again", async () => {
    const district = await openDistrict(t);
    const page = await district.tablet();
    await press(page, "Kitchen mode: Open");
    await expectAccessible(page);
    await press(page, "For 20 min");
    await textOf(page.getByRole("main")).toContain(
      `Paused until ${onTheClock(new Date(t.clock.now().getTime() + 20 * 60_000))}`,
    );
    await expect(district.place()).rejects.toThrow(/Noodle Bar/);

    await press(page, "Open as usual");
    await page.getByRole("button", { name: "Kitchen mode: Open" }).waitFor();
    await district.place();
    await page.getByRole("article", { name: "Order 1" }).waitFor();
  });
});
