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
  async function needing(proofOfDelivery, input = {}) {
    const district = await openDistrict(t);
    await t.admin.ask(
      mutation("updateZone", { zoneId: district.zoneId, input: { settings: { proofOfDelivery } } }),
    );
    return { district, order: await district.place(input) };
  }

  /** The rider is at the door of an order that needs a PIN and 18.50 in cash. */
  async function atTheDoor() {
    const { district, order } = await needing("PIN", { cashToCollect: 1850 });
    const [{ riderId }, orderId] = [district, order.id];
    await t.admin.ask(mutation("reportPickedUp", { riderId, orderIds: [orderId] }));
    await t.admin.ask(mutation("reportArrived", { riderId, orderId, kind: "DROPOFF" }));
    const pin = (await t.db.order.findUniqueOrThrow({ where: { id: orderId } })).deliveryPin!;
    const expectOrder = (fields) =>
      expect.poll(() => district.order(orderId, Object.keys(fields).join()), LONG_POLL).toEqual(fields);
    return { district, orderId, pin, wrongPin: pin === "0000" ? "1111" : "0000", expectOrder };
  }

  test("the cash follows the kitchen's change until it is typed, and outlasts a wrong PIN", async () => {
    const { district, orderId, pin, wrongPin, expectOrder } = await atTheDoor();
    const page = await district.phone();
    const dialog = page.getByRole("dialog");
    const [cash, pinField] = [page.getByLabel("Cash taken"), page.getByLabel("Customer’s PIN")];
    const askFor = (cashToCollect) =>
      t.admin.ask(mutation("updateOrder", { orderId, input: { cashToCollect } }));
    await tap(page, "Delivered");
    await askFor(2200);
    await textOf(dialog).toMatch(/changed from \D*18\.50 to \D*22\.00/);
    expect(await cash.inputValue()).toBe("22.00");
    await cash.fill("30");
    await askFor(2500);
    await textOf(dialog).toMatch(/to \D*25\.00/);

    await pinField.fill("12");
    expect(await dialog.getByRole("button", { name: "Confirm" }).isDisabled()).toBe(true);
    await pinField.fill(wrongPin);
    await tap(page, "Confirm");
    await textOf(dialog).toMatch(/not the customer's PIN.*4 tries/s);
    expect(await cash.inputValue()).toBe("30");
    await expectAccessible(page);
    await pinField.fill(pin);
    await tap(page, "Confirm");
    await expectOrder({ state: "DELIVERED", cashCollected: 3000 });
    await textOf(page.getByRole("main")).toContain("You delivered #1");
    await textOf(page.getByRole("main")).not.toContain("Not accepted");
  });

  test("with no signal a PIN is not yet checked, signing out warns, and a refusal reaches the dispatcher", async () => {
    const { district, orderId, wrongPin, expectOrder } = await atTheDoor();
    const { page } = await loseSignal(t, district.phone, "At the door");
    const main = page.getByRole("main");
    await tap(page, "Delivered");
    await page.getByLabel("Customer’s PIN").fill(wrongPin);
    await page.getByLabel("Cash taken").fill("20");
    await tap(page, "Confirm");
    await textOf(main).toContain("The PIN for #1 is not yet checked");
    expect(await main.innerText()).not.toContain("You delivered");
    await expectAccessible(page);

    await tap(page, "Account and theme");
    await page.getByRole("menuitem", { name: "Sign out" }).tap();
    await textOf(page.getByRole("dialog")).toMatch(/1 tap has not been sent.*You have no password/s);
    await expectAccessible(page);
    await tap(page, "Go back");

    await page.context().setOffline(false);
    await textOf(main).toMatch(/Not accepted.*not the customer's PIN. The dispatcher has been told/s);
    await expectAccessible(page);
    const { board } = await t.admin.ask(
      `{ board(zoneId: "${district.zoneId}") { alerts { kind orderId } } }`,
    );
    expect(board.alerts).toContainEqual({ kind: "REPORT_REJECTED", orderId });
    await page.reload();
    await tap(page, "Delivered");
    expect(await page.getByLabel("Cash taken").inputValue()).toBe("20");
    await tap(page, "Go back");
    await t.admin.ask(mutation("updateOrder", { orderId, input: { cashToCollect: 500 } }));
    await textOf(main).toContain("5.00");
    await tap(page, "Delivered");
    expect(await page.getByLabel("Cash taken").inputValue()).toBe("5.00");

    await t.admin.ask(
      mutation("reportDelivered", { riderId: district.riderId, orderId, noProofReason: "Phoned" }),
    );
    await expectOrder({ state: "DELIVERED", cashCollected: 2000 });
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    await textOf(main).not.toMatch(/Not accepted|Undo/);
  });

  test("a double tap confirms no cash, an Undo with no signal keeps its time, and cancelled food is named", async () => {
    const { district, order } = await needing("NONE", { cashToCollect: 1850 });
    const [{ riderId }, orderId] = [district, order.id];
    await t.admin.ask(mutation("reportArrived", { riderId, orderId, kind: "PICKUP" }));
    const { page, after, setDeviceClock } = await loseSignal(t, district.phone, "Noodle Bar", 120);
    const main = page.getByRole("main");
    await tap(page, "Picked up");
    await setDeviceClock(1);
    for (const name of ["Undo", "Arrived", "Picked up", "Arrived"]) await tap(page, name);
    const delivered = page.getByRole("button", { name: "Delivered" });
    await delivered.tap({ trial: true });
    await delivered.evaluate(async (button) => {
      button.click();
      await new Promise((resolve) => setTimeout(resolve));
      button.ownerDocument.querySelector("[role=dialog] [type=submit]").click();
    });
    await tap(page, "Go back");

    t.clock.set(after(2));
    await setDeviceClock(2);
    await page.context().setOffline(false);
    await expect
      .poll(() => page.evaluate((key) => localStorage[key], `tiffin.taps.${riderId}`), LONG_POLL)
      .toBe("[]");
    expect((await district.order(orderId, "events { type at }")).events).toContainEqual({
      type: "ORDER_REPORT_UNDONE",
      at: after(1).toISOString(),
    });
    await textOf(main).toContain("You picked up #1");
    await t.admin.ask(mutation("cancelOrder", { orderId }));
    await textOf(main).toContain("#1 was cancelled. Do not deliver it.");
    expect(await main.innerText()).not.toMatch(/No longer yours|Undo/);
    await expectAccessible(page);
  });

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
    expect(await main.innerText()).not.toContain("Waiting for an order");
    await expectAccessible(page);
    await tap(page, "Account and theme");
    await textOf(page.getByRole("menu")).not.toContain("Take a break");
  });
});
