import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { TestClient } from "../apps/server/src/testing/client.js";
import { temporaryFolder, tiffin } from "./testing/processes.js";

const FOUR_ORDERS = fileURLToPath(new URL("testing/four-orders", import.meta.url));

async function stepInto(url, role) {
  const { stepIntoRole } = await new TestClient(url).ask(
    `mutation ($role: Role!) { stepIntoRole(role: $role) { token } }`,
    { role },
  );
  const client = new TestClient(url, stepIntoRole.token);
  onTestFinished(() => client.close());
  return client;
}

test("the city opens in its lunch peak, delivers a visitor's order, and gives way to a replay on the next start", async () => {
  const folder = await temporaryFolder();
  const flags = ["--port", "0", "--data-dir", join(folder, "data")];
  const demo = tiffin(["demo", ...flags, "--speed", "200"]);
  const dispatcher = await stepInto(await demo.url(), "DISPATCHER");
  const [zone] = (await dispatcher.ask(`{ zones { id stageCount travelSource } }`)).zones;
  const { board, orders } = await dispatcher.ask(
    `query ($id: ID!) {
      board(zoneId: $id) { orders { id state merchantId } }
      orders(zoneId: $id, states: [DELIVERED], first: 100) { nodes { id address to { lat lon } } }
    }`,
    zone,
  );
  expect(zone.stageCount).toBeGreaterThan(30);
  expect(board.orders.length).toBeGreaterThan(15);
  expect(orders.nodes.length).toBeGreaterThan(30);

  const [{ address: text, to: at }] = orders.nodes;
  const { findAddress } = await dispatcher.ask(
    `query ($id: ID!, $text: String!) { findAddress(zoneId: $id, text: $text) { sure at { lat lon } } }`,
    { id: zone.id, text },
  );
  expect([zone.travelSource, findAddress[0]]).toEqual(["MAP", { sure: true, at }]);

  const { upcomingOrders, recent, edits } = await dispatcher.ask(
    `query ($id: ID!) {
      upcomingOrders(zoneId: $id) { nodes { id } }
      recent: orders(zoneId: $id, first: 200) { nodes { customerPhone deliverFrom cashToCollect fee } }
      edits: events(zoneId: $id, types: [ORDER_UPDATED]) { nodes { id } }
    }`,
    zone,
  );
  expect(upcomingOrders.nodes.length).toBeGreaterThan(2);
  expect(edits.nodes.length).toBeGreaterThan(0);
  const phonedIn = recent.nodes.filter(({ customerPhone, deliverFrom }) => customerPhone && !deliverFrom);
  expect(phonedIn.length).toBeGreaterThan(2);
  expect(Math.min(phonedIn[0].cashToCollect, phonedIn[0].fee)).toBeGreaterThan(0);

  // The visitor cancels an order that a rider is carrying, and enters another that is in no script.
  const carried = board.orders.filter(({ state }) => state === "PICKED_UP").reverse();
  let cancelled;
  for (const { id } of carried) {
    const { data, errors } = await dispatcher.request(`mutation { cancelOrder(orderId: "${id}") { state } }`);
    if ((cancelled = data?.cancelOrder)) break;
    // The city runs on, so the rider may have delivered it since the board was read.
    expect(errors[0].extensions.code).toBe("IMPOSSIBLE_TRANSITION");
  }
  expect(cancelled).toEqual({ state: "CANCELLED" });
  // Every simulated minute of the peak takes long to play, so the food is quick and the door is the merchant's own.
  const { merchantId } = carried[0];
  const { merchant, server } = await dispatcher.ask(
    `{ merchant(id: "${merchantId}") { at { lat lon } } server { now } }`,
  );
  const quotedReadyAt = new Date(Date.parse(server.now) + 3 * 60_000);
  const { placeOrder } = await dispatcher.ask(
    `mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) { id } }`,
    { input: { merchantId, to: merchant.at, quotedReadyAt } },
  );
  const feed = dispatcher.subscribe(
    `subscription ($id: ID!) { order(id: $id) { state readyAt } }`,
    placeOrder,
  );
  const { order } = await feed.until(({ order }) => order.readyAt || order.state === "PICKED_UP");
  expect(order.readyAt).not.toBeNull();
  const map = dispatcher.subscribe(
    `subscription ($id: ID!) { board(zoneId: $id) { full positions { riderId } } }`,
    zone,
  );
  await map.until(({ board }) => !board.full && board.positions.length > 0);
  await feed.until(({ order }) => order.state === "DELIVERED" || order.state === "FAILED");
  const stopped = await demo.stop("SIGINT");
  // Whether Node's time zone rules are old depends on the machine and on today's date.
  const logged = stopped.output
    .split("\n")
    .filter((line) => /"level"/.test(line) && !/time zone rules/.test(line));
  expect([stopped.code, logged]).toEqual([0, []]);
  expect(await readdir(join(folder, "data"))).toEqual(["demo"]);

  const replay = ["--replay", FOUR_ORDERS, "--speed", "max", "--exit"];
  const { code, output } = await tiffin(["demo", ...flags, ...replay]).ended;
  expect(output).toContain("4 in the files, 4 placed, 4 final");
  // The last order comes after every shift has ended.
  expect(output).toContain("3 delivered, 1 cancelled");
  expect(code).toBe(0);
}, 300_000);

test.each([
  [["--speed", "fast"], "a number from 0.1 to 600, or max"],
  [["--exit"], "--exit needs --replay"],
  [["--replay", "no-such-day"], "There is no folder no-such-day"],
])("demo %j is refused", async (flags, cause) => {
  expect(await tiffin(["demo", ...flags]).ended).toEqual({ code: 1, output: expect.stringContaining(cause) });
});
