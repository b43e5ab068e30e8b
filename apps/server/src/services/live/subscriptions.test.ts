import { expect, test } from "vitest";
import { km, openDistrict, query, subscription } from "../../testing/district.js";
import { startTestServer, useServer } from "../../testing/index.js";

const server = useServer();

test("the board's figures follow a delivery that is undone", async () => {
  const { zoneId, ...district } = await openDistrict(server);
  const riderId = await district.addRider();
  const orderId = await district.placeCarried(riderId);
  const board = server.admin.subscribe(subscription("board", { zoneId }, "figures { delivered }"));
  await board.next();
  await district.act("reportDelivered", { riderId, orderId });
  await board.until(({ result }) => result.figures?.delivered === 1);

  await district.act("undoRiderReport", { riderId, orderId, report: "DELIVERED" });

  expect((await board.until(({ result }) => result.figures)).result.figures).toEqual({ delivered: 0 });
});

test("a rider's screen follows a change to the merchant of one of their orders", async () => {
  const { merchantId, ...district } = await openDistrict(server);
  const id = await district.addRider();
  await district.place({ quotedReadyAt: district.inMinutes(30) });
  const rider = server.admin.subscribe(
    subscription("rider", { id }, "route { order { merchant { name } } }"),
  );
  await rider.next();

  await district.act("updateMerchant", { merchantId, input: { name: "Moved Kitchen" } });

  expect((await rider.next()).result.route[0].order.merchant.name).toBe("Moved Kitchen");
});

test("a rider's screen follows the forecast of late food, though their route stands", async () => {
  const { zoneId, ...district } = await openDistrict(server, { staleMinutes: 0 });
  const id = await district.addRider(km(7, 7));
  await district.place({ quotedReadyAt: district.inMinutes(1) });
  await district.act("setDispatchPaused", { zoneId, paused: true });
  const rider = server.admin.subscribe(
    subscription("rider", { id }, "route { doneAt order { readyEstimate { median } } }"),
  );
  const [first] = (await rider.next()).result.route;

  await district.pass(10);

  const isAhead = ({ order }) => new Date(order.readyEstimate.median) > server.clock.now();
  expect(isAhead(first)).toBe(false);
  const [latest] = (await rider.until(({ result }) => isAhead(result.route[0]))).result.route;
  expect(latest.doneAt).toBe(first.doneAt);
});

test("a board that reconnects to another server is told that the booked orders have changed", async () => {
  const { zoneId, ...district } = await openDistrict(server);
  const board = query("board", { zoneId }, "upcomingVersion");
  const before = await server.admin.ask(board);
  await district.place({ deliverFrom: district.inMinutes(600) });

  const other = await startTestServer({
    config: { databaseUrl: server.databaseUrl, worker: false },
    clock: server.clock,
  });
  const after = await other.admin.ask(board).finally(() => other.stop());

  expect(after).not.toEqual(before);
});
