import { expect, test } from "vitest";
import { km, openDistrict, query, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const server = useServer();
const FIELDS = "state eta riderName riderAt { lat lon }";
const track = async (token) => (await server.nobody.ask(query("tracking", { token }, FIELDS))).result;

test("a customer sees the rider only on the way to them, and the link expires", async () => {
  const district = await openDistrict(server);
  const riderId = await district.addRider(km(0.3));
  const [first, second] = [await district.placeReady(), await district.placeReady({ to: km(3) })];
  const token = (await district.order(second)).trackingToken;
  const feed = server.nobody.subscribe(subscription("tracking", { token }, FIELDS));
  expect((await feed.next()).result).toMatchObject({ eta: expect.any(String), riderAt: null });
  const ride = async (position) => {
    await district.pass(3);
    await district.act("reportPosition", { riderId, position });
  };

  await district.act("reportPickedUp", { riderId, orderIds: [first, second] });
  await ride(km(1.5));
  expect(await track(token)).toMatchObject({ state: "PICKED_UP", riderName: "Rider 1", riderAt: null });
  await district.act("reportDelivered", { riderId, orderId: first });
  expect(await track(token)).toMatchObject({ riderAt: null });

  await ride(km(2));
  expect((await feed.until(({ result }) => result.riderAt)).result.riderAt).toEqual(km(2));
  await district.act("reportDelivered", { riderId, orderId: second });
  expect((await feed.until(({ result }) => result.state === "DELIVERED")).result).toMatchObject({
    eta: null,
    riderAt: null,
  });

  await district.pass(120);
  expect(await feed.next()).toEqual({ result: null });
  expect(await track(token)).toBeNull();
});

test("a wrong token finds nothing", async () => {
  expect(await track("guess")).toBeNull();
  const feed = server.nobody.subscribe(subscription("tracking", { token: "guess" }, FIELDS));
  expect(await feed.refusal()).toMatchObject({ code: "NOT_FOUND", field: "token" });
});
