import { expect, test } from "vitest";
import { km, minutesBetween, openDistrict, subscription } from "../testing/district.js";
import { startTestServer, useServer } from "../testing/index.js";
import { settleLessons } from "./learning.js";

const t = useServer();
const LEARNED = "rideCount pace doorMinutes riders { pace } kitchens { earlyTapShare }";

/** One delivery of 1.5 km and back, at half the set speed, with three minutes to the door. */
async function deliverSlowly(d, riderId) {
  const orderId = await d.placeReady({ quotedReadyAt: d.inMinutes(1) });
  if ((await d.rider(riderId)).at.lat !== km(0).lat) await d.pass(10);
  await d.act("reportArrived", { riderId, orderId, kind: "PICKUP" });
  await d.pass(1);
  await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
  await d.pass(11);
  await d.act("reportArrived", { riderId, orderId, kind: "DROPOFF" });
  await d.pass(3);
  await d.act("reportDelivered", { riderId, orderId });
  await d.pass(3);
}

test("slow rides are learned, used in plans, reported, kept for another server, and can be switched off", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  for (let round = 0; round < 5; round++) await deliverSlowly(d, riderId);
  const learned = await d.read("zoneLearning", { zoneId: d.zoneId }, LEARNED);
  expect(learned.riders[0].pace).toBeGreaterThan(1.6);
  expect(learned.doorMinutes).toBeGreaterThan(4);

  const other = await startTestServer({ config: { databaseUrl: t.databaseUrl }, clock: t.clock });
  const asked = await other.admin
    .ask(`{ zoneLearning(zoneId: "${d.zoneId}") { ${LEARNED} } }`)
    .finally(other.stop);
  expect(asked.zoneLearning).toEqual(learned);

  const days = { zoneId: d.zoneId, from: "2026-03-10", to: "2026-03-10" };
  const { eta } = (await d.read("report", days, "total { eta { toldCount biasMinutes windowMinutes } }"))
    .total;
  expect(eta).toMatchObject({ toldCount: 5 });
  expect(eta.biasMinutes).toBeGreaterThan(0);

  await d.placeReady();
  const rideMinutes = async () => {
    const { leaveAt, arriveAt } = (await d.rider(riderId)).route.at(-1);
    return minutesBetween(leaveAt, arriveAt);
  };
  expect(await rideMinutes()).toBeGreaterThan(9);
  await d.act("updateZone", { zoneId: d.zoneId, input: { settings: { learnTravel: false } } });
  expect(await rideMinutes()).toBeCloseTo(5, 1);
});

test("the window is in the quote, the order and the tracking page, holds still, and narrows at the pickup", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const WINDOW = "eta etaLow etaHigh";
  const widthOf = ({ etaLow, etaHigh }) => minutesBetween(etaLow, etaHigh);
  const quote = await d.read("quoteDelivery", { input: { merchantId: d.merchantId, to: km(1.5) } }, WINDOW);
  const id = await d.place();
  const { trackingToken: token, ...first } = await d.read("order", { id }, `trackingToken ${WINDOW}`);
  expect(widthOf(first)).toBeCloseTo(widthOf(quote), 0);
  expect([first.etaLow < first.eta, first.eta < first.etaHigh]).toEqual([true, true]);

  await d.pass(3);
  await d.act("reoptimize", { zoneId: d.zoneId });
  expect(await d.read("tracking", { token }, "etaLow etaHigh")).toEqual({
    etaLow: first.etaLow,
    etaHigh: first.etaHigh,
  });
  await d.act("reportPickedUp", { riderId, orderIds: [id] });
  expect(widthOf(await d.read("tracking", { token }, WINDOW))).toBeLessThan(widthOf(first) / 3);
});

test("a kitchen that keeps a rider waiting after its tap sees that in its record", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const orderId = await d.placeReady();
  await d.act("reportArrived", { riderId, orderId, kind: "PICKUP" });
  await d.pass(12);
  await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
  expect(await d.read("merchantRecord", { merchantId: d.merchantId }, "earlyTapShare")).toEqual({
    earlyTapShare: 1,
  });
});

