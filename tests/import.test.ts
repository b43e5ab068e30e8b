import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { openTown } from "../apps/server/src/testing/town.js";
import { describeInBrowser, openPage } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { tiffin } from "./testing/tiffin.js";

const t = useServer({ now: "2026-03-10T12:00:00Z" });

const ORDERS = `Orders of the day
Order no.;Restaurant;Pickup lat;Pickup lon;Customer lat;Customer lon;Rung up;Prep (min)
007;<b>Café</b>;45,45;9,2;45,44;9,2;10/03/2026 11:55;12
008;Noodle Bar;45,45;9,2;45,43;9,21;10/03/2026 11:57;8
009;Noodle Bar;45,45;9,2;0;0;10/03/2026 11:58;8`;

test("tiffin import sends a file to a server", async () => {
  const { zoneId } = await openTown(t.admin, "North");
  const folder = mkdtempSync(join(tmpdir(), "tiffin-import-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "orders.csv"), ORDERS);
  const command = [
    "import",
    join(folder, "orders.csv"),
    "--server",
    t.url,
    "--key",
    t.admin.token,
    "--zone",
    "north",
  ];

  expect((await tiffin(...command)).stderr).toMatch(/No column .*placed_at.*--column FIELD=COLUMN/);
  const { stdout, stderr, status } = await tiffin(
    ...command,
    "--column",
    "placed_at=Rung up",
    "--date-order",
    "dmy",
  );
  expect(JSON.parse(stdout)).toMatchObject({ added: 2, rejected: 1 });
  expect([stderr, status]).toEqual([expect.stringContaining("Row 5 rejected"), 1]);
  expect(await t.db.order.count({ where: { zoneId } })).toBe(2);
});

describeInBrowser("the console", () => {
  test("a dispatcher corrects a column, settles the dates, sees the rejected row and imports", async () => {
    const { zoneId } = await openTown(t.admin);
    const { token } = await t.as("DISPATCHER", { zoneIds: [zoneId] });
    const page = await openPage(`${t.url}/import`, { token });
    const main = page.getByRole("main");
    const choose = () =>
      page
        .locator("input[type=file]")
        .setInputFiles({ name: "orders.csv", mimeType: "text/csv", buffer: Buffer.from(ORDERS) });

    await choose();
    await textOf(main).toContain("No column was found for the time of ordering");
    await page.getByLabel("Read Rung up as").selectOption("Placed at");
    await textOf(main).toContain("10 March 2026 or 3 October 2026");
    await page.getByLabel("Dates like").selectOption("Day first");
    await textOf(page.getByRole("table", { name: "Rejected rows" })).toMatch(/5\s+the drop-off \(0, 0\)/);
    await textOf(page.getByRole("table", { name: "First rows" })).toMatch(
      /007\s+<b>Café<\/b>.*10 Mar 2026, 11:55/,
    );
    await expectAccessible(page);
    expect(await t.db.order.count({ where: { zoneId } })).toBe(0);

    await page.getByRole("button", { name: "Import 2 orders" }).click();
    await textOf(main).toContain("Imported 2 orders");
    expect(await t.db.order.count({ where: { zoneId, live: true } })).toBe(2);
  });

  test("the API explorer runs a query and a subscription, and shows the schema, with no other host", async () => {
    const { zoneId } = await openTown(t.admin, "Harbour");
    const page = await openPage(`${t.url}/explorer`, { token: t.admin.token });
    // The editor loads after its toolbar, whose button does nothing until then.
    await textOf(page.locator("body")).toContain("query Zones");
    await page.getByRole("button", { name: /Execute query/ }).click();
    await textOf(page.getByRole("region", { name: "Result Window" })).toContain("Harbour");
    await page.locator(".graphiql-query-editor .CodeMirror").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(`subscription Zones { board(zoneId: "${zoneId}") { __typename } }`);
    await page.getByRole("button", { name: /Execute query/ }).click();
    await textOf(page.getByRole("region", { name: "Result Window" })).toContain("BoardUpdate");
    await page.getByRole("button", { name: /Show Documentation/ }).click();
    await textOf(page.getByRole("region", { name: "Documentation Explorer" })).toContain("Mutation");
  });
});
