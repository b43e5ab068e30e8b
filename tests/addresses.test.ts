import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { FAR_STREET_XML, TOWN, townMap } from "../packages/places/src/testing/town.js";
import { describeInBrowser, openPage, PHONE, TABLET } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";
import { press } from "./testing/district.js";
import { temporaryFolder, tiffin } from "./testing/processes.js";

const upload = (page, buffer: Buffer) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name: "town.osm.pbf", mimeType: "application/octet-stream", buffer });

test("`tiffin map add` leaves nothing behind when it is stopped", async () => {
  const folder = await temporaryFolder();
  const file = join(folder, "town.osm.pbf");
  await writeFile(file, townMap());
  const command = tiffin(["map", "add", file, "--data-dir", folder]);
  const versions = () => readdir(join(folder, "map"));
  await expect.poll(versions, { interval: 20, timeout: 30_000 }).toHaveLength(1);
  await command.stop("SIGINT");
  expect(await versions()).toEqual([]);
});

describeInBrowser("a city's map", () => {
  const t = useServer();
  afterAll(() => rm(t.services.config.dataDir, { recursive: true, force: true }));

  test("is added in the guide, and then a merchant and its orders are entered by address", async () => {
    const page = await openPage(`${t.url}/welcome`, { token: t.admin.token, withMap: true });
    const [main, dialog] = [page.getByRole("main"), page.getByRole("dialog")];
    await textOf(main).toContain("download.geofabrik.de");
    await expectAccessible(page);
    await upload(page, townMap());
    await press(page, "Use all that the map covers");
    await textOf(main).toMatch(/town\.osm\.pbf.*\d+ addresses.*4 corners.*© OpenStreetMap contributors/s);
    await expectAccessible(page);
    await press(page, "Create the zone");

    await press(page, "Add a merchant");
    await dialog.getByLabel("Name").fill("Bakery");
    await dialog.getByLabel("Address").fill("quarry rd 7");
    await textOf(dialog).toContain("Pinned at Quarry Road 7");
    await expectAccessible(page);
    await press(dialog, "Save");
    await dialog.waitFor({ state: "detached" });
    const { id: merchantId, zoneId, ...merchant } = await t.db.merchant.findFirstOrThrow();
    expect(merchant).toMatchObject(TOWN.house("Quarry Road", 7));

    const tablet = await openPage(`${t.url}/merchant`, {
      ...TABLET,
      token: (await t.as("MERCHANT", { merchantId })).token,
    });
    const form = tablet.getByRole("dialog");
    const pin = form.getByRole("textbox", { name: "Deliver to" });
    async function request(number: number) {
      await press(form, "Request a rider");
      await tablet.getByRole("article", { name: `Order ${number}` }).waitFor();
      return t.db.order.findFirstOrThrow({ where: { number } });
    }
    await press(tablet, "New delivery");
    await form.getByLabel("Address").fill("9 4th Avenue");
    await textOf(form.getByRole("group", { name: "Matches" })).toMatch(
      /(East|West) 4th.*(East|West) 4th.*OpenStreetMap/s,
    );
    expect(await pin.inputValue()).toBe("");
    await expectAccessible(tablet);
    await press(form, /^9 West 4th Avenue/);
    await form.getByLabel("Address").focus();
    await tablet.keyboard.press("End");
    await tablet.keyboard.type(", flat 2");
    expect(await request(1)).toMatchObject({
      ...TOWN.house("West 4th Avenue", 9),
      address: expect.stringMatching(/^9 West.*flat 2$/),
      addressUnclear: false,
    });

    await press(tablet, "New delivery");
    await form.getByLabel("Address").fill("99 Quarry Road");
    await textOf(form).toMatch(/Street only.*There is no pin yet/s);
    expect(await request(2)).toMatchObject({ addressUnclear: true });
    await textOf(tablet.getByRole("main")).toContain("No rider until its address is pinned");

    await page.goto(`${t.url}/?zone=${zoneId}`);
    await textOf(page.getByRole("option", { name: /^#2/ })).toContain("Needs a pin");
    await expectAccessible(page);
    await press(page, "Pin it");
    await textOf(dialog).toMatch(/Street only.*no rider until it has a pin/s);
    await expectAccessible(page);
    await mapIsDrawn(dialog);
    await dialog.locator("canvas").click({ position: { x: 230, y: 230 } });
    const pinned = await dialog.getByRole("textbox", { name: "Deliver to" }).inputValue();
    await press(dialog, "Save changes");
    await textOf(main).not.toContain("Address unclear");

    await press(tablet, "New delivery");
    await form.getByLabel("Address").fill("99 quarry road");
    await textOf(form).toContain("Pinned where someone put it for this address before");
    expect(await pin.inputValue()).toBe(pinned);
    await expectAccessible(tablet);
    await press(form, "Forget the remembered pin");
    await textOf(form).toMatch(/Street only.*There is no pin yet/s);

    // A pin belongs to the text that it was set for.
    await pin.fill("45.005, 9.005");
    await form.getByLabel("Address").fill("7 Quarry Road");
    await textOf(form).toContain("Pinned at 7 Quarry Road");
    await form.getByLabel("Address").fill("Hill Street");
    await press(form, /^Hill Street/);
    await form.getByLabel("Address").fill("Hill Street 40");
    await textOf(form).toMatch(/the pin has not been kept.*There is no pin yet/s);
    expect(await pin.inputValue()).toBe("");
    await expectAccessible(tablet);

    await form.getByLabel("Address").fill("geo:45.002,9.001");
    await expect.poll(() => pin.inputValue(), { timeout: 30_000 }).toBe("45.00200, 9.00100");
    expect((await request(3)).address).not.toContain("geo:");

    await press(tablet, "New delivery");
    await form.getByLabel("Address").fill("3 Mill Street");
    await textOf(form).toContain("Pinned at 3 Mill Street");
    await pin.fill("44.995, 9.005");
    await request(4);
    await press(tablet, "New delivery");
    await form.getByLabel("Address").fill("3 Mill Street");
    await textOf(form).toMatch(/far from the map’s match.*Remembered.*There is no pin yet/s);
    await expectAccessible(tablet);

    await page.goto(`${t.url}/settings/map`);
    await upload(page, Buffer.from("not a map"));
    await main.getByRole("alert").waitFor();
    await textOf(main).toMatch(/In use.*town\.osm\.pbf/s);
    await expectAccessible(page);
    await page.getByRole("link", { name: "Zone", exact: true }).click();
    await textOf(main).toContain("Travel times follow the roads of the map");
    await page.getByLabel("Use the map’s roads").uncheck();
    await page.getByLabel("Geocoding server").fill(`${t.url}/geocoder`);
    await press(page, "Save");
    await textOf(main).toContain("Travel times are by straight lines");
    expect((await t.admin.ask(`{ zone(id: "${zoneId}") { geocoderUrl geocoderKind } }`)).zone).toEqual({
      geocoderUrl: `${t.url}/geocoder`,
      geocoderKind: "NOMINATIM",
    });
    await expectAccessible(page);
  });

  test("is drawn on the customer's page, and a map of another place asks before it replaces it", async () => {
    const { config } = t.services;
    config.mapStyleUrl = undefined;
    const { trackingToken } = await t.db.order.findFirstOrThrow();
    const customer = await openPage(`${t.url}/track?token=${trackingToken}`, { ...PHONE, withMap: true });
    await textOf(customer.getByRole("main")).toContain("© OpenStreetMap contributors");
    await textOf(customer.getByRole("main")).not.toContain("No background map");
    await customer.close();

    const file = join(config.dataDir, "far.osm");
    await writeFile(file, FAR_STREET_XML);
    const command = tiffin(["map", "add", file, "--data-dir", config.dataDir], {
      DATABASE_URL: t.databaseUrl,
    });
    const page = await openPage(`${t.url}/settings/map`, { token: t.admin.token });
    await page.locator("input[type=file]").setInputFiles(file);
    await textOf(page.getByRole("dialog")).toContain("covers none of your zones");
    await expectAccessible(page);
    expect(await command.ended).toEqual({
      code: 1,
      output: expect.stringMatching(/none of the zones.*--force/),
    });
    expect((await t.services.maps.current()).fileName).toBe("town.osm.pbf");
    await press(page, "Replace the map");
    await textOf(page.getByRole("main")).toMatch(/In use.*far\.osm/s);
  });
});