test("lessons that move an ETA give the rider, the board and the tracking page the same new one", async () => {
  const d = await openDistrict(t, { staleMinutes: 0 });
  const riderId = await d.addRider();
  const [bakery, carrier] = [await d.addMerchant(km(-7), "Bakery"), await d.addRider(km(-7))];
  const carried = await d.placeReady({ merchantId: bakery, to: km(7) });
  await d.act("reportPickedUp", { riderId: carrier, orderIds: [carried] });
  await d.pass(2);
  const { trackingToken: token, etaHigh: told } = await d.read(
    "order",
    { id: carried },
    "trackingToken etaHigh",
  );
  const feeds = [
    ["rider", { id: carrier }, "route { order { etaHigh } }", (rider) => rider.route[0].order],
    [
      "board",
      { zoneId: d.zoneId },
      "orders { id etaHigh }",
      (board) => board.orders.find(({ id }) => id === carried),
    ],
    ["tracking", { token }, "etaHigh", (tracking) => tracking],
  ].map(([field, args, fields, orderIn]) => [t.admin.subscribe(subscription(field, args, fields)), orderIn]);
  for (const [feed] of feeds) await feed.next();

  for (const orderId of await Promise.all(Array.from({ length: 8 }, () => d.placeReady()))) {
    await d.act("assignOrder", { orderId, riderId });
    await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
    await d.pass(1);
    await d.act("reportDelivered", { riderId, orderId });
  }
  await d.act("reoptimize", { zoneId: d.zoneId });
  const { etaHigh } = await d.read("order", { id: carried }, "etaHigh");
  expect(etaHigh < told).toBe(true);
  for (const [feed, orderIn] of feeds) await feed.until(({ result }) => orderIn(result)?.etaHigh === etaHigh);
});

test("an undo takes back its own lesson alone, whether or not the older ones have been settled", async () => {
  const [d, control] = [await openDistrict(t), await openDistrict(t)];
  const riders = [await d.addRider(), await d.addRider(), await control.addRider()];
  const learnedBy = async ({ zoneId }) => (await t.db.memory.findUnique({ where: { id: zoneId } })).memory;
  const deliver = (district, riderId, orderId) => district.act("reportDelivered", { riderId, orderId });
  async function carry() {
    const orders = [await d.placeCarried(riders[0]), await control.placeCarried(riders[2])];
    await d.pass(9);
    return () => Promise.all([deliver(d, riders[0], orders[0]), deliver(control, riders[2], orders[1])]);
  }
  await (
    await carry()
  )();
  await d.pass(200);
  await settleLessons(t.services);
  expect(await t.db.lesson.count({ where: { zoneId: d.zoneId } })).toBe(0);

  const wrong = await d.placeCarried(riders[1]);
  const deliverBoth = await carry();
  await deliver(d, riders[1], wrong);
  await deliverBoth();
  expect((await learnedBy(d)).travel.rides).toBe(3);
  await d.pass(100);
  await settleLessons(t.services);
  await d.act("undoRiderReport", { riderId: riders[1], orderId: wrong, report: "DELIVERED" });
  const [{ travel, etaErrors }, expected] = [await learnedBy(d), await learnedBy(control)];
  expect([travel.rides, travel]).toEqual([2, expected.travel]);
  expect(etaErrors.phases.carried.samples).toHaveLength(2);
  expect((await d.read("zoneLearning", { zoneId: d.zoneId }, "riders { id }")).riders).toEqual([
    { id: riders[0] },
  ]);

  await d.pass(200);
  await settleLessons(t.services);
  const rows = await t.db.memory.findMany({ where: { zoneId: d.zoneId } });
  expect(rows.map((row) => row.settled)).toEqual(rows.map((row) => row.memory));
});
