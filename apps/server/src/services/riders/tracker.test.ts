import { describe, expect, test } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer({ config: { logLevel: "debug" } });
const seconds = () => Math.floor(+t.clock.now() / 1000);
const post = (url, body, type = "application/json") =>
  fetch(url, { method: "POST", body, headers: { "content-type": type } });
const ownTracks = (url, at, more = {}) =>
  post(url, JSON.stringify({ _type: "location", ...at, tst: seconds(), acc: 10, ...more }));

async function tracked(settings = {}) {
  const d = await openDistrict(t, settings);
  const riderId = await d.addRider(km(-1));
  const { url } = await d.send("createTrackerLink", { riderId }, "url");
  await d.pass(1);
  return { d, riderId, url, where: async () => (await d.rider(riderId)).at };
}

test("each app's shape of request moves the rider", async () => {
  const { d, url, where } = await tracked();
  const iso = () => t.clock.now().toISOString();
  const shapes = [
    ({ lat, lon }) => fetch(`${url}?id=1&lat=${lat}&lon=${lon}&timestamp=${seconds()}&accuracy=0.0`),
    ({ lat, lon }) => post(`${url}/?location=${lat},${lon}&timestamp=${+t.clock.now()}`, ""),
    (at) =>
      post(
        url,
        String(new URLSearchParams({ ...at, timestamp: iso().slice(0, 19).replace("T", " ") })),
        "application/x-www-form-urlencoded",
      ),
    ({ lat, lon }) =>
      post(
        url,
        JSON.stringify({
          device_id: "1",
          location: { timestamp: iso(), coords: { latitude: lat, longitude: lon, accuracy: 5 } },
        }),
      ),
    (at) => ownTracks(url, at),
  ];
  for (const [index, send] of shapes.entries()) {
    await d.pass(1);
    const response = await send(km(-1, index / 5));
    expect([response.status, await response.json(), await where()]).toEqual([200, [], km(-1, index / 5)]);
  }
});

test("late, wild, inaccurate and useless messages are acknowledged, and move nobody", async () => {
  const { d, url, where } = await tracked();
  await ownTracks(url, km(-1, 0.1));
  await d.pass(0.2);
  const responses = [
    await ownTracks(url, km(-1, -0.2), { tst: seconds() - 30 }),
    await ownTracks(url, km(-1, 0.3), { acc: 900 }),
    await ownTracks(url, km(4)),
    await ownTracks(url, km(-1, 0.3), { tst: seconds() + 86_400 }),
    await ownTracks(url, { lat: 0, lon: 0 }),
    await ownTracks(url, { lat: 91, lon: 9 }),
    await fetch(`${url}?lat=44.99&lon=9&valid=false`),
    await post(url, '{"_type":"status"}'),
    await post(url, ""),
  ];
  expect(responses.map(({ status }) => status)).toEqual(responses.map(() => 200));
  expect(await where()).toEqual(km(-1, 0.1));
});

test("positions from off duty are not kept, even if they are sent later", async () => {
  const { d, riderId, url } = await tracked();
  await d.act("setOnDuty", { riderId, onDuty: false });
  const tst = seconds();
  expect((await ownTracks(url, km(-1.1))).status).toBe(200);
  await d.pass(10);
  await d.act("setOnDuty", { riderId, onDuty: true });
  await ownTracks(url, km(-1.1), { tst });
  expect(await t.db.riderPosition.count({ where: { riderId } })).toBe(0);
});

test("a link that is replaced or revoked stops working, and its secret is neither stored nor logged", async () => {
  const { d, riderId, url } = await tracked();
  const { url: second } = await d.send("createTrackerLink", { riderId }, "url");
  expect([(await ownTracks(url, km(0))).status, (await post(second, "{")).status]).toEqual([401, 400]);
  expect(JSON.stringify([t.logs, await t.db.rider.findMany()])).not.toContain(second.split("/").at(-1));
  await d.send("revokeTrackerLink", { riderId });
  expect((await ownTracks(second, km(0))).status).toBe(401);
});

test("reaching the merchant and the door records the arrivals, and teaches the ride times", async () => {
  const { d, riderId, url } = await tracked();
  const orderId = await d.placeReady();
  await d.pass(4);
  await ownTracks(url, km(-0.2));
  expect((await d.rider(riderId)).status).toBe("RIDING");
  await d.pass(0.5);
  await ownTracks(url, km(-0.03));
  expect((await d.rider(riderId)).status).toBe("AT_MERCHANT");
  await d.act("reportPickedUp", { riderId, orderIds: [orderId] });
  await d.pass(7);
  await ownTracks(url, km(1.5));
  expect((await d.rider(riderId)).status).toBe("AT_CUSTOMER");
  await d.act("reportDelivered", { riderId, orderId });
  expect(await d.read("zoneLearning", { zoneId: d.zoneId }, "rideCount")).toEqual({ rideCount: 2 });
});

