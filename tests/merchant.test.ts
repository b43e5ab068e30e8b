import { expect, test, vi } from "vitest";
import { minutesBetween, mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { DOOR, loseSignal, onTheClock, openDistrict, press } from "./testing/district.js";

const LONG_POLL = { timeout: 30_000 };

describeInBrowser("the merchant's tablet", () => {
  const t = useServer();

  test("rings for orders, lists them as they should be cooked, and takes reports with undo", async () => {
    const district = await openDistrict(t);
    const page = await district.tablet();
    await page.getByText("Nothing to cook").click();
    await page.evaluate(
      `window.notes = 0; OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => { window.notes++ }`,
    );
    await page.getByRole("button", { name: "Turn sound on" }).waitFor({ state: "hidden" });

    const slow = await district.place({ readyIn: 45 });
    const urgent = await district.place({ readyIn: 8 });
    await expect
      .poll(() => page.getByRole("heading", { level: 3 }).allInnerTexts(), LONG_POLL)
      .toEqual(["#2", "#1"]);
    expect(await page.evaluate("window.notes")).toBeGreaterThan(0);
    const ticket = page.getByRole("article", { name: "Order 2" });
    await textOf(ticket).toMatch(/Rider 12\s+(in \d+ min|arriving)/);
    await expectAccessible(page);

    await press(ticket, "Preparing");
    await textOf(ticket.locator("header")).toContain("Preparing");
    await press(ticket, "+10 min");
    await textOf(ticket).toContain("(+10)");
    await expect
      .poll(() => district.order(urgent.id, "delayMinutes"), LONG_POLL)
      .toEqual({ delayMinutes: 10 });
    await textOf(ticket).toContain(
      onTheClock((await district.order(urgent.id, "quotedReadyAt")).quotedReadyAt),
    );
    await press(ticket, "Undo");
    await textOf(ticket).not.toContain("(+10)");

    await press(ticket, "Ready");
    await press(page.getByRole("region", { name: "Waiting for a rider" }), "Undo");
    await textOf(page.getByRole("region", { name: "To cook" })).toContain("#2");
    await expect
      .poll(() => district.order(urgent.id, "kitchenState delayMinutes events { type }"), LONG_POLL)
      .toMatchObject({
        kitchenState: "PREPARING",
        delayMinutes: 0,
        events: expect.arrayContaining([{ type: "ORDER_READY" }]),
      });

    await t.admin.ask(`mutation ($id: ID!) { cancelOrder(orderId: $id) { id } }`, { id: slow.id });
    await textOf(page.getByRole("alert").first()).toContain("Cancelled: #1");
    await page.reload();
    await textOf(page.getByRole("alert").first()).toContain("Cancelled: #1");
  });

  test("asks for Almost ready when the rider has to leave, and shows when its own driver is back", async () => {
    const district = await openDistrict(t);
    const { riderId, merchantId } = district;
    await t.admin.ask(mutation("updateRider", { riderId, input: { ownMerchantId: merchantId } }));
    const { id } = await district.place({ readyIn: 30 });
    const page = await district.tablet();
    const [ticket, drivers] = [page.getByRole("article"), page.getByRole("region", { name: "Your drivers" })];
    await textOf(drivers).toMatch(/Rider 12\s+Here/);
    await press(ticket, "Preparing");
    await press(ticket, "Almost ready");
    await textOf(ticket.locator("header")).toContain("Almost ready");
    await expect
      .poll(() => district.order(id, "almostReadyAt"), LONG_POLL)
      .not.toEqual({ almostReadyAt: null });
    await press(ticket, "Undo");
    await expect.poll(() => district.order(id, "almostReadyAt"), LONG_POLL).toEqual({ almostReadyAt: null });
    await textOf(ticket.locator("header")).toContain("Preparing");

    await t.admin.ask(mutation("reportPickedUp", { riderId, orderIds: [id] }));
    await t.admin.ask(mutation("reportDelivered", { riderId, orderId: id }));
    await textOf(drivers).toMatch(/Back in \d+ min/);
    const phone = await district.phone(null);
    await textOf(phone.getByRole("main")).toMatch(/Head back.*Noodle Bar/s);
    await expectAccessible(phone);

    await t.admin.ask(mutation("updateRider", { riderId, input: { ownMerchantId: null } }));
    const next = await district.place({ readyIn: 30 });
    await textOf(ticket).toContain("Rider 12");
    expect(await ticket.innerText()).not.toContain("has to leave soon");
    const { riderLeavesAt } = await district.order(next.id, "riderLeavesAt");
    t.clock.advance(minutesBetween(t.clock.now(), riderLeavesAt) - 2);
    await t.settled();
    await page.reload();
    await textOf(ticket.getByRole("status")).toContain("Rider 12 has to leave soon");
    await expectAccessible(page);
    await press(ticket.getByRole("status"), "Almost ready");
    await textOf(ticket).not.toContain("has to leave soon");
    await page.getByText("Your record").click();
    await textOf(page.getByRole("main")).toContain("Saved by Almost ready");
    await expectAccessible(page);
  });

  test("sets aside a tap on which the server keeps failing, sends the rest, and retries or discards it", async () => {
    const district = await openDistrict(t);
    const orders = [await district.place(), await district.place(), await district.place()];
    const states = () =>
      Promise.all(orders.map(async ({ id }) => (await district.order(id, "kitchenState")).kitchenState));
    const page = await district.tablet();
    await page.clock.install();
    await page.reload();
    const main = page.getByRole("main");
    const tap = (number, name) => press(page.getByRole("article", { name: `Order ${number}` }), name);
    const setAside = () =>
      expect
        .poll(() => page.clock.fastForward(5000).then(() => main.innerText()), LONG_POLL)
        .toContain("Not recorded");
    // The test server prints the errors that this causes.
    vi.spyOn(console, "error").mockImplementation(() => {});
    await t.db.$executeRawUnsafe(
      `ALTER TABLE "Order" ADD CONSTRAINT never_ready CHECK ("kitchenState" <> 'READY') NOT VALID`,
    );

    await tap(3, "Ready");
    await setAside();
    await press(page, "Discard");
    await tap(1, "Ready");
    await tap(2, "Preparing");
    await setAside();
    await expect.poll(states, LONG_POLL).toEqual(["RECEIVED", "PREPARING", "RECEIVED"]);
    await page.reload();
    await textOf(main).toMatch(/Not recorded: Ready #1 at \d\d:\d\d\./);
    await expectAccessible(page);

    await t.db.$executeRawUnsafe(`ALTER TABLE "Order" DROP CONSTRAINT never_ready`);
    await press(page, "Try again");
    await expect.poll(states, LONG_POLL).toEqual(["READY", "PREPARING", "RECEIVED"]);
    await textOf(main).not.toContain("Not recorded");
  });

  test("on a device that needs a tap first, a tap keeps the screen on and lets it ring when silenced", async () => {
    const page = await (await openDistrict(t)).tablet();
    // These stand in for WebKit's behaviour, which Chromium does not have.
    await page.addInitScript(`
      window.locks = [];
      navigator.audioSession = { type: "auto" };
      navigator.wakeLock.request = async () => {
        if (!window.event?.isTrusted || window.event.type !== "click") throw new DOMException("", "NotAllowedError");
        locks.push({ released: false });
        return locks.at(-1);
      };`);
    await page.reload();
    for (let taps = 0; taps < 2; taps++) await page.getByText("Nothing to cook").click();
    expect(await page.evaluate("[locks.length, navigator.audioSession.type]")).toEqual([1, "playback"]);
    await page.evaluate("locks[0].released = true");
    await page.getByText("Nothing to cook").click();
    expect(await page.evaluate("locks.length")).toBe(2);
  });

  test("keeps taps made with no signal, through a reload, and sends them with their real times", async () => {
    const district = await openDistrict(t);
    const { id } = await district.place();
    const { page, after, setDeviceClock } = await loseSignal(t, district.tablet, "#1");
    const ticket = page.getByRole("article", { name: "Order 1" });
    for (const [minute, tap, shown] of [
      [1, "Preparing", "Preparing"],
      [2, "+10 min", "(+10)"],
      [3, "Undo", /Ready by \S+$/],
      [4, "+5 min", "(+5)"],
      [12, "Ready", "since"],
    ] as const) {
      await setDeviceClock(minute);
      if (minute === 12) await page.reload();
      await press(ticket, tap);
      await textOf(ticket.locator("header")).toMatch(shown);
    }
    await textOf(page.getByRole("banner")).toContain("5 taps to send");

    t.clock.set(after(20));
    await setDeviceClock(20);
    await t.settled();
    await page.context().setOffline(false);
    await expect
      .poll(() => district.order(id, "delayMinutes readyAt"), LONG_POLL)
      .toEqual({ delayMinutes: 5, readyAt: after(12).toISOString() });
    const { events } = await district.order(id, "events { type at }");
    expect(events.filter(({ type }) => /PREPARING|READY|UNDONE/.test(type)).map(({ at }) => at)).toEqual(
      [1, 2, 3, 4, 12].map((minute) => after(minute).toISOString()),
    );
  });

  test("a pause turns new orders away, and a kitchen that is past its history is offered busy mode", async () => {
    const district = await openDistrict(t);
    const page = await district.tablet();
    await press(page, "Kitchen mode: Open");
    await expectAccessible(page);
    await press(page, "Pause");
    await textOf(page.getByRole("main")).toContain("Paused until 04:00");
    await press(page, "Kitchen mode: Paused");
    await press(page, "Until I change it");
    await press(page, "Pause");
    await textOf(page.getByRole("main")).toContain("Paused.");
    t.clock.advance(4 * 60);
    await textOf(page.getByRole("main")).toContain("Did you mean to leave it on?");
    await textOf((await district.desk("/")).getByRole("region", { name: "Needs you" })).toMatch(
      /Still busy or paused.*Open as usual/s,
    );
    await expect(district.place()).rejects.toThrow(/Noodle Bar/);

    await press(page, "Open as usual");
    await page.getByRole("button", { name: "Kitchen mode: Open" }).waitFor();
    const input = { merchantId: district.merchantId, to: DOOR };
    const place = () => t.admin.ask(mutation("placeOrder", { input }, "id"));
    for (let past = 0; past < 12; past++) {
      const orderId = (await place()).result.id;
      t.clock.advance(8);
      for (const field of ["reportReady", "cancelOrder"]) await t.admin.ask(mutation(field, { orderId }));
    }
    for (let inHand = 0; inHand < 4; inHand++) await place();
    await textOf(page.getByRole("main")).toContain("4 orders in the kitchen");
    await press(page, "Go busy: +10 min");
    await textOf(page.getByRole("main")).toMatch(/Busy until .*New orders get 10 more minutes/);
    await textOf(page.getByRole("main")).not.toContain("orders in the kitchen");
  });
});
