import { expect, test } from "vitest";
import { km, openDistrict } from "../apps/server/src/testing/district.js";
import { startTestServer, useServer } from "../apps/server/src/testing/index.js";
import { openBoard } from "./testing/board-page.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";

describeInBrowser("the live board", () => {
  // 23:55 in Santiago, five minutes before its clocks go from midnight to one.
  const server = useServer({ now: "2026-09-06T03:55:00Z" });

  test("an order due after midnight on a clock-change night is shown in the zone's time", async () => {
    const district = await openDistrict(server, {}, { timeZone: "America/Santiago" });
    await district.addRider();
    const orderId = await district.place({ dueAt: district.inMinutes(25) });
    const { order, selection, page } = await openBoard(server, district, {
      path: `/?order=${orderId}`,
      timezoneId: "Asia/Tokyo",
    });
    await textOf(selection).toMatch(/Placed\s+23:55\s+Promised\s+01:20/);

    await district.pass(6);
    await page.reload();
    await textOf(page.getByRole("banner")).toContain("01:01 Santiago");
    await textOf(order(1)).toMatch(/01:\d\d/);
  });

  test("names that look like markup stay text, on the map too", async () => {
    const markup = (who: string) => `<img src=x onerror=alert(1)>${who}`;
    const district = await openDistrict(server, {}, { name: markup("zone") });
    await district.act("updateMerchant", {
      merchantId: district.merchantId,
      input: { name: markup("merchant") },
    });
    await district.addRider(km(-5), { name: markup("rider") });
    const customer = { customerName: markup("customer"), address: markup("address"), note: markup("note") };
    const orderId = await district.place({ ...customer, to: km(5) });
    await district.act("delayOrder", { orderId, minutes: 15 });
    const { page, order, queue, selection, rider } = await openBoard(server, district, { withMap: true });

    await textOf(queue).toContain(`${markup("merchant")} has put order 1 back by 15 min`);
    await textOf(rider(markup("rider"))).toContain(markup("rider"));
    // The map opens on the zone, whose middle is the merchant.
    const map = page.getByRole("region", { name: /^Map/ });
    const hint = () => map.hover().then(() => page.getByRole("tooltip").allInnerTexts());
    await expect.poll(hint, { timeout: 30_000 }).toEqual([markup("merchant")]);
    await order(1).click();
    for (const text of Object.values(customer)) await textOf(selection).toContain(text);
    expect(await page.locator("img[src=x]").count()).toBe(0);

    await page.keyboard.press("o");
    await textOf(page.getByRole("list", { name: "Events" })).toContain(`Planned for ${markup("rider")}`);
    await mapIsDrawn(page);
    expect(await page.locator("img[src=x]").count()).toBe(0);
  });

  test("a past stage in one tab and the board in another leave each other alone", async () => {
    const district = await openDistrict(server);
    await district.addRider();
    await district.place();
    const { page, order, selection } = await openBoard(server, district);
    await order(1).click();
    await page.waitForURL(/order=/);
    const address = page.url();

    const past = await page.context().newPage();
    await past.goto(`${server.url}/stage?number=1`);
    await textOf(past.getByRole("main")).toMatch(/Stage 1.*Rider 1/s);
    await district.addRider(km(1));
    await district.place();

    await order(2).waitFor();
    expect(page.url()).toBe(address);
    await textOf(selection).toContain("Order #1");
    await textOf(past.getByRole("heading", { level: 1 })).toContain("Stage 1");
    expect(await past.getByRole("main").innerText()).not.toContain("Rider 2");
  });

  test("it says that it is offline, and catches up without a reload after three stages and after a restart", async () => {
    const district = await openDistrict(server);
    await district.addRider();
    const cancelled = await district.place();
    const { page, order } = await openBoard(server, district);
    const banner = page.getByRole("alert").filter({ hasText: "Offline." });
    await order(1).waitFor();
    let loads = 0;
    page.on("load", () => loads++);

    await page.context().setOffline(true);
    await banner.waitFor();
    await district.place();
    await district.place();
    await district.act("cancelOrder", { orderId: cancelled });
    expect(await district.stages()).toHaveLength(4);
    expect([await order(1).count(), await order(3).count()]).toEqual([1, 0]);
    await expectAccessible(page);
    await page.context().setOffline(false);
    await textOf(order(3)).toContain("Rider 1");
    expect([await order(1).count(), await banner.count()]).toEqual([0, 0]);

    await server.stop();
    await banner.waitFor();
    const config = { port: Number(new URL(server.url).port), databaseUrl: server.databaseUrl };
    Object.assign(server, await startTestServer({ config, clock: server.clock }));
    await server.admin.ask(`mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) { id } }`, {
      input: { merchantId: district.merchantId, to: km(1) },
    });
    await order(4).waitFor();
    expect([await banner.count(), loads]).toEqual([0, 0]);
  });
});
