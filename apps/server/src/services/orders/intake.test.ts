import { DateTime } from "luxon";
import { describe, expect, test } from "vitest";
import { WEEKDAYS } from "../../domain/opening-hours.js";
import { km, minutesBetween, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { requireZone } from "../../store/loaders.js";
import { wooOrder } from "../shops/testing/orders.js";
import { connectShop, DOOR } from "../shops/testing/shop.js";
import { placeOrders, refusalsOf } from "./place-order.js";

const t = useServer();
const QUOTE = "servable reason message opensAt kitchenFreeAt eta";
const daily = (from, to) => WEEKDAYS.map((day) => ({ day, from, to }));
const local = () => DateTime.fromJSDate(t.clock.now(), { zone: "Europe/Rome" });
const today = (hour, minute = 0) => local().startOf("day").set({ hour, minute }).toJSDate();
/** Moves the clock to this hour of the next day. */
const skipTo = (hour) =>
  t.clock.advance(
    minutesBetween(t.clock.now(), local().plus({ days: 1 }).startOf("day").set({ hour }).toJSDate()),
  );

async function open(settings = {}) {
  const d = await openDistrict(t, { stageOnEvents: false, staleMinutes: 0, solveSeconds: 0.05, ...settings });
  const inputOf = (more) => ({ input: { merchantId: d.merchantId, to: km(3), ...more } });
  return {
    ...d,
    inputOf,
    quote: (more = {}) => d.read("quoteDelivery", inputOf(more), QUOTE),
    take: (more = {}) =>
      d.send("placeOrder", inputOf(more), "id dueAt deliverFrom startCookingAt events { detail }"),
    refused: (more = {}) => d.refusal("placeOrder", inputOf(more)),
    setUp: (input) => d.send("updateMerchant", { merchantId: d.merchantId, input }),
    stage: () => d.act("reoptimize", { zoneId: d.zoneId }),
  };
}
const around = (i) => ({ to: km(3 * Math.cos(2.4 * i), 3 * Math.sin(2.4 * i)) });

describe("a rush", () => {
  test("is promised what the fleet can do, even if it all comes at once, and raises one alert", async () => {
    const d = await open();
    await d.addRider();
    await d.addRider();
    const usual = minutesBetween(t.clock.now(), (await d.take()).dueAt);
    const orders = await Promise.all(Array.from({ length: 20 }, (_, i) => d.take(around(i))));
    const { eta } = await d.quote();
    expect(minutesBetween(t.clock.now(), eta)).toBeGreaterThan(usual + 30);
    const last = await d.take();
    expect(minutesBetween(eta, last.dueAt)).toBeGreaterThanOrEqual(0);

    await d.stage();
    const planned = await Promise.all([...orders, last].map(({ id }) => d.order(id)));
    expect(Math.max(...planned.map(({ lateMinutes }) => lateMinutes))).toBeLessThan(3);
    const own = await Promise.all([1, 2, 3].map((i) => d.take({ ...around(i), dueAt: d.inMinutes(1) })));
    await d.stage();
    expect(own[0].dueAt).toBe(d.inMinutes(1).toISOString());
    expect((await d.alerts()).filter(({ kind }) => kind !== "KITCHEN_OVERLOADED")).toMatchObject([
      {
        kind: "OVERLOAD",
        message: expect.stringMatching(/^\d+ riders are missing until about \d\d:\d\d/),
        remedies: ["SET_ZONE_BUSY", "STOP_ORDERS", "LIMIT_QUOTES"],
      },
    ]);
  });

  test("with nobody on duty is one alert on a live board, and then orders' own again", async () => {
    const d = await open();
    const ids = [];
    for (let i = 0; i < 4; i++) ids.push((await d.take()).id);
    await d.stage();
    const board = await t.admin.subscribe(
      `subscription { board(zoneId: "${d.zoneId}") { alerts { kind } removedAlertIds } }`,
    );
    expect((await board.next()).board.alerts).toEqual([{ kind: "OVERLOAD" }]);
    await d.act("cancelOrder", { orderId: ids[0] });
    const { board: update } = await board.until(({ board }) => board.alerts.length > 0);
    expect(update).toEqual({
      alerts: Array(3).fill({ kind: "UNASSIGNED" }),
      removedAlertIds: [`OVERLOAD:${d.zoneId}`],
    });
  });

  test("keeps the usual promise under the paper's preset", async () => {
    const d = await open({ preset: "PAPER" });
    await d.addRider(km(-8, 8), { vehicle: "WALKING" });
    expect(minutesBetween((await d.take()).dueAt, (await d.quote()).eta)).toBeGreaterThan(30);
  });

  test("is turned away past the limit, except for a repeat, a booking, or by a person's choice", async () => {
    const d = await open({ maxQuoteMinutes: 60 });
    expect(await d.refused()).toMatchObject({
      code: "TOO_BUSY",
      message: expect.stringContaining("No rider"),
    });
    await d.addRider(km(0), { capacity: 1 });
    const first = await d.take({ externalId: "a1" });
    await d.take();
    expect(await d.quote()).toMatchObject({ servable: false, reason: "TOO_BUSY" });
    expect(await d.refused()).toMatchObject({
      code: "TOO_BUSY",
      message: expect.stringContaining("over 60 min"),
    });
    expect((await d.take({ externalId: "a1" })).id).toBe(first.id);
    await d.take({ deliverFrom: d.inMinutes(300) });

    const key = await t.as("ORDERING", { zoneIds: [d.zoneId] });
    expect(await key.refusal(mutation("placeOrder", d.inputOf({ override: true })))).toMatchObject({
      code: "FORBIDDEN",
    });
    const { eta } = await d.quote({ override: true });
    expect(await d.take({ override: true })).toMatchObject({
      dueAt: new Date(Date.parse(eta) + 15 * 60_000).toISOString(),
      events: [{ detail: "Taken although too busy" }],
    });
  });

  test("can make the zone busy, or stop it, until that ends by itself", async () => {
    const d = await open();
    await d.addRider();
    const { zoneId } = d;
    const twin = await open();
    await twin.addRider();
    const [calm, usual] = [await twin.quote(), await twin.take()];
    await d.send("setZoneMode", { zoneId, mode: "BUSY", busyMinutes: 20 });
    expect(minutesBetween(calm.eta, (await d.quote()).eta)).toBeCloseTo(20);
    expect(minutesBetween(usual.dueAt, (await d.take()).dueAt)).toBeCloseTo(20);

    await d.send("setZoneMode", { zoneId, mode: "STOPPED", forMinutes: 10 });
    expect(await d.quote()).toMatchObject({ reason: "TOO_BUSY", opensAt: d.inMinutes(10).toISOString() });
    await d.take({ deliverFrom: d.inMinutes(120) });
    await d.pass(10);
    expect(await d.read("zone", { id: zoneId }, "mode modeEndsAt")).toEqual({
      mode: "OPEN",
      modeEndsAt: null,
    });
    expect(await d.quote()).toMatchObject({ servable: true });
  });
});

describe("behind a backlog", () => {
  /** One rider with a bag for one, and about three hours of orders. */
  async function backlog(settings = {}, shiftMinutes = 600) {
    const d = await open(settings);
    const riderId = await d.addRider(km(0), { capacity: 1 });
    await d.send(
      "createShift",
      { riderId, startsAt: d.inMinutes(-1), endsAt: d.inMinutes(shiftMinutes) },
      "id",
    );
    for (let i = 0; i < 7; i++) await d.take({ override: true });
    return d;
  }
  const minutesTo = (time) => minutesBetween(t.clock.now(), time);

  test("an order that no shift reaches is still promised after the others", async () => {
    const d = await backlog({}, 60);
    expect((await d.quote()).reason).toBe("SHIFT_ENDS");
    expect(minutesTo((await d.take()).dueAt)).toBeGreaterThan(150);
  });

  test("a booking within it is quoted, limited and promised by it, also when it is moved there", async () => {
    const d = await backlog({ maxQuoteMinutes: 60 });
    const soon = { deliverFrom: d.inMinutes(60) };
    expect([(await d.quote(soon)).reason, (await d.refused(soon)).code]).toEqual(["TOO_BUSY", "TOO_BUSY"]);
    const { id: orderId } = await d.take({ deliverFrom: d.inMinutes(900) });
    expect((await d.refusal("updateOrder", { orderId, input: soon })).code).toBe("TOO_BUSY");
    const { dueAt } = await d.send("updateOrder", { orderId, input: { ...soon, override: true } }, "dueAt");
    expect(minutesTo(dueAt)).toBeGreaterThan(150);
  });

  test("a file's rows that are known, or refused, do not lengthen it", async () => {
    const d = await open({ maxQuoteMinutes: 100 });
    await d.addRider(km(0), { capacity: 1 });
    const context = { ...t.services, actor: { role: "ADMIN", id: "a", name: "Admin" } };
    const zone = await requireZone(context, d.zoneId);
    const row = (externalId, north = 3) => ({ merchantId: d.merchantId, to: km(north), externalId });
    await placeOrders(context, zone, [row("1"), row("2")]);
    const again = [row("1"), row("2"), row("3"), row("far", -8.9), row("near", 0.2)];
    const previewed = await refusalsOf(context, zone, again);
    const placed = await placeOrders(context, zone, again);
    expect(placed.map((one) => one.error?.code ?? one.created)).toEqual([
      false,
      false,
      true,
      "TOO_BUSY",
      true,
    ]);
    expect([...previewed.keys()]).toEqual([again[3]]);
  });

  test("bookings that come due together are one alert, which outlasts a pause in planning", async () => {
    const d = await open({ stageOnEvents: true });
    await d.addRider(km(0), { capacity: 1 });
    for (let i = 0; i < 7; i++) await d.take({ deliverFrom: d.inMinutes(120) });
    await d.pass(80);
    const kinds = async () =>
      (await d.alerts()).map(({ kind }) => kind).filter((kind) => /LATE|^OVERLOAD/.test(kind));
    expect(await kinds()).toEqual(["OVERLOAD"]);
    await d.act("setDispatchPaused", { zoneId: d.zoneId, paused: true });
    expect(await kinds()).toEqual(["OVERLOAD"]);
  });
});

describe("outside opening hours", () => {
  test("an order is refused with the next opening, and a booking goes by its window, also when it is moved", async () => {
    skipTo(4);
    const d = await open();
    await d.send("updateZone", { zoneId: d.zoneId, input: { openingHours: daily("09:00", "23:00") } });
    await d.setUp({ openingHours: daily("11:00", "01:00") });
    const opensAt = today(11).toISOString();
    const message = "Noodle Bar is closed. The next opening is at 11:00.";
    expect(await d.quote()).toMatchObject({ servable: false, reason: "CLOSED", opensAt, message });
    expect(await d.refused({ placedAt: d.inMinutes(-420) })).toMatchObject({
      code: "CLOSED",
      opensAt,
      message,
    });
    expect((await d.refused({ deliverFrom: today(23, 30) })).message).toBe(
      "District is closed at that time. The next opening is at 11:00 tomorrow.",
    );
    expect(await d.read("merchant", { id: d.merchantId }, "closed opensAt nextClosingAt")).toEqual({
      ...{ closed: true, opensAt },
      nextClosingAt: today(23).toISOString(),
    });

    const { id: orderId } = await d.take({ deliverFrom: today(12) });
    await d.send("updateOrder", { orderId, input: { note: "Ring twice" } });
    for (const deliverFrom of [today(10), null])
      expect(await d.refusal("updateOrder", { orderId, input: { deliverFrom } })).toMatchObject({
        code: "CLOSED",
      });
    await d.send("updateOrder", { orderId, input: { deliverFrom: today(10), override: true } });
    await d.setUp({ openingHours: null });
    expect((await d.quote()).opensAt).toBe(today(9).toISOString());
  });

  test.each([
    ["CLOSED", "updateMerchant", () => ({ input: { closedDates: [local().toISODate()] } })],
    ["MERCHANT_PAUSED", "setMerchantMode", () => ({ mode: "PAUSED" })],
  ])(
    "a shop's order is held and raised as %s, until a person sends it",
    async (shopWarning, command, values) => {
      const shop = await connectShop(t, "WOOCOMMERCE");
      const { d } = shop;
      await d.addRider();
      await d.send(command, { merchantId: d.merchantId, ...values() });
      await shop.send("order.created", wooOrder(t.clock.now(), DOOR));
      const [order] = await shop.orders();
      expect(order).toMatchObject({ timeUnclear: true, riderId: null, shopWarning });
      expect(await d.alerts()).toMatchObject([
        { urgent: true, message: expect.stringContaining("A shop took order 1") },
      ]);
      const key = await t.as("ORDERING", { zoneIds: [d.zoneId] });
      const sendNow = { orderId: order.id, input: { deliverFrom: null } };
      expect((await key.refusal(mutation("updateOrder", sendNow))).code).toBe(shopWarning);
      await d.act("updateOrder", sendNow);
      expect(await shop.orders()).toMatchObject([
        { timeUnclear: false, shopWarning: null, riderId: expect.any(String) },
      ]);
    },
  );
});

describe("a kitchen's cap", () => {
  test("gives the next free quarter hour, frees a cancelled order's place, and ends at closing", async () => {
    skipTo(12);
    const d = await open();
    await d.addRider();
    await d.setUp({ maxOrdersPerQuarterHour: 1, openingHours: daily("11:00", "12:45") });
    const first = await d.take();
    const { kitchenFreeAt, eta } = await d.quote();
    expect(kitchenFreeAt).toBe(today(12, 15).toISOString());
    expect((await d.refused({ dueAt: today(12, 20) })).code).toBe("TOO_BUSY");
    expect((await d.quote({ quotedReadyAt: today(12) })).kitchenFreeAt).toBeNull();
    const [second, third] = await Promise.all([d.take(), d.take()]);
    await d.stage();
    const starts = await Promise.all(
      [second, third].map(({ id }) => d.read("order", { id }, "startCookingAt")),
    );
    expect(starts.map(({ startCookingAt }) => startCookingAt).sort()).toEqual([
      kitchenFreeAt,
      today(12, 30).toISOString(),
    ]);
    expect(minutesBetween(kitchenFreeAt, eta)).toBeGreaterThan(15);
    expect(minutesBetween(eta, second.dueAt)).toBeGreaterThanOrEqual(0);
    expect((await d.refused()).message).toBe("Noodle Bar is fully booked until it closes.");
    await d.send("cancelOrder", { orderId: first.id });
    expect(await d.quote()).toMatchObject({ servable: true, kitchenFreeAt: null });
  });

  test("moves a booking whose end is open, and refuses one that has been agreed", async () => {
    skipTo(12);
    const d = await open();
    await d.addRider();
    await d.setUp({ maxOrdersPerQuarterHour: 1 });
    const booking = { deliverFrom: today(19) };
    await d.take(booking);
    const later = today(19, 15).toISOString();
    expect((await d.quote(booking)).eta).toBe(later);
    expect(await d.refused({ ...booking, dueAt: today(19, 10) })).toMatchObject({
      code: "TOO_BUSY",
      opensAt: later,
    });
    const moved = await d.take({ ...booking, externalId: "b2" });
    expect(moved.deliverFrom).toBe(later);
    expect((await d.take({ ...booking, externalId: "b2" })).id).toBe(moved.id);
    expect((await d.refusal("updateOrder", { orderId: moved.id, input: booking })).code).toBe("TOO_BUSY");
    await d.send("updateOrder", { orderId: moved.id, input: { deliverFrom: today(19, 16) } });
    expect(await d.take({ ...booking, override: true })).toMatchObject({
      deliverFrom: today(19).toISOString(),
      events: [{ detail: "Taken although too busy" }],
    });
  });
});

test("reports give the promised minutes beside the share on time", async () => {
  skipTo(12);
  const d = await open();
  const riderId = await d.addRider();
  const orderId = await d.placeCarried(riderId, { dueAt: d.inMinutes(70) });
  await d.take({ dueAt: d.inMinutes(500) });
  await d.act("reportDelivered", { riderId, orderId });
  const [{ zoneId }, date] = [d, local().toISODate()];
  expect(
    (await d.read("board", { zoneId }, "figures { promisedMinutes }")).figures.promisedMinutes,
  ).toBeCloseTo(70);
  const { total } = await d.read("report", { zoneId, from: date, to: date }, "total { promisedMinutes }");
  expect(total.promisedMinutes).toBeCloseTo(70);
});
