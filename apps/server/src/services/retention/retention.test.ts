import { describe, expect, test } from "vitest";
import { refreshDaySums } from "../../store/analytics/day-sums.js";
import { decompressRecord } from "../../store/stages/record-codec.js";
import { openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { startShift } from "../../testing/shift.js";
import { purgeHistory } from "./purge.js";

const t = useServer({ now: "2026-03-10T17:00:00Z" });
const ERASE = `mutation ($orderId: ID, $phone: String) { eraseCustomer(orderId: $orderId, phone: $phone) }`;
const DETAILS = {
  customerName: "Customer Secret",
  address: "1 Secret Street",
  note: "Secret knock",
  items: "Secret sauce",
};

const rowOf = (id) => t.db.order.findUniqueOrThrow({ where: { id }, include: { events: true } });

describe("erasing a customer", () => {
  test("reaches their orders in every zone, their events and their links, and no other order", async () => {
    const [here, there] = [await startShift(t), await startShift(t)];
    const theirs = [
      await here.place(0, {
        ...DETAILS,
        customerPhone: "+57 300 555-0101",
        to: { lat: 4.651234, lon: -74.061234 },
      }),
      await there.place(0, { ...DETAILS, customerPhone: "57 (300) 5550101" }),
    ];
    const another = await here.place(0, { ...DETAILS, customerPhone: "+57 300 555 0102" });
    for (const id of [...theirs, another]) await here.cancel(id, "Secret reason");
    const tracking = `{ tracking(token: "${(await rowOf(theirs[0])).trackingToken}") { number } }`;
    expect(await t.nobody.ask(tracking)).toEqual({ tracking: { number: 1 } });
    const screen = t.admin.subscribe(`subscription { order(id: "${theirs[0]}") { customerName } }`);
    expect(await screen.next()).toEqual({ order: { customerName: DETAILS.customerName } });

    expect(await t.admin.ask(ERASE, { phone: "573005550101" })).toEqual({ eraseCustomer: 2 });

    for (const id of theirs) {
      const { events, ...order } = await rowOf(id);
      expect(JSON.stringify([order, events.map(({ detail, values }) => [detail, values])])).not.toMatch(
        /Secret|300\W+555/,
      );
      expect(events.filter(({ type }) => type === "ORDER_ERASED")).toMatchObject([{ actorRole: "ADMIN" }]);
    }
    expect(await rowOf(theirs[0])).toMatchObject({ lat: 4.65, lon: -74.06 });
    expect(await rowOf(another)).toMatchObject(DETAILS);
    expect(await t.nobody.ask(tracking)).toEqual({ tracking: null });
    await screen.until(({ order }) => order.customerName === null);
    expect(await t.admin.ask(ERASE, { orderId: theirs[0] })).toEqual({ eraseCustomer: 0 });
  });

  test("rounds their door in every stage, also those in which the rider was still standing at it", async () => {
    const district = await openDistrict(t);
    const { zoneId, act } = district;
    const riderId = await district.addRider();
    const to = { lat: 45.012345, lon: 9.004321 };
    const orderId = await district.placeReady({ ...DETAILS, to });
    await act("reportPickedUp", { riderId, orderIds: [orderId] });
    await act("reportDelivered", { riderId, orderId });
    for (let stage = 0; stage < 3; stage++) await act("reoptimize", { zoneId });
    await act("setOnDuty", { riderId, onDuty: false });
    await act("reoptimize", { zoneId });
    await district.pass(6);
    await act("setOnDuty", { riderId, onDuty: true });
    await act("reoptimize", { zoneId });
    const texts = async () =>
      Promise.all(
        (await district.stages()).map(async ({ record }) => JSON.stringify(await decompressRecord(record))),
      );
    const held = (await texts()).map((text) => text.includes("45.012345"));
    expect(held.slice(-3)).toEqual([true, false, true]);

    await t.admin.ask(ERASE, { orderId });
    await district.pass(10);
    expect((await texts()).join()).not.toMatch(/45\.012345|Secret/);
    const { nodes } = await district.read(
      "stages",
      { zoneId, oldestFirst: true },
      "nodes { coarsenedAt plan { orders { orderId } } }",
    );
    expect(nodes.map(({ coarsenedAt }) => coarsenedAt !== null)).toEqual(held);
    expect((await district.rider(riderId)).at).toEqual({ lat: 45.01, lon: 9 });
  });

  test("finds their number however it is written, as a search does, and ends an open tracking page", async () => {
    const district = await openDistrict(t, {}, { timeZone: "Europe/Paris" });
    const orderId = await district.place({ customerPhone: "+33 6 12 34 56 78" });
    const others = [
      await district.place({ customerPhone: "+32 6 12 34 56 78" }),
      await district.place({ customerPhone: "ask at the desk" }),
    ];
    for (const search of ["+33612345678", "06 12 34 56 78", "0033 612-345-678"]) {
      const { nodes } = await district.read(
        "orders",
        { zoneId: district.zoneId, search },
        "nodes { id customerPhone }",
      );
      expect(nodes).toEqual([{ id: orderId, customerPhone: "+33 6 12 34 56 78" }]);
    }
    await district.act("cancelOrder", { orderId });
    const page = t.nobody.subscribe(
      `subscription { tracking(token: "${(await rowOf(orderId)).trackingToken}") { number } }`,
    );
    expect(await page.next()).toEqual({ tracking: { number: 1 } });

    expect(await t.admin.ask(ERASE, { phone: "06 12 34 56 78" })).toEqual({ eraseCustomer: 1 });
    expect(await page.next()).toEqual({ tracking: null });
    for (const id of others) expect((await rowOf(id)).customerPhone).not.toBeNull();
  });

  test("changes nothing while one of their orders is under way", async () => {
    const shift = await startShift(t);
    const details = { ...DETAILS, customerPhone: "300 555 0103" };
    const ended = await shift.place(0, details);
    await shift.cancel(ended);
    await shift.place(0, details);
    expect(await t.admin.refusal(ERASE, { phone: details.customerPhone })).toMatchObject({
      code: "CONFLICT",
      message: expect.stringContaining("#2"),
    });
    expect(await rowOf(ended)).toMatchObject(details);
  });

  test.each([
    [{}, "INVALID_INPUT", "orderId"],
    [{ phone: "n/a" }, "INVALID_INPUT", "phone"],
    [{ orderId: "none" }, "NOT_FOUND", "orderId"],
  ])("refuses %j", async (customer, code, field) => {
    expect(await t.admin.refusal(ERASE, customer)).toMatchObject({ code, field });
  });

  test("is for admins alone", async () => {
    const dispatcher = await t.as("DISPATCHER");
    expect(await dispatcher.refusal(ERASE, { phone: "300 555 0104" })).toMatchObject({ code: "FORBIDDEN" });
  });
});

test("retention is off by default, and when set deletes whole old days but no live order", async () => {
  const shift = await startShift(t);
  const { zoneId } = shift;
  const [old, stuck] = [await shift.place(), await shift.place()];
  const oldStage = await shift.stage();
  await shift.cancel(old);
  await shift.mutate(`setDispatchPaused(zoneId: "${zoneId}", paused: true)`);
  await shift.wait(12 * 60);
  const kept = await shift.place();
  await shift.stage();
  await shift.cancel(kept);
  await shift.wait(47 * 60);
  await refreshDaySums(t.services);
  const orders = async () =>
    (await t.db.order.findMany({ where: { zoneId }, orderBy: { number: "asc" } })).map(({ id }) => id);

  await purgeHistory(t.services);
  expect(await t.admin.ask("{ retentionDays }")).toEqual({ retentionDays: null });
  expect(await orders()).toEqual([old, stuck, kept]);

  await purgeHistory({ ...t.services, config: { ...t.services.config, retentionDays: 1 } });
  expect(await orders()).toEqual([stuck, kept]);
  expect(await t.db.event.count({ where: { orderId: old } })).toBe(0);
  expect(await t.db.stageRecord.count({ where: { stageId: oldStage } })).toBe(0);
  expect(
    await t.admin.ask(`{
    stages(zoneId: "${zoneId}") { nodes { number changes { kind } } }
    report(zoneId: "${zoneId}", from: "2026-03-10", to: "2026-03-12") { total { cancelledCount } }
  }`),
  ).toEqual({ stages: { nodes: [{ number: 2, changes: null }] }, report: { total: { cancelledCount: 1 } } });
});
