import { describe, expect, test } from "vitest";
import { km, minutesBetween, mutation, openDistrict } from "../testing/district.js";
import { useServer } from "../testing/server.js";

const server = useServer();
const CUSTOMER = {
  externalId: "7",
  customerName: "Customer A",
  customerPhone: "+39 312 345 6789",
  items: "2 ramen",
};

/** An order in the bag of a rider, who has a client of their own. */
async function startDelivery() {
  const district = await openDistrict(server);
  const riderId = await district.addRider();
  const orderId = await district.placeReady();
  const client = await server.as("RIDER", { riderId });
  const tap = (field, values = {}) => client.request(mutation(field, { riderId, ...values }));
  await district.pass(1);
  await tap("reportPickedUp", { orderIds: [orderId] });
  await district.pass(5);
  return { ...district, riderId, orderId, tap };
}

describe("an external id that is sent again", () => {
  test("returns the first order for a true repeat, open or closed", async () => {
    const { place, act } = await openDistrict(server);
    const orderId = await place(CUSTOMER);
    expect(await place({ ...CUSTOMER, customerPhone: "312 3456789" })).toBe(orderId);
    await act("cancelOrder", { orderId });
    expect(await place(CUSTOMER)).toBe(orderId);
  });

  test("with other contents is a conflict while the first is open, and a new order after", async () => {
    const { place, act, refusal, merchantId } = await openDistrict(server);
    const orderId = await place(CUSTOMER);
    const other = { ...CUSTOMER, items: "1 curry", to: km(-2) };
    expect(await refusal("placeOrder", { input: { merchantId, ...other } })).toMatchObject({
      code: "CONFLICT",
      message: "Order 1 has this external id, and differs in to, items.",
    });
    await act("cancelOrder", { orderId });
    const second = await place(other);
    expect(second).not.toBe(orderId);
    expect([await place(CUSTOMER), await place(other)]).toEqual([orderId, second]);
  });

  test.each([
    ["createMerchant", "updateMerchant", "merchantId"],
    ["createRider", "updateRider", "riderId"],
  ])("to %s is a conflict if the details differ or the first is archived", async (create, update, key) => {
    const { zoneId, send, refusal } = await openDistrict(server);
    const input = { zoneId, externalId: "7", name: "First", at: km(1) };
    const { id } = await send(create, { input }, "id");
    expect(await send(create, { input }, "id")).toEqual({ id });
    expect(await refusal(create, { input: { ...input, name: "Second" } })).toMatchObject({
      code: "CONFLICT",
      differences: ["name"],
    });
    await send(update, { [key]: id, input: { archived: true } });
    expect((await refusal(create, { input })).message).toContain("archived");
  });
});

describe("a command that is sent again", () => {
  test.each([
    ["a request id", () => ({ requestId: "tap 1" })],
    ["only its time", () => ({ at: server.clock.now() })],
  ])("with %s does not undo the dispatcher's retry", async (_name, identity) => {
    const { orderId, tap, act, pass, order } = await startDelivery();
    const failed = { orderId, reason: "No answer", ...identity() };
    await tap("reportFailed", failed);
    await pass(1);
    await act("retryOrder", { orderId });
    expect(await tap("reportFailed", failed)).not.toHaveProperty("errors");
    expect((await order(orderId)).state).toBe("PICKED_UP");

    await pass(1);
    await tap("reportFailed", { orderId, at: server.clock.now() });
    expect((await order(orderId)).state).toBe("FAILED");
  });

  test("a kitchen's stale taps do not touch food that is being cooked again", async () => {
    const { orderId, merchantId, tap, act, pass, order, inMinutes } = await startDelivery();
    const kitchen = await server.as("MERCHANT", { merchantId });
    const at = inMinutes(-6);
    await tap("reportFailed", { orderId });
    await act("retryOrder", { orderId, cookAgain: true });
    await pass(1);
    await kitchen.ask(mutation("undoKitchenReport", { orderId }));
    await kitchen.ask(mutation("reportReady", { orderId, at }));
    expect((await order(orderId)).kitchenState).toBe("RECEIVED");

    await kitchen.ask(mutation("reportPreparing", { orderId }));
    expect((await kitchen.refusal(mutation("undoKitchenReport", { orderId, at }))).message).toContain(
      "before a later change",
    );
    expect((await order(orderId)).kitchenState).toBe("PREPARING");
  });

  test("an old On duty tap does not bring back a rider whom a dispatcher took off", async () => {
    const { riderId, tap, act, pass, rider } = await startDelivery();
    await tap("setOnDuty", { onDuty: false });
    const at = server.clock.now();
    await tap("setOnDuty", { onDuty: true, at });
    await pass(1);
    await act("setOnDuty", { riderId, onDuty: false });
    await tap("setOnDuty", { onDuty: true, at });
    expect((await rider(riderId)).onDuty).toBe(false);
  });

  test("is applied once even if both copies arrive together, and its id cannot be used for something else", async () => {
    const { merchantId, send, refusal } = await openDistrict(server);
    const request = { requestId: "call 1", input: { merchantId, to: km(1) } };
    const [first, second] = await Promise.all([
      send("placeOrder", request, "id"),
      send("placeOrder", request, "id"),
    ]);
    expect(second).toEqual(first);
    expect(await refusal("placeOrder", { ...request, input: { merchantId, to: km(2) } })).toMatchObject({
      code: "CONFLICT",
      field: "requestId",
    });
  });

  test("a retry succeeds again only if it is the retry that was made", async () => {
    const { orderId, tap, act, refusal } = await startDelivery();
    expect((await refusal("retryOrder", { orderId })).code).toBe("IMPOSSIBLE_TRANSITION");
    await tap("reportFailed", { orderId });
    await act("retryOrder", { orderId });
    await act("retryOrder", { orderId });
    expect((await refusal("retryOrder", { orderId, cookAgain: true })).code).toBe("IMPOSSIBLE_TRANSITION");
  });
});

describe("a phone whose clock is two hours slow", () => {
  test.each([
    ["says when it sent the tap", { at: -122, sentAt: -120 }, 3],
    ["does not", { at: -120 }, 5],
  ])("and %s records a real ride", async (_name, offsets, minutes) => {
    const { orderId, tap, order, inMinutes } = await startDelivery();
    const times = Object.fromEntries(
      Object.entries(offsets).map(([name, offset]) => [name, inMinutes(offset)]),
    );
    await tap("reportDelivered", { orderId, ...times });
    const { pickedUpAt, deliveredAt } = await order(orderId);
    expect(minutesBetween(pickedUpAt, deliveredAt)).toBe(minutes);
  });
});
