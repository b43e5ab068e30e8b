import { readFile } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { startShift, type Shift } from "../apps/server/src/testing/shift.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser, openPage } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";

const MARKUP = "=<b>Pizzeria</b>";

async function download(page, button: string): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFile(await file.path(), "utf8");
}

describeInBrowser("history", () => {
  const t = useServer({ now: "2026-03-10T17:00:00Z" });
  let shift: Shift;
  let token: string;

  // Three stages from noon in Bogotá, seen from Tokyo. Order 1 is delivered after the third.
  const open = (path: string, options = {}) =>
    openPage(t.url + path, { token, timezoneId: "Asia/Tokyo", ...options });
  beforeAll(async () => {
    shift = await startShift(t, { merchants: ["Noodle Bar", MARKUP] });
    token = (await t.as("ANALYST", { zoneIds: [shift.zoneId] })).token;
    const first = await shift.place(0, { customerName: "Customer 1", customerPhone: "300 555 0101" });
    await shift.stage();
    await shift.wait(2);
    await shift.place(1);
    await shift.stage();
    await shift.wait(8);
    await shift.ready(first);
    await shift.pickUp(first);
    await shift.stage();
    await shift.wait(10);
    await shift.deliver(first);
  });

  test("a delivered order says where its time went and why it had its rider, and leads to that stage", async () => {
    const { id } = await t.db.order.findFirst({ where: { zoneId: shift.zoneId, number: 1 } });
    const page = await open(`/order?id=${id}`, { withMap: true });
    await textOf(page.getByRole("note")).toMatch(
      /10 min in the kitchen.*0 min on the counter.*10 min in the bag/,
    );
    await textOf(page.getByRole("main")).toMatch(/The planner gave it to Rider \d[:.] /);
    await expectAccessible(page);
    await page.getByRole("link", { name: "Stage 1" }).click();
    await textOf(page.locator("li[aria-current]").first()).toMatch(/Pick up\s+#1/);
    await mapIsDrawn(page);
    await expectAccessible(page);
    await page.getByRole("tab", { name: "What changed" }).click();
    await textOf(page.locator("tr[aria-current]")).toMatch(/#1\s+New.*The planner/s);
  });

  test("an analyst finds a stage, replays the shift and solves a stage again", async () => {
    const page = await open("/stages", { withMap: true });
    const list = page.getByRole("table", { name: "Stages" });
    await textOf(list).toMatch(/Stage 3.*12:10:00/s);
    await shift.stage();
    await textOf(list).toContain("Stage 4");
    await expectAccessible(page);

    await page.getByLabel("Order number").fill("1");
    await page.getByLabel("Merchant").selectOption({ label: MARKUP });
    await expect.poll(() => list.getByRole("link").allInnerTexts()).toEqual(["Stage 3", "Stage 2"]);
    expect((await download(page, "Export CSV")).trim().split("\n")).toHaveLength(3);

    await list.getByRole("link", { name: "Stage 3" }).click();
    const heading = page.getByRole("heading", { level: 1 });
    await textOf(page.getByRole("table", { name: "Routes" })).toMatch(/Deliver\s+#1/);
    await mapIsDrawn(page);
    await page.getByRole("tab", { name: "Orders" }).click();
    await textOf(page.getByRole("table", { name: "Orders" })).toMatch(/#1\s+Carried.*=<b>Pizzeria<\/b>/s);
    await page.getByRole("tab", { name: "What changed" }).click();
    await textOf(page.getByRole("tabpanel")).toMatch(/#1\s+Picked up/);
    await expectAccessible(page);
    const { seed } = await t.db.stage.findFirstOrThrow({ where: { number: 3 } });
    expect(JSON.parse(await download(page, "Problem file")).solve.seed).toBe(seed);

    await page.getByRole("slider").press("Home");
    await textOf(heading).toBe("Stage 1");
    await page.getByRole("button", { name: "Replay" }).click();
    await textOf(heading).toBe("Stage 4");

    await page.getByRole("button", { name: "What if" }).click();
    await page.getByLabel("Cost of a km").fill("-1");
    await page.getByRole("button", { name: "Solve again" }).click();
    await textOf(page.getByRole("main").getByRole("alert")).toContain("It must be from 0");
    await page.getByLabel("Cost of a km").fill("9");
    await page.getByLabel("Algorithm").selectOption("SOONEST");
    await page.getByRole("button", { name: "Solve again" }).click();
    await textOf(page.getByRole("table", { name: "Comparison" })).toContain("Total cost by the new weights");
    await textOf(page.getByRole("heading", { name: "What-if" })).toContain("Soonest rider");
    await expectAccessible(page);
  });

  test("an analyst reads a report and exports it", async () => {
    const page = await open("/reports");
    await textOf(page.getByRole("group", { name: "Actual figures" })).toMatch(
      /1\s+of 2 placed.*20\.0 min\s+Planned/s,
    );
    await textOf(page.getByRole("table", { name: "Merchants by the waiting" })).toContain(MARKUP);
    await expectAccessible(page);
    expect(await download(page, "Merchants CSV")).toContain(`,'${MARKUP},`);
    expect(await download(page, "Orders CSV")).toContain("2026-03-10T12:00:00-05:00");

    await shift.place(0);
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await textOf(page.getByRole("group", { name: "Actual figures" })).toContain("of 3 placed");

    await page.getByLabel("First day").fill("2026-03-01");
    await page.getByLabel("Last day").fill("2026-03-09");
    await textOf(page.getByRole("main")).toContain("No order was placed on these days");
  });

  test("an admin erases a customer", async () => {
    const page = await open("/settings/privacy", { token: t.admin.token });
    const { trackingToken } = await t.db.order.findFirstOrThrow({ where: { customerName: "Customer 1" } });
    const customer = await openPage(`${t.url}/track?token=${trackingToken}`);
    await textOf(customer.getByRole("main")).toContain("Delivered");
    await page.getByLabel("Customer’s phone number").fill("300-555-0101");
    await page.getByRole("button", { name: "Erase…" }).click();
    await page.getByRole("button", { name: "Erase for good" }).click();
    await textOf(page.getByRole("main")).toMatch(/Erased from 1 order.*kept for ever/s);
    await expectAccessible(page);
    expect(await t.db.order.count({ where: { customerName: "Customer 1" } })).toBe(0);
    await textOf(customer.getByRole("main")).toContain("This tracking link does not work");
    await t.settled();
    await page.goto(`${t.url}/stage?number=1`);
    await textOf(page.getByRole("main")).toContain("no longer replays exactly");
  });
});
