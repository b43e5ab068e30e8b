import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { realClock } from "../apps/server/src/platform/clock.js";
import { mutation } from "../apps/server/src/testing/district.js";
import { TEST_PASSWORD, useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser, openPage, PHONE } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";
import { press } from "./testing/district.js";

/** Clicks near the middle of the map in the open dialog. */
async function clickMap(page: Page, right: number) {
  const map = page.getByRole("dialog").locator("[data-ready] canvas");
  await mapIsDrawn(page.getByRole("dialog"));
  const { width, height } = (await map.boundingBox())!;
  await map.click({ position: { x: width / 2 + right, y: height / 2 } });
}

describeInBrowser("the first run", () => {
  const t = useServer({ clock: realClock });

  test("goes from the set-up link to a delivered order, with no street map and no GraphQL", async () => {
    const page = await openPage(t.setupUrl!, { withMap: true });
    const main = page.getByRole("main");
    const dialog = page.getByRole("dialog");
    await page.getByLabel("Your name").fill("Admin");
    await page.getByLabel("Email").fill("admin@example.com");
    await page.getByLabel("Password").fill("short");
    await press(page, "Create my account");
    await page.getByLabel("Password").and(page.locator("[aria-invalid=true]")).waitFor();
    await expectAccessible(page);
    await page.getByLabel("Password").fill(TEST_PASSWORD);
    await press(page, "Create my account");

    await page.getByLabel("Centre").fill("4.8133, -75.6961");
    await expectAccessible(page);
    await press(page, "Create the zone");

    await press(page, "Add a merchant");
    await dialog.getByLabel("Name").fill("Noodle Bar");
    await dialog.getByLabel("Its door", { exact: true }).fill("-75.6961, 4.8133");
    await press(dialog, "Save");
    await textOf(dialog).toContain("seem to be swapped");
    await clickMap(page, 0);
    await press(dialog, "Save");
    await press(page, "Continue");

    await press(page, "Add a rider");
    await dialog.getByLabel("Name").fill("Rider 1");
    await press(dialog, "Save");
    await press(page, "Invite Rider 1");
    await dialog.getByRole("img", { name: "Invitation link as a QR code" }).waitFor();
    const invitation = await dialog.getByRole("textbox", { name: "Invitation link" }).inputValue();
    await press(dialog, "Done");
    await press(page, "Continue");

    const phone = await openPage(invitation, PHONE);
    await press(phone, "Use this device");
    await press(phone, "Go on duty");

    await press(page, "Take an order");
    await clickMap(page, 30);
    await dialog.getByLabel("Address").fill("4 Mill Lane");
    await press(dialog, "Place order");
    await textOf(main).toContain("Order #1 is planned for Rider 1");

    const { id } = await t.db.order.findFirstOrThrow();
    await t.admin.ask(mutation("updateOrder", { orderId: id, input: { address: "The Windmill" } }));
    await textOf(main).toContain("No rider until its address is pinned");
    await press(page, "Pin it");
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill("4.815, -75.69");
    await press(dialog, "Save changes");
    await textOf(main).toContain("Order #1 is planned for Rider 1");

    const [kitchen] = await Promise.all([
      page.context().waitForEvent("page"),
      page.getByRole("link", { name: "Merchant’s screen" }).click(),
    ]);
    await press(kitchen, "Ready");
    for (const tap of ["Arrived", "Picked up", "Arrived", "Delivered"]) await press(phone, tap);
    await textOf(main).toContain("Order #1 is delivered");
    expect(await t.db.order.findMany({ select: { state: true } })).toEqual([{ state: "DELIVERED" }]);
    await expectAccessible(page);

    await press(page, "Account and theme");
    await page.getByRole("menuitem", { name: "Change password" }).click();
    await dialog.getByLabel("Current password").fill("not the password");
    await dialog.getByLabel("New password").fill("a better password");
    await press(dialog, "Change it");
    await dialog.getByLabel("Current password").and(page.locator("[aria-invalid=true]")).waitFor();
    await dialog.getByLabel("Current password").fill(TEST_PASSWORD);
    await press(dialog, "Change it");
    await dialog.waitFor({ state: "hidden" });
    await press(page, "Account and theme");
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.getByLabel("Email").fill("admin@example.com");
    await page.getByLabel("Password").fill("a better password");
    await press(page, "Sign in");
    await page.getByRole("link", { name: "Settings" }).waitFor();

    await phone.goto(invitation);
    await textOf(phone.getByRole("main")).toContain("This link no longer works");
  });
});
