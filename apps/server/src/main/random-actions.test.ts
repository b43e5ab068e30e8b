import fc from "fast-check";
import { expect, test } from "vitest";
import { readZone } from "../store/zones/read-zone.js";
import { km, mutation, openDistrict, subscription } from "../testing/district.js";
import { useServer } from "../testing/index.js";
import { expectConsistent } from "../testing/invariants.js";

const server = useServer();

const ROUNDS = 30;
const AT_ONCE = 6;
const REFUSALS = ["IMPOSSIBLE_TRANSITION", "INFEASIBLE_ROUTE", "FORBIDDEN", "INVALID_INPUT"];
/** The model: once one of these is acknowledged, its order is in that state for good. */
const ENDINGS = { cancelOrder: "CANCELLED", reportDelivered: "DELIVERED" };

async function openWorld() {
  const district = await openDistrict(server, { periodMinutes: 2, moveIdleRiders: true, solveSeconds: 0.05 });
  const merchants = [district.merchantId, await district.addMerchant(km(1, 1), "Bakery")];
  const riders = [];
  for (let rider = 0; rider < 4; rider++)
    riders.push(await district.addRider(km(rider - 2), { capacity: 2 }));
  const clients = {
    dispatcher: await server.as("DISPATCHER", { zoneIds: [district.zoneId] }),
    ordering: await server.as("ORDERING", { zoneIds: [district.zoneId] }),
  };
  for (const merchantId of merchants) clients[merchantId] = await server.as("MERCHANT", { merchantId });
  for (const riderId of riders) clients[riderId] = await server.as("RIDER", { riderId });
  return { ...district, merchants, riders, clients };
}

/** Who sends what. Each acts on the rows as they were before the round, as a person at a screen does. */
function chooseAction({ merchants, riders, zoneId }, rows, dice: number[]) {
  const pick = (list) => list[dice.pop()! % list.length];
  const place = () => [
    "ordering",
    "placeOrder",
    { input: { merchantId: pick(merchants), to: km(pick([-2, -1, 1, 2]), pick([-1, 0, 2])) } },
  ];
  const order = pick([...rows.orders.values()].sort((a, b) => a.number - b.number));
  if (!order) return place();
  const [orderId, anyRider] = [order.id, pick(riders)];
  const riderId = order.riderId ?? anyRider;
  const kitchen = (field, values = {}) => [order.merchantId, field, { orderId, ...values }];
  const rider = (field, values = {}) => [riderId, field, { riderId, orderId, ...values }];
  const dispatcher = (field, values = {}) => ["dispatcher", field, { orderId, ...values }];
  const carried = order.state === "PICKED_UP";
  const step = carried
    ? rider("reportDelivered")
    : [riderId, "reportPickedUp", { riderId, orderIds: [orderId] }];
  const stops = [...(carried ? [] : ["PICKUP"]), "DROPOFF"].map((kind) => ({ orderId, kind }));
  return pick([
    ...[place(), place(), place(), place(), step, step, step, kitchen("reportReady"), kitchen("reportReady")],
    ...[kitchen("delayOrder", { minutes: 10 }), kitchen("undoKitchenReport"), kitchen("cancelOrder")],
    ...[
      rider("reportArrived", { kind: carried ? "DROPOFF" : "PICKUP" }),
      rider(carried ? "reportFailed" : "declineOrder"),
    ],
    [anyRider, "setOnDuty", { riderId: anyRider, onDuty: pick([true, true, false]) }],
    [anyRider, "reportPosition", { riderId: anyRider, position: km(pick([-1, 0, 1])) }],
    dispatcher(carried ? "handOverOrder" : "assignOrder", { riderId: anyRider }),
    order.state === "FAILED"
      ? dispatcher("retryOrder", { cookAgain: pick([true, false]) })
      : dispatcher(order.pinned ? "unpinOrder" : "pinOrder"),
    ["dispatcher", "setRoute", { riderId: pick([riderId, anyRider]), stops }],
    ["dispatcher", "reoptimize", { zoneId }],
  ]);
}

test.each([1, 2])(
  "random actions by all roles at once, while stages run, keep the invariants (seed %i)",
  async (seed) => {
    const world = await openWorld();
    const { zoneId } = world;
    const board = server.admin.subscribe(
      subscription("board", { zoneId }, "orders { id state riderId } removedOrderIds"),
    );
    const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 24, maxLength: 24 });
    const rounds = fc.sample(fc.array(dice, { minLength: AT_ONCE, maxLength: AT_ONCE }), {
      seed,
      numRuns: ROUNDS,
    });
    const placed = new Set<string>();
    const ended = new Map<string, string>();

    for (const round of rounds) {
      const rows = await readZone(server.db, zoneId, "live");
      expectConsistent(rows);
      const actions = round.map((throws) => chooseAction(world, rows, throws));
      await Promise.all(
        actions.map(async ([who, field, values]) => {
          const { data, errors } = await world.clients[who].request(
            mutation(field, values, field === "placeOrder" ? "id" : undefined),
          );
          if (errors)
            return expect(REFUSALS, `${field}: ${errors[0].message}`).toContain(errors[0].extensions.code);
          if (field === "placeOrder") placed.add(data.result.id);
          if (field in ENDINGS) expect(ended.get(values.orderId) ?? ENDINGS[field]).toBe(ENDINGS[field]);
          if (field in ENDINGS) ended.set(values.orderId, ENDINGS[field]);
        }),
      );
      server.clock.advance(0.5);
    }
    await server.settled();

    const rows = await readZone(server.db, zoneId, "live");
    expectConsistent(rows);
    const stored = await server.db.order.findMany({ where: { zoneId }, include: { events: true } });
    expect(new Set(stored.map(({ id }) => id))).toEqual(placed);
    expect(new Map(stored.filter(({ live }) => !live).map(({ id, state }) => [id, state]))).toEqual(ended);
    for (const { id, events } of stored) {
      expect(events.filter(({ type }) => /DELIVERED|CANCELLED/.test(type))).toHaveLength(
        Number(ended.has(id)),
      );
    }
    expect(ended.size).toBeGreaterThan(2);
    expect(rows.zone.stageCount).toBeGreaterThan(2);
    expect(server.logs.filter((line) => line.includes("a job failed"))).toEqual([]);

    // A screen that has applied every update shows what is stored.
    const shown = new Map();
    await board.until(({ result }) => {
      for (const order of result.orders) shown.set(order.id, order);
      for (const id of result.removedOrderIds) shown.delete(id);
      const agrees = ({ id, state, riderId }) =>
        shown.get(id)?.state === state && shown.get(id).riderId === riderId;
      return shown.size === rows.orders.size && [...rows.orders.values()].every(agrees);
    });
    await world.act("setDispatchPaused", { zoneId, paused: true });
  },
);
