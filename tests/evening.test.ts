import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { SECRET, sendAsShop, wooOrder } from "../apps/server/src/services/shops/testing/orders.js";
import { TEST_PASSWORD } from "../apps/server/src/testing/index.js";
import { TOWN, townMap } from "../packages/places/src/testing/town.js";
import { describeInBrowser, openPage, PHONE, TABLET } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { press } from "./testing/district.js";
import { packagedCommand } from "./testing/package.js";
import { temporaryFolder, tiffin } from "./testing/processes.js";

const TIME_ZONE = "Europe/Rome";

/** Starts the package outside the checkout, with its own Postgres. */
async function servePackage() {
  const folder = await temporaryFolder();
  const args = ["serve", "--port", "0", "--data-dir", join(folder, "data")];
  return tiffin(args, { TIFFIN_MAP_STYLE_URL: "none" }, await packagedCommand(folder));
}

/** Opens an invitation on a device of its own. */
async function invite(page: Page, name: string, device: object) {
  await press(page, `Invite ${name}`);
  const link = await page.getByRole("textbox", { name: "Invitation link" }).inputValue();
  await press(page, "Done");
  const theirs = await openPage(link, device);
  await press(theirs, "Use this device");
  return theirs;
}

async function setUp(setupUrl: string) {
  const desk = await openPage(setupUrl, { timezoneId: TIME_ZONE });
  const dialog = desk.getByRole("dialog");
  await desk.getByLabel("Your name").fill("Admin");
  await desk.getByLabel("Email").fill("admin@example.com");
  await desk.getByLabel("Password").fill(TEST_PASSWORD);
  await press(desk, "Create my account");

  const map = { name: "town.osm.pbf", mimeType: "application/octet-stream", buffer: townMap() };
  await desk.locator("input[type=file]").setInputFiles(map);
  await press(desk, "Use all that the map covers");
  await press(desk, "Create the zone");

  await press(desk, "Add a merchant");
  await dialog.getByLabel("Name").fill("Noodle Bar");
  await dialog.getByLabel("Address").fill("7 Quarry Road");
  await textOf(dialog).toContain("Pinned at");
  await press(dialog, "Save");
  const tablet = await invite(desk, "Noodle Bar", TABLET);
  await press(desk, "Continue");

  await press(desk, "Add a rider");
  await dialog.getByLabel("Name").fill("Rider 1");
  await press(dialog, "Save");
  const phone = await invite(desk, "Rider 1", PHONE);

  await desk.getByRole("link", { name: "Settings" }).click();
  await desk.getByLabel("Proof of delivery").selectOption("PIN");
  await press(desk, "Save");
  await desk.getByText("Settings saved", { exact: true }).waitFor();
  await desk.getByRole("link", { name: "Fees and pay" }).click();
  await desk.getByLabel("Base fee").fill("4.50");
  await desk.getByLabel("For each delivery").fill("3");
  await press(desk, "Save");
  await desk.getByText("Saved", { exact: true }).waitFor();
  return { desk, tablet, phone };
}

async function takeOrders(tablet: Page) {
  const dialog = tablet.getByRole("dialog");
  await tablet.reload();
  await press(tablet, "New delivery");
  await dialog.getByLabel("Phone").fill("347 123 4567");
  await dialog.getByLabel("Address").fill("12 quarry rd");
  await dialog.getByLabel("Cash to collect").fill("18.50");
  await press(dialog, "Now");
  await textOf(dialog).toMatch(/Pinned at.*Fee €4\.50/s);
  await expectAccessible(tablet);
  await press(dialog, "Request a rider");
  await dialog.waitFor({ state: "detached" });

  const tomorrow = new Date(Date.now() + 24 * 3600_000).toLocaleDateString("sv", { timeZone: TIME_ZONE });
  await press(tablet, "New delivery");
  await dialog.getByLabel("Address").fill("3 Orchard Lane");
  await textOf(dialog).toContain("Pinned at");
  await dialog.getByRole("radio", { name: "Book ahead" }).click();
  await dialog.getByLabel("Deliver from").fill(`${tomorrow}T19:00`);
  await press(dialog, "Request a rider");
  await tablet.getByRole("radio", { name: "Upcoming 1" }).waitFor();
}

