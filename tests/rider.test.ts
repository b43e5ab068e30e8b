import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { DOOR, loseSignal, openDistrict, press } from "./testing/district.js";

const LONG_POLL = { timeout: 30_000 };

describeInBrowser("the rider's phone", () => {
  const t = useServer();

  test("sends its position, announces a changed route, and takes a decline, a problem and the end of duty", async () => {
    const district = await openDistrict(t);
    const here = { lat: 4.811, lon: -75.691 };
    const page = await district.phone(here);
    const main = page.getByRole("main");
    const rider = async () =>
      (
        await t.admin.ask(`query ($id: ID!) { rider(id: $id) { onDuty at { lat lon } } }`, {
          id: district.riderId,
        })
      ).rider;
    await textOf(main).toContain("Waiting for an order");
    await expect.poll(rider, LONG_POLL).toMatchObject({ at: here });

    const declined = await district.place({ readyIn: 30 });
    await textOf(main).toMatch(/New in your route: #1.*Leave in \d+ min.*Noodle Bar.*Ready about/s);
    await press(page, "Decline");
    await press(page, "The wait is too long");
    await expectAccessible(page);
    await press(page, "Decline it");
    await expect.poll(() => district.order(declined.id, "riderId"), LONG_POLL).toEqual({ riderId: null });

    const failed = await district.place({ note: "Ring twice", customerPhone: "+57 300 555 0100" });
    await press(page, "Arrived");
    await press(page, "Picked up");
    await textOf(main).toMatch(/Carrera 8.*Ring twice/s);
    expect(await page.getByRole("link", { name: "Navigate" }).getAttribute("href")).toContain(
      `${DOOR.lat.toFixed(6)},${DOOR.lon.toFixed(6)}`,
    );
    expect(await page.getByRole("link", { name: "Call" }).getAttribute("href")).toBe("tel:+573005550100");
    await expectAccessible(page);
    await t.admin.ask(
      mutation("updateOrder", {
        orderId: failed.id,
        input: { address: "Lote 9, Vereda Alta", holdIfUnclear: true },
      }),
    );
    await textOf(main).toMatch(/new address: Lote 9.*has no pin yet/s);
    expect(await page.getByRole("link", { name: "Navigate" }).getAttribute("href")).toContain(
      "destination=Lote%209%2C%20Vereda%20Alta&",
    );
    await expectAccessible(page);
    await press(page, "Problem");
    await press(page, "Nobody answers");
    await press(page, "Report it");
    await expect
      .poll(() => district.order(failed.id, "state closeReason"), LONG_POLL)
      .toEqual({ state: "FAILED", closeReason: "Nobody answers" });

    await press(page, "Go off duty");
    await press(page.getByRole("dialog"), "Go off duty");
    await expect.poll(rider, LONG_POLL).toMatchObject({ onDuty: false });
    await press(page, "Go on duty");
    await expect.poll(rider, LONG_POLL).toMatchObject({ onDuty: true });
  });

  test("gets an order once its customer has placed the pin, and is told when a pin is an estimate", async () => {
    const district = await openDistrict(t);
    const held = await district.place({ to: null, address: "Vereda Alta", holdIfUnclear: true });
    const page = await district.tracking(held.trackingToken, {
      withMap: true,
      permissions: ["geolocation"],
      geolocation: { latitude: DOOR.lat, longitude: DOOR.lon, accuracy: 400 },
    });
    const main = page.getByRole("main");
    await page.getByRole("button", { name: "Zoom in" }).waitFor();
    await press(page, "Deliver here");
    await textOf(main).toContain("First move the map");
    await press(page, "Use my location");
    await textOf(main).toContain("only rough");
    await expectAccessible(page);
    await page.locator("canvas").press("ArrowUp");
    await textOf(main).not.toContain("only rough");
    await press(page, "Deliver here");
    await textOf(main).toContain("Move the pin");
    const { to, ...order } = await district.order(held.id, "addressUnclear pinnedByCustomer to { lat lon }");
    expect(order).toEqual({ addressUnclear: false, pinnedByCustomer: true });
    expect(to.lon).toBeCloseTo(DOOR.lon, 5);
    expect(to.lat).toBeGreaterThan(DOOR.lat);

    await page.context().setGeolocation({ latitude: DOOR.lat, longitude: DOOR.lon, accuracy: 10 });
    await press(page, "Move the pin");
    await page.getByRole("button", { name: "Zoom in" }).waitFor();
    await press(page, "Use my location");
    await textOf(main).toContain("where you are now");
    await press(page, "Deliver here");
    await textOf(main).toContain("Move the pin");
    expect(await district.order(held.id, "to { lat lon }")).toEqual({ to: DOOR });

    const input = { to: DOOR, doorEstimated: true };
    await t.admin.ask(mutation("updateOrder", { orderId: held.id, input }));
    await district.settle();
    const phone = await district.phone();
    await press(phone, "Arrived");
    await press(phone, "Picked up");
    await textOf(phone.getByRole("main")).toContain("The pin is an estimate");
    await textOf(main).not.toContain("Move the pin");
  });

  test("keeps taps made with no signal, through a reload, and sends them with their real times though its clock is slow", async () => {
    const district = await openDistrict(t);
    const { id } = await district.place();
    const { page, after, setDeviceClock } = await loseSignal(t, district.phone, "Noodle Bar", 120);
    for (const [minute, tap] of [
      [2, "Arrived"],
      [9, "Picked up"],
      [14, "Arrived"],
      [16, "Delivered"],
    ] as const) {
      await setDeviceClock(minute);
      if (minute === 14) await page.reload();
      await press(page, tap);
    }
    await textOf(page.getByRole("banner")).toContain("4 taps to send");
    expect(await district.order(id, "pickedUpAt")).toEqual({ pickedUpAt: null });

    t.clock.set(after(25));
    await setDeviceClock(25);
    await t.settled();
    await page.context().setOffline(false);
    await expect
      .poll(() => district.order(id, "state riderArrivedAt pickedUpAt deliveredAt"), LONG_POLL)
      .toEqual({
        state: "DELIVERED",
        riderArrivedAt: after(2).toISOString(),
        pickedUpAt: after(9).toISOString(),
        deliveredAt: after(16).toISOString(),
      });
    await textOf(page.getByRole("banner")).not.toContain("to send");
  });

  test("sets Traccar Client up with one link, which a dispatcher shows as a QR code", async () => {
    const district = await openDistrict(t);
    const page = await district.phone();
    await press(page, "Set up a tracker app");
    await press(page, "Make a link");
    const link = new URL(
      await page.getByRole("link", { name: "Set up Traccar Client" }).getAttribute("href"),
    );
    const url = await page.getByRole("textbox", { name: "Your tracker link" }).inputValue();
    const settings = {
      accuracy: "high",
      distance: "0",
      interval: "30",
      heartbeat: "60",
      stop_detection: "false",
    };
    expect([link.protocol, link.host]).toEqual(["org.traccar.client:", "config"]);
    expect(Object.fromEntries(link.searchParams)).toEqual({ url, ...settings });
    expect(await page.getByRole("img", { name: /QR code/ }).count()).toBe(0);
    await expectAccessible(page);

    const desk = await district.desk(`/rider?id=${district.riderId}`);
    await press(desk, "Account and theme");
    await desk.getByRole("menuitem", { name: "Tracker app" }).click();
    await press(desk, "Make a link");
    await desk.getByRole("img", { name: /QR code/ }).waitFor();
    const scanned = new URL(await desk.getByRole("textbox", { name: "Your tracker link" }).inputValue());
    expect(Object.fromEntries(scanned.searchParams)).toEqual(settings);
    expect((await fetch(scanned.origin + scanned.pathname)).status).toBe(200);
    await expectAccessible(desk);
  });

  test("works with no position: takes part of a pickup, and goes on when a late tap is refused", async () => {
    const district = await openDistrict(t);
    const { zoneId, riderId } = district;
    const page = await district.phone(null);
    const main = page.getByRole("main");
    await textOf(main).toContain("dispatch goes by your taps");
    const [taken, left] = [await district.place({ readyIn: 30 }), await district.place({ readyIn: 30 })];
    await textOf(main).toMatch(/Pick up 2 orders/i);
    await press(page, "Arrived");
    await page.getByLabel("Take order 2").uncheck();
    await press(page, "Picked up 1 of 2");
    await expect.poll(() => district.order(taken.id, "state"), LONG_POLL).toEqual({ state: "PICKED_UP" });
    expect(await district.order(left.id, "pickedUpAt riderId")).toEqual({ pickedUpAt: null, riderId });

    await page.context().setOffline(true);
    await press(page, "Picked up");
    await t.admin.ask(mutation("cancelOrder", { orderId: left.id }));
    await page.context().setOffline(false);
    await textOf(main).toMatch(/#2 was cancelled. Do not deliver it.*Not accepted.*Picked up #2.*Carrera 8/s);
    await press(page, "Got it");
    await textOf(main).not.toMatch(/Do not deliver it|You picked up #2/);
    const alerts = (await district.desk("/")).getByRole("region", { name: "Needs you" });
    await press(alerts, "Dealt with");
    await textOf(alerts).not.toContain("no longer theirs");

    await t.admin.ask(mutation("updateZone", { zoneId, input: { settings: { staleMinutes: 5 } } }));
    await t.admin.ask(mutation("reportPosition", { riderId, position: DOOR }));
    // Longer than the ride to the door explains.
    t.clock.advance(36);
    await textOf(main).toContain("No new orders: your position has stopped");
  });
});
