import sharp from "sharp";
import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { loseSignal, openDistrict, press } from "./testing/district.js";

const LONG_POLL = { timeout: 30_000 };
const tap = (page, name) => page.getByRole("button", { name, exact: true }).tap();

describeInBrowser("at the door", () => {
  const t = useServer();
  async function needing(proofOfDelivery) {
    const district = await openDistrict(t);
    await t.admin.ask(
      mutation("updateZone", { zoneId: district.zoneId, input: { settings: { proofOfDelivery } } }),
    );
    return { district, order: await district.place() };
  }

  test("a photo that is taken with no signal is shrunk, kept through a reload, sent later and seen by the dispatcher", async () => {
    const { district, order } = await needing("PHOTO");
    const { page } = await loseSignal(t, district.phone, "Noodle Bar");
    for (const name of ["Arrived", "Picked up", "Arrived", "Delivered"]) await tap(page, name);
    const buffer = await sharp({ create: { width: 4000, height: 3000, channels: 3, background: "teal" } })
      .withExif({ IFD0: { Make: "A camera" } })
      .jpeg()
      .toBuffer();
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "door.jpg", mimeType: "image/jpeg", buffer });
    await page.getByRole("img", { name: "Proof of delivery" }).waitFor();
    await expectAccessible(page);
    await tap(page, "Confirm");
    await page.reload();
    await textOf(page.getByRole("banner")).toContain("4 taps to send");
    expect(await district.order(order.id, "deliveredAt")).toEqual({ deliveredAt: null });

    await page.context().setOffline(false);
    await expect.poll(() => district.order(order.id, "state"), LONG_POLL).toEqual({ state: "DELIVERED" });
    const desk = await district.desk(`/order?id=${order.id}`);
    await press(desk, "Photo");
    const source = await desk.getByRole("img", { name: "Photo" }).getAttribute("src");
    const { width, exif } = await sharp(Buffer.from(source!.split(",")[1]!, "base64")).metadata();
    expect(width).toBeLessThan(2000);
    expect(exif).toBeUndefined();
    await expectAccessible(desk);
  });

  test("a signature is drawn, a wrong Delivered is undone, and a break is taken", async () => {
    const { district, order } = await needing("SIGNATURE");
    const page = await district.phone();
    const main = page.getByRole("main");
    const reaches = (state) =>
      expect.poll(() => district.order(order.id, "state"), LONG_POLL).toEqual({ state });
    for (const name of ["Arrived", "Picked up", "Arrived", "Delivered"]) await tap(page, name);
    const pad = page.getByRole("img", { name: "Signature" });
    await pad.dragTo(pad, { sourcePosition: { x: 30, y: 30 }, targetPosition: { x: 200, y: 90 } });
    await expectAccessible(page);
    await tap(page, "Confirm");
    await reaches("DELIVERED");
    await tap(page, "Undo");
    await reaches("PICKED_UP");

    await tap(page, "Account and theme");
    await page.getByRole("menuitem", { name: "Take a break" }).tap();
    await tap(page, "15 min");
    await textOf(main).toContain("Your break of 15 min begins after this route");
    await expectAccessible(page);
    for (const name of ["Arrived", "Delivered"]) await tap(page, name);
    await page.getByLabel("I cannot get this proof").check();
    await page.getByLabel("Why not?").fill("Left with the porter");
    await tap(page, "Confirm");
    await reaches("DELIVERED");
    await textOf(main).toMatch(/On a break until \d\d:\d\d/);
  });
});
