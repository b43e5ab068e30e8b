import { expect, onTestFinished, test } from "vitest";
import { dailyTimes, storeHistory } from "../apps/server/src/services/shifts/testing/history.js";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, mapIsDrawn, textOf } from "./testing/checks.js";
import { HOSTILE, openDistrict, press } from "./testing/district.js";

describeInBrowser("settings", () => {
  const t = useServer();

  test("a zone's settings are checked as they are typed, and saved, and its outline is drawn", async () => {
    const district = await openDistrict(t);
    const page = await district.desk("/settings/zone", "DISPATCHER", { withMap: true });
    const main = page.getByRole("main");
    const margin = page.getByLabel("Margin", { exact: true });
    await margin.fill("soon");
    await textOf(main).toContain("Write a number");
    await margin.fill("500");
    await textOf(main).toContain("more than the promise's margin of 500");
    await margin.fill("12,5");

    await page.getByLabel("Search method").selectOption("CLUSTER_GA");
    await press(page, "Add peak hours");
    await page.getByLabel("w at peak", { exact: true }).fill("7");
    await page.getByLabel("w at peak", { exact: true }).and(page.locator("[aria-invalid=true]")).waitFor();
    expect(await page.getByRole("button", { name: "Save" }).isDisabled()).toBe(true);
    await expectAccessible(page);
    await page.getByLabel("w at peak", { exact: true }).fill("0.8");
    await page.getByLabel("Move idle riders").check();
    await press(page, "Save");
    await page.getByRole("button", { name: "Discard" }).waitFor({ state: "hidden" });

    const { zone } = await t.admin.ask(
      `query ($id: ID!) { zone(id: $id) { settings { dueMinutes algorithm moveIdleRiders peakHours { from to } peakParameters { name value } } } }`,
      { id: district.zoneId },
    );
    expect(zone.settings).toEqual({
      dueMinutes: 12.5,
      algorithm: "CLUSTER_GA",
      moveIdleRiders: true,
      peakHours: [{ from: 690, to: 840 }],
      peakParameters: [{ name: "w", value: 0.8 }],
    });

    const dialog = page.getByRole("dialog");
    await press(page, "Redraw the area");
    await dialog.getByText("Draw the outline").click();
    await mapIsDrawn(dialog);
    const map = dialog.locator("canvas");
    const { width, height } = (await map.boundingBox())!;
    for (const [x, y] of [
      [0.5, 0.15],
      [0.8, 0.8],
      [0.2, 0.8],
    ] as const)
      await map.click({ position: { x: x * width, y: y * height } });
    await textOf(dialog).toContain("3 corners");
    await press(dialog, "Save the area");
    await dialog.waitFor({ state: "hidden" });
    expect((await t.db.zone.findUniqueOrThrow({ where: { id: district.zoneId } })).area).toHaveLength(3);
  });

  test("a browser with other time zone rules shows the server's times, and tells an admin", async () => {
    const district = await openDistrict(t, { timeZone: "America/Vancouver" });
    const page = await district.desk("/settings/riders", "ADMIN");
    await textOf(page.getByRole("main")).toContain("Rider 12");
    await page.addInitScript(() => {
      Intl.DateTimeFormat = new Proxy(Intl.DateTimeFormat, {
        construct: (Format, [locale, options]) =>
          new Format(
            locale,
            options?.timeZone === "America/Vancouver" ? { ...options, timeZone: "Etc/GMT+5" } : options,
          ),
      });
    });
    await page.reload();
    const dialog = page.getByRole("dialog");
    await press(page, "Actions for Rider 12");
    await page.getByRole("menuitem", { name: "Shifts" }).click();
    await press(dialog, "Add");
    await textOf(dialog).toMatch(/10 Mar.{1,4}11:00 to 15:00/s);
    const shift = await t.db.shift.findFirstOrThrow({ where: { riderId: district.riderId } });
    expect(shift.startsAt).toEqual(new Date("2026-03-10T18:00:00Z"));
    await press(dialog, "Done");

    const warning = page.getByRole("status").filter({ hasText: "time zone rules" });
    await textOf(warning).toMatch(/Vancouver at UTC−7.*browser at UTC−5/s);
    await expectAccessible(page);
    await press(warning, "Dismiss");
    await page.reload();
    await textOf(page.getByRole("main")).toContain("Rider 12");
    expect(await warning.count()).toBe(0);
  });

  test("distances are in the unit of the zone's country, unless a person chooses", async () => {
    const district = await openDistrict(t, { timeZone: "America/Chicago" });
    const rules = { feeRule: { base: 300, bands: [{ overKm: 3, extra: 100 }] } };
    await t.admin.ask(mutation("setMoneyRules", { zoneId: district.zoneId, input: rules }));
    const page = await district.desk("/settings/money", "ADMIN");
    const bands = page.getByLabel("Further than");
    await expect.poll(() => bands.inputValue(), { timeout: 30_000 }).toBe("1.86");
    await press(page, "Add a distance band");
    await bands.last().fill("5");
    await page.getByLabel("Adds").last().fill("2");
    await page.getByLabel("For each km").fill("0.50");
    await textOf(page.getByRole("main")).toMatch(/Further than\s+mi\b.*About \D*0\.80 a mile/s);
    await expectAccessible(page);
    await press(page, "Save");
    await page.getByText("Saved", { exact: true }).waitFor();

    await press(page, "Account and theme");
    await expectAccessible(page);
    await page.getByRole("menuitemradio", { name: "Kilometres" }).click();
    await expect.poll(() => bands.first().inputValue(), { timeout: 30_000 }).toBe("3");
    expect(await bands.last().inputValue()).toBe("8.04672");
  });

  test("a dispatcher plans the week from a proposal, and a rider takes an open shift", async () => {
    const district = await openDistrict(t);
    const { zoneId, riderId } = district;
    // Only Fridays have orders, which keeps the simulation short.
    const fridays = ["02-27", "03-06"].flatMap((day) => dailyTimes(`2026-${day}T23:00Z`, 1, 16, 7));
    await storeHistory(t, district, fridays);
    await t.admin.ask(
      mutation("createShift", { riderId, startsAt: "2026-03-10T16:00:00Z", endsAt: "2026-03-10T20:00:00Z" }),
    );
    const page = await district.desk("/shifts?week=2026-03-16");
    const [main, dialog] = [page.getByRole("main"), page.getByRole("dialog")];
    const friday = page.getByRole("region", { name: /20 Mar/ });
    await textOf(friday).toMatch(/16 orders.*18:\d\d–20:\d\d: \d short/s);
    await press(page, "Copy last week");
    await textOf(main).toContain("1 shift was added.");
    await press(page, "Rider 12 11:00–15:00");
    await dialog.getByLabel("To", { exact: true }).fill("16:00");
    await press(dialog, "Save");
    await textOf(page.getByRole("region", { name: /17 Mar/ })).toContain("11:00–16:00");

    await press(page, "Propose shifts");
    await dialog.getByLabel("Riders’ hours").fill("9");
    await press(dialog, "Propose");
    await textOf(main).toContain("Proposal for 9 h");
    await page.reload();
    await textOf(page.getByRole("table")).toMatch(/Present rota\s+5 h\s+0.0%.*Proposal\s+9 h/s);
    await expectAccessible(page);
    await press(page, "Turn into open shifts");
    await press(dialog, "Open the shifts");
    await textOf(friday).toContain("Open");
    const opened = await t.db.openShift.count({ where: { zoneId } });

    const phone = await district.phone();
    const shifts = phone.getByRole("dialog");
    await press(phone, "Shifts");
    await shifts.getByRole("button", { name: /^Take/ }).first().click();
    await press(shifts, "Take it");
    await textOf(shifts.getByRole("region", { name: "Your shifts" })).toMatch(/17 Mar.*20 Mar/s);
    expect(await t.db.openShift.count({ where: { zoneId } })).toBe(opened - 1);
    await phone.context().setOffline(true);
    await textOf(shifts).toMatch(/No signal.*20 Mar/s);
    await expectAccessible(phone);

    await page.reload();
    await press(friday, /^Rider 12/);
    await press(dialog, "Remove");
    await textOf(friday).not.toContain("Rider 12");
  });

  test("an admin plans shifts, and gives and ends access", async () => {
    const district = await openDistrict(t);
    const page = await district.desk("/settings/riders", "ADMIN");
    const dialog = page.getByRole("dialog");
    await press(page, "Actions for Rider 12");
    await page.getByRole("menuitem", { name: "Shifts" }).click();
    await dialog.getByLabel("Days in a row").fill("2");
    await press(dialog, "Add");
    await textOf(dialog).toMatch(/10 Mar.{1,4}11:00 to 15:00.*11 Mar/s);
    await expectAccessible(page);
    await press(dialog, "Done");
    const { id: riderId } = await t.db.rider.findFirstOrThrow({ where: { zoneId: district.zoneId } });
    const phone = await t.as("RIDER", { riderId });
    await press(page, "Actions for Rider 12");
    await page.getByRole("menuitem", { name: "Sign out now" }).click();
    await expectAccessible(page);
    await press(dialog, "Sign out now");
    await dialog.waitFor({ state: "hidden" });
    expect(await phone.ask("{ viewer { id } }")).toEqual({ viewer: null });
    await press(page, "Actions for Rider 12");
    await page.getByRole("menuitem", { name: "Archive" }).click();
    await press(dialog, "Archive");
    await textOf(page.getByRole("main")).toContain("No rider yet");

    await page.getByRole("link", { name: "API keys" }).click();
    await press(page, "Make a key");
    await dialog.getByLabel("Name").fill(HOSTILE);
    await press(dialog, "Make the key");
    const shop = t.client(await dialog.getByLabel("API key", { exact: true }).inputValue());
    expect(await shop.ask("{ viewer { role zoneIds } }")).toEqual({
      viewer: { role: "ORDERING", zoneIds: [district.zoneId] },
    });
    await press(dialog, "Done");
    await press(page, `Revoke ${HOSTILE}`);
    await press(dialog, "Revoke");
    await page.getByText(HOSTILE, { exact: true }).waitFor({ state: "hidden" });
    expect(await shop.refusal("{ zones { id } }")).toMatchObject({ code: "UNAUTHENTICATED" });

    await page.getByRole("link", { name: "People" }).click();
    await press(page, "Invite a colleague");
    await dialog.getByLabel("Name").fill("Night desk");
    await press(dialog, "Make their link");
    await press(dialog, "Done");
    await textOf(page.getByRole("row", { name: /Night desk/ })).toMatch(/Dispatcher.*Every zone.*Invited/s);
    await expectAccessible(page);
    await press(page, "Actions for Night desk");
    await page.getByRole("menuitem", { name: "Remove" }).click();
    await press(dialog, "Remove");
    await page.getByText("Night desk", { exact: true }).waitFor({ state: "hidden" });
    expect(await t.db.account.count({ where: { name: "Night desk" } })).toBe(0);
  });

  test("an admin is warned when backups have stopped, and sees the last good one and the cause", async () => {
    const district = await openDistrict(t);
    const [madeAt, failedAt] = [new Date(+t.clock.now() - 2 * 86_400_000), t.clock.now()];
    const file = "/var/lib/tiffin/backups/daily-2026-03-08T040712Z.tiffin.gz";
    const failure = "ENOSPC: no space left on device, write";
    await t.db.backupRecord.create({ data: { id: 1, madeAt, file, bytes: 12_340_000, failedAt, failure } });
    t.services.config.backupKeep = 7;
    onTestFinished(() => void (t.services.config.backupKeep = 0));

    const page = await district.desk("/settings/keys", "ADMIN");
    await page.getByRole("link", { name: "See why" }).click();
    await textOf(page.getByRole("main")).toMatch(
      /8 Mar.*daily-2026-03-08.*12\.34 MB.*no space left.*newest 7/s,
    );
    await expectAccessible(page);
  });
});
