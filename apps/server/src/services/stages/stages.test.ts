import { fileURLToPath } from "node:url";
import { afterEach, describe, expect, test, vi } from "vitest";
import { solve } from "#solvers";
import { decompressRecord } from "../../store/stages/record-codec.js";
import { km, minutesBetween, openDistrict, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const server = useServer();
afterEach(() => void vi.restoreAllMocks());

/** Runs `meanwhile` once, after a thread has done this task and before the stage hears of it. */
function after(task, meanwhile) {
  const threads = server.services.planning;
  const run = threads.run.bind(threads);
  const spy = vi.spyOn(threads, "run").mockImplementation(async (name, ...rest) => {
    const result = await run(name, ...rest);
    if (name !== task) return result;
    spy.mockRestore();
    await meanwhile();
    return result;
  });
}

describe("when a stage runs", () => {
  test("a burst of events is served by one stage, at the next multiple of the debounce", async () => {
    const district = await openDistrict(server, { debounceSeconds: 30 });
    await district.pass(0.25);
    await district.addRider();
    const orders = [await district.place(), await district.place()];
    expect(await district.stages()).toEqual([]);

    await district.pass(0.25);
    expect(await district.stages()).toMatchObject([
      { number: 1, trigger: "RIDER", newOrderCount: orders.length },
    ]);
  });

  test("a periodic zone plans only at the end of a period, and not at all with no orders", async () => {
    const district = await openDistrict(server, { stageOnEvents: false, periodMinutes: 10 });
    await district.addRider();
    await district.pass(10);
    const orderId = await district.place();
    expect(await district.order(orderId)).toMatchObject({ state: "OPEN" });

    await district.pass(10);
    expect(await district.stages()).toMatchObject([{ number: 1, trigger: "PERIOD", usedRiderCount: 1 }]);
  });

  test("zones' periods end at different seconds, which a late stage or a new period does not move", async () => {
    const zones = [
      await openDistrict(server, { periodMinutes: 1 }),
      await openDistrict(server, { periodMinutes: 1 }),
    ];
    const ends = () =>
      Promise.all(
        zones.map(
          async ({ zoneId: id, read }) => +new Date((await read("zone", { id }, "nextStageAt")).nextStageAt),
        ),
      );
    const before = await ends();
    expect(before[0]).not.toBe(before[1]);

    await zones[0].pass(3);
    expect(await ends()).toEqual(before.map((end) => end + 180_000));
    for (const { zoneId, act } of zones)
      await act("updateZone", { zoneId, input: { settings: { periodMinutes: 120 } } });
    expect((await ends()).map((end) => end % 60_000)).toEqual(before.map((end) => end % 60_000));
  });

  test("a paused zone plans only when a dispatcher asks", async () => {
    const { zoneId, ...district } = await openDistrict(server, { periodMinutes: 5 });
    await district.addRider();
    await district.act("setDispatchPaused", { zoneId, paused: true });
    await district.place();
    await district.pass(5);
    expect(await district.alerts()).toMatchObject([
      { kind: "UNASSIGNED", remedies: ["ASSIGN", "RESUME_DISPATCH"] },
    ]);

    await district.act("reoptimize", { zoneId });
    expect(await district.stages()).toMatchObject([{ trigger: "MANUAL" }]);
    expect(await district.alerts()).toEqual([]);
  });

  test("a stage that a dead worker began is run again", async () => {
    const { zoneId, ...district } = await openDistrict(server, { stageOnEvents: false });
    await district.addRider();
    await district.place();
    const feed = server.admin.subscribe(subscription("stagesFinished", { zoneId }, "trigger usedRiderCount"));
    expect(await feed.next()).toEqual({ result: [] });

    await server.db.zone.update({ where: { id: zoneId }, data: { leaseExpiresAt: new Date() } });
    expect(await feed.next()).toEqual({ result: [{ trigger: "RECOVERY", usedRiderCount: 1 }] });
  });
});

test("a rider is held, and then told to go in time to meet the food, with no stage", async () => {
  const district = await openDistrict(server);
  const riderId = await district.addRider(km(-0.9));
  const orderId = await district.place({ quotedReadyAt: district.inMinutes(30) });
  const held = await district.rider(riderId);
  expect(held).toMatchObject({ status: "HELD", leg: null });
  expect(await district.order(orderId)).toMatchObject({ state: "PLANNED", riderId });

  const wait = minutesBetween(server.clock.now(), held.route[0].leaveAt);
  expect(wait).toBeGreaterThan(10);
  for (let minute = 0; minute < 30 && !(await district.rider(riderId)).leg; minute += 2)
    await district.pass(2);
  expect(await district.order(orderId)).toMatchObject({ state: "COMMITTED", riderId });
  expect(await district.stages()).toHaveLength(1);
});

describe.each(["solve", "conclude"])("what happens after a stage's %s step stands", (task) => {
  async function twoRiders() {
    const district = await openDistrict(server, { stageOnEvents: false });
    const [near, far] = [await district.addRider(km(0.3)), await district.addRider(km(-4))];
    const orders = [await district.placeReady(), await district.placeReady({ to: km(1.6) })];
    const stage = async (meanwhile) => {
      after(task, meanwhile);
      await district.act("reoptimize", { zoneId: district.zoneId });
    };
    const ordersOf = async (rider) => [
      ...new Set((await district.rider(rider)).route.map((stop) => stop.orderId)),
    ];
    return { ...district, near, far, orders, stage, ordersOf };
  }

  test("a dispatcher's assignment", async () => {
    const { orders, near, far, ...district } = await twoRiders();
    await district.stage(() => district.send("assignOrder", { orderId: orders[0], riderId: far }));
    expect([await district.ordersOf(far), await district.ordersOf(near)]).toEqual([[orders[0]], [orders[1]]]);
    expect(await district.order(orders[0])).toMatchObject({ riderId: far, pinned: true });
  });

  test("a cancellation", async () => {
    const { orders, near, ...district } = await twoRiders();
    await district.stage(() => district.send("cancelOrder", { orderId: orders[0] }));
    expect(await district.ordersOf(near)).toEqual([orders[1]]);
    expect(await district.order(orders[0])).toMatchObject({ state: "CANCELLED", riderId: null });
  });

  test("a pickup", async () => {
    const { orders, far, ...district } = await twoRiders();
    await district.stage(async () => {
      await district.send("assignOrder", { orderId: orders[0], riderId: far });
      await district.send("reportPickedUp", { riderId: far, orderIds: [orders[0]] });
    });
    const routes = await server.db.rider.findMany({ where: { zoneId: district.zoneId } });
    const stops = routes.flatMap(({ id, route }) =>
      (route as { order: string }[]).map((stop) => ({ ...stop, id })),
    );
    expect(stops.filter((stop) => stop.order === orders[0])).toMatchObject([{ kind: "dropoff", id: far }]);
  });

  test("a rider going off duty, whose orders go to another", async () => {
    const { orders, near, far, ...district } = await twoRiders();
    await district.stage(() => district.send("setOnDuty", { riderId: near, onDuty: false }));
    expect(await district.ordersOf(near)).toEqual([]);
    expect((await district.ordersOf(far)).sort()).toEqual(orders.sort());
  });
});

test("a stage's record gives its plan again, and cannot be changed", async () => {
  const district = await openDistrict(server, { stageOnEvents: false });
  for (let rider = 0; rider < 3; rider++) await district.addRider(km(rider, -1));
  for (let order = 0; order < 8; order++) await district.place({ to: km((order % 3) - 1, order / 2) });
  await district.act("reoptimize", { zoneId: district.zoneId });

  const [stage] = await district.stages();
  const { request, result, published } = await decompressRecord(stage.record);
  expect(stage).toMatchObject({
    orderCount: 8,
    riderCount: 3,
    solverFallback: null,
    record: { formatVersion: 1 },
  });
  expect((await solve({ ...request, budget: { work: result.work } })).plan).toEqual(result.plan);
  expect(published.routes.flatMap((route) => route.stops)).toHaveLength(16);
  await expect(server.db.stage.update({ where: { id: stage.id }, data: { km: 0 } })).rejects.toThrow();
});

test.each([
  ["throws", 1, /solver failed/],
  ["crashes its thread", 2, /solver failed/],
  ["hangs", 3, /had not answered/],
])("if the solver %s, an insertion plan is published and the stage says so", async (_fault, size, reason) => {
  const district = await openDistrict(server, { solveSeconds: 0.05 });
  const riderId = await district.addRider();
  const threads = server.services.planning;
  const { solverModule } = threads;
  threads.solverModule = fileURLToPath(new URL("testing/faulty-solver.mjs", import.meta.url));
  const orderId = await district.place({ size }).finally(() => (threads.solverModule = solverModule));

  expect(await district.order(orderId)).toMatchObject({ riderId });
  await district.act("reoptimize", { zoneId: district.zoneId });
  expect(await district.stages()).toMatchObject([
    { solverFallback: expect.stringMatching(reason) },
    { solverFallback: null },
  ]);
});

test("with every planning thread held up, mutations are answered, and the stage still gives each order a rider", async () => {
  const district = await openDistrict(server, { stageOnEvents: false });
  const riderId = await district.addRider(km(0), { capacity: 40 });
  const orders = [];
  for (let order = 0; order < 35; order++) orders.push(await district.place());

  const { planning } = server.services;
  const run = planning.run.bind(planning);
  let calls = 0;
  vi.spyOn(planning, "run").mockImplementation(async (name, ...rest) => {
    const result = await run(name, ...rest);
    // A call made under the zone's lock would never see this mutation answered.
    if (calls < 6) await district.send("delayOrder", { orderId: orders[calls++], minutes: 1 });
    return result;
  });
  await district.act("reoptimize", { zoneId: district.zoneId });

  expect(calls).toBe(6);
  expect((await district.rider(riderId)).route).toHaveLength(2 * orders.length);
});