async function connectShop(tablet: Page) {
  const dialog = tablet.getByRole("dialog");
  await press(tablet, "Account and theme");
  await tablet.getByRole("menuitem", { name: "Online shop" }).click();
  await dialog.getByLabel("Platform").selectOption("WOOCOMMERCE");
  await dialog.getByLabel("Signing secret").fill(SECRET);
  await press(dialog, "Connect");
  const url = await dialog.getByLabel("Webhook URL").first().inputValue();
  await sendAsShop("WOOCOMMERCE", url, "order.created", wooOrder(new Date(), "5 South Quay"));
  await textOf(dialog).toContain("Sent for delivery.");
  await expectAccessible(tablet);
  await press(dialog, "Close");
  await textOf(tablet.getByRole("article", { name: "Order 3" })).toContain("2 × Ramen");
}

/** Returns a function that reports a position as Traccar Client does. */
async function setUpTracker(phone: Page) {
  await press(phone, "Go on duty");
  await expectAccessible(phone);
  await press(phone, "Set up a tracker app");
  await press(phone, "Make a link");
  const url = await phone.getByRole("textbox", { name: "Your tracker link" }).inputValue();
  await expectAccessible(phone);
  await press(phone, "Done");
  return async ({ lat, lon }) => {
    const body = new URLSearchParams({ id: "phone", lat, lon, accuracy: "5", timestamp: `${Date.now()}` });
    expect((await fetch(url, { method: "POST", body })).status).toBe(200);
  };
}

describeInBrowser("a whole evening", () => {
  test("goes from the package to the printed statements", { timeout: 480_000 }, async () => {
    const server = await servePackage();
    const { desk, tablet, phone } = await setUp(await server.prints(/\S+setup\?token=\S+(?=\s)/));
    const main = desk.getByRole("main");
    const track = await setUpTracker(phone);
    await track(TOWN.house("Quarry Road", 8));
    await takeOrders(tablet);

    await desk.getByRole("link", { name: "Board" }).click();
    await desk.getByRole("option", { name: /^#1/ }).click();
    await press(desk, "Customer’s tracking link");
    const link = await desk.getByRole("dialog").getByRole("textbox").inputValue();
    await press(desk, "Close");
    const customer = await openPage(link, PHONE);

    await press(tablet, "Ready");
    await textOf(phone.getByRole("main")).toMatch(/Go now.*Noodle Bar/s);
    await track(TOWN.house("Quarry Road", 7));
    await textOf(tablet.getByRole("article", { name: "Order 1" })).toContain("is here");
    await press(phone, "Picked up");
    await textOf(phone.getByRole("main")).toContain("Collect €18.50");
    await expectAccessible(phone);
    await textOf(customer.getByRole("main")).toMatch(/PIN:\s+\d+/);
    await expectAccessible(customer);
    const [, pin] = /PIN:\s+(\d+)/.exec(await customer.getByRole("main").innerText())!;
    await press(phone, "Arrived");
    await press(phone, "Delivered");
    await phone.getByLabel("Customer’s PIN").fill(pin!);
    await press(phone, "Confirm");
    await textOf(customer.getByRole("heading", { level: 1 })).toContain("Delivered");

    await connectShop(tablet);
    await textOf(main).toContain("€4.50 / €3.00");
    await expectAccessible(desk);

    await desk.getByRole("link", { name: "Money" }).click();
    const row = (name) => desk.getByRole("row", { name });
    await textOf(row("Rider 1")).toMatch(/€3\.00\s+€0\.00\s+€3\.00\s+€18\.50/);
    await expectAccessible(desk);
    await press(desk, "Hand in");
    await press(desk, "Record");
    await textOf(row("Rider 1")).toMatch(/€3\.00\s+€0\.00\s+Hand in/);
    await row("Noodle Bar").getByRole("link", { name: "Statement" }).click();
    await textOf(main).toMatch(/Owed to Noodle Bar\s+€14\.00/);
    await expectAccessible(desk);
    const [download] = await Promise.all([desk.waitForEvent("download"), press(desk, "CSV")]);
    expect(await readFile(await download.path(), "utf8")).toContain("cash_collected,18.5,EUR");
    await desk.emulateMedia({ media: "print" });
    expect(await main.innerText()).toMatch(/^Statement for Noodle Bar/);

    await press(phone, "Account and theme");
    await phone.getByRole("menuitem", { name: "Statement" }).click();
    await textOf(phone.getByRole("main")).toMatch(/Owed to Rider 1\s+€3\.00.*€18\.50 handed in/s);
    await expectAccessible(phone);
    expect((await server.stop()).code).toBe(0);
  });
});
