// These tests count work and do not time it. Each count must be the same in a small zone and in a large one.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { PipelinedClient } from "../platform/database/pipelined-client.js";
import { Board } from "../services/board/board.js";
import { km, mutation, openDistrict, subscription } from "../testing/district.js";
import { startTestServer, useServer } from "../testing/index.js";

const limits = { subscriptions: 500 };
const t = useServer({ config: { limits, allowPrivateWebhooks: true } });
/** It runs no jobs, so all of its statements are those of requests. */
let front;
beforeAll(async () => {
  const config = { databaseUrl: t.databaseUrl, worker: false };
  front = await startTestServer({ config, clock: t.clock });
});
afterAll(() => front.stop());

/** A zone with money and a webhook, in which each kitchen has one order, with a rider of its own held for it. */
async function openZone(size) {
  const d = await openDistrict(t, { staleMinutes: 0, timedCooking: false });
  const { zoneId } = d;
  await d.send("setDispatchPaused", { zoneId, paused: true });
  const payRule = { perDelivery: 250, perKm: 40, perWaitMinute: 10, perHour: 0 };
  await d.send("setMoneyRules", { zoneId, input: { currency: "EUR", payRule } });
  const { webhook } = await d.send("createWebhook", { input: { zoneId, url: t.url } }, "webhook { id }");
  await d.send("updateWebhook", { id: webhook.id, input: { paused: true } });
  const posts = [];
  for (let index = 0; index < size; index++) {
    const [north, east] = [1.4 * (index % 11) - 7, 1.4 * Math.floor(index / 11) - 7];
    const at = km(north, east);
    const merchantId = await d.addMerchant(at, `Kitchen ${index}`);
    const riderId = (await d.send("createRider", { input: { zoneId, name: `Rider ${index}`, at } }, "id")).id;
    await d.send("setOnDuty", { riderId, onDuty: true });
    const input = { merchantId, to: km(north + 0.3, east), quotedReadyAt: d.inMinutes(30) };
    const orderId = (await d.send("placeOrder", { input }, "id")).id;
    await d.send("assignOrder", { orderId, riderId });
    posts.push({ merchantId, riderId, input, orderId });
  }
  await d.act("setDispatchPaused", { zoneId, paused: false });
  return { ...d, posts };
}

describe.each([3, 110])("in a zone of %i orders", (size) => {
  let d;
  beforeAll(async () => void (d = await openZone(size)));

  test("one order's change has a stage write one rider, and its time alone has it write none", async () => {
    const { zoneId } = d;
    async function writtenBy(change) {
      const { revision } = await t.db.zone.findUnique({ where: { id: zoneId } });
      await change();
      await d.act("reoptimize", { zoneId });
      const where = { zoneId, revision: { gt: revision } };
      return Promise.all([t.db.rider, t.db.order, t.db.merchant].map((table) => table.count({ where })));
    }
    const { orderId } = d.posts[0];
    expect(await writtenBy(() => d.send("delayOrder", { orderId, minutes: 10 }))).toEqual([1, 1, 0]);
    expect(await writtenBy(() => d.pass(0.2))).toEqual([0, 0, 0]);
  });

  test("a tap is sent to its rider, its kitchen and the boards, which share one execution", async () => {
    const { zoneId, posts } = d;
    const follow = (field, args, fields) => t.admin.subscribe(subscription(field, args, fields));
    const board = "orders { id kitchenState eta } riders { name } merchants { name } upcomingCount";
    const feeds = posts.flatMap(({ riderId, merchantId }) => [
      follow("rider", { id: riderId }, "name route { doneAt order { kitchenState eta } }"),
      follow("kitchen", { merchantId }, "merchant { name } orders { kitchenState riderEta }"),
    ]);
    const boards = [1, 2, 3].map(() => follow("board", { zoneId }, board));
    for (const feed of [...feeds, ...boards]) await feed.next();
    const counted = vi.spyOn(Board.prototype, "countBooked");

    await d.act("reportPreparing", { orderId: posts[1].orderId });
    const orders = [{ id: posts[1].orderId, kitchenState: "PREPARING", eta: expect.any(String) }];
    for (const feed of boards)
      expect((await feed.next()).result).toEqual({ orders, riders: [], merchants: [], upcomingCount: 0 });
    expect(counted).toHaveBeenCalledOnce();

    // A message that the tap caused comes before the one with the new name.
    const where = { zoneId };
    const { revision } = await t.db.zone.findUnique({ where: { id: zoneId } });
    const data = { name: "Renamed", revision: revision + 1 };
    await t.db.$transaction([
      t.db.rider.updateMany({ where, data }),
      t.db.merchant.updateMany({ where, data }),
    ]);
    await d.act("updateZone", { zoneId, input: { name: "Renamed" } });
    const sent = [];
    for (const [index, feed] of feeds.entries()) {
      while (!JSON.stringify(await feed.next()).includes("Renamed")) sent.push(index);
    }
    expect(sent).toEqual([2, 3]);
    for (const feed of [...feeds, ...boards]) feed.stop();
  });

  test("each command makes a few statements, and sends them in fewer packets", async () => {
    const { orderId, riderId, merchantId, input } = d.posts[2];
    const [kitchen, rider] = [
      await front.as("MERCHANT", { merchantId }),
      await front.as("RIDER", { riderId }),
    ];
    const { pool } = front.services;
    const query = vi.spyOn(PipelinedClient.prototype, "query");
    const clients = new Set();
    let packets = 0;
    pool.on("acquire", (client) => {
      if (clients.has(client)) return;
      clients.add(client);
      const { stream } = client.connection;
      const write = stream._writev.bind(stream);
      stream._writev = (...args) => void (packets++, write(...args));
    });
    const trips = {};
    async function count(client, field, values) {
      query.mockClear();
      packets = 0;
      await client.ask(mutation(field, { ...values, requestId: field + values.kind }));
      const own = query.mock.calls.filter((_, index) => clients.has(query.mock.contexts[index]));
      trips[field] = [own.length, packets];
    }
    const tap = (client, field, values) => count(client, field, { ...values, at: t.clock.now() });

    await tap(kitchen, "reportPreparing", { orderId });
    await tap(kitchen, "delayOrder", { orderId, minutes: 5 });
    await tap(kitchen, "reportReady", { orderId });
    await rider.ask(mutation("confirmPresence", { riderId }));
    await tap(rider, "reportArrived", { riderId, orderId, kind: "PICKUP" });
    await tap(rider, "reportPickedUp", { riderId, orderIds: [orderId] });
    await tap(rider, "reportDelivered", { riderId, orderId });
    await count(kitchen, "placeOrder", { input });
    // A change is BEGIN, the lock and the read, and then the write and COMMIT. Every request begins by checking its key.
    // A delivery also reads its ledger entries, and a new order its merchant, its zone and what is new for its quote.
    expect(trips).toEqual({
      reportPreparing: [6, 3],
      delayOrder: [6, 3],
      reportReady: [6, 3],
      reportArrived: [6, 3],
      reportPickedUp: [6, 3],
      reportDelivered: [7, 4],
      placeOrder: [10, 7],
    });
  });
});