describe("silence", () => {
  test("a rider who taps their stops is not stale on a long ride, and their position is estimated", async () => {
    const { d, riderId, url } = await tracked();
    await ownTracks(url, km(-1));
    await d.pass(1);
    await d.placeCarried(riderId, { to: km(6) });
    await d.pass(11);
    const { stale, estimatedAt } = await d.read("rider", { id: riderId }, "stale estimatedAt { lat }");
    expect(stale).toBe(false);
    expect(estimatedAt.lat).toBeCloseTo(km(3).lat, 2);
    await d.pass(25);
    expect((await d.rider(riderId)).stale).toBe(true);
    await d.act("confirmPresence", { riderId });
    expect((await d.rider(riderId)).stale).toBe(false);
  });

  /** As Traccar Client posts it while the phone lies still. */
  const heartbeat = (url, more = {}) =>
    fetch(url, {
      method: "POST",
      body: new URLSearchParams({ id: "48151623", timestamp: seconds(), batt: 80, charge: false, ...more }),
    });

  test.each([
    ["a heartbeat with no coordinates", {}],
    ["a fix that is too rough to use", { ...km(-1.2), accuracy: 900 }],
  ])("%s keeps a rider in touch, but is no position and does not see a go", async (_, more) => {
    const { d, riderId, url } = await tracked();
    const rider = () => d.read("rider", { id: riderId }, "stale positionAt at { lat lon }");
    await ownTracks(url, km(-1));
    const before = await rider();
    await d.pass(6);
    expect((await rider()).stale).toBe(true);
    await heartbeat(url, more);
    await d.placeReady();
    await d.pass(3);
    await heartbeat(url, more);
    await d.pass(4);
    expect(await rider()).toEqual(before);
    expect((await d.alerts()).map(({ kind }) => kind)).toEqual(["GO_UNSEEN"]);
    await d.pass(1);
    expect((await rider()).stale).toBe(true);
  });

  test("a heartbeat counts as of when it was made, and only on duty", async () => {
    const { d, riderId, url } = await tracked();
    const isStale = async () => (await d.rider(riderId)).stale;
    await ownTracks(url, km(-1));
    await d.pass(20);
    await heartbeat(url, { timestamp: seconds() - 600 });
    await heartbeat(url, { timestamp: seconds() + 86_400 });
    await fetch(url);
    expect(await isStale()).toBe(true);
    await heartbeat(url, { timestamp: seconds() - 60 });
    await heartbeat(url, { timestamp: seconds() - 500 });
    expect(await isStale()).toBe(false);

    await d.act("setOnDuty", { riderId, onDuty: false });
    const stored = () => t.db.riderPosition.findUnique({ where: { riderId } });
    const before = await stored();
    expect((await heartbeat(url)).status).toBe(200);
    expect(await stored()).toEqual(before);
  });

  test("a go that is not seen is raised after two minutes, until it is", async () => {
    const { d, riderId } = await tracked();
    await d.placeReady();
    const kinds = async () => (await d.alerts()).map(({ kind }) => kind);
    await d.pass(1.5);
    expect(await kinds()).toEqual([]);
    await d.pass(1);
    expect(await kinds()).toEqual(["GO_UNSEEN"]);
    await d.act("confirmPresence", { riderId });
    expect(await kinds()).toEqual([]);
  });
});

test("a break begins after the bag is empty, and the next order is planned for its end", async () => {
  const { d, riderId } = await tracked();
  const carried = await d.placeCarried(riderId);
  await d.act("takeBreak", { riderId, minutes: 20 });
  const next = await d.placeReady();
  expect((await d.order(next)).riderId).toBeNull();
  await d.act("reportDelivered", { riderId, orderId: carried });
  const { breakEndsAt, status, route } = await d.read(
    "rider",
    { id: riderId },
    "breakEndsAt status route { leaveAt }",
  );
  expect([breakEndsAt, status, route[0].leaveAt]).toEqual([
    d.inMinutes(20).toISOString(),
    "HELD",
    breakEndsAt,
  ]);
  await d.pass(5);
  await d.act("endBreak", { riderId });
  expect((await d.rider(riderId)).status).toBe("RIDING");
});
