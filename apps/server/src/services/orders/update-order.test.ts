import { expect, test, vi } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/server.js";

const server = useServer();

test("an edit that is made while a stage is solving stands, and a repeat of the first request still finds the order", async () => {
  const { zoneId, addRider, place, send, act, read } = await openDistrict(server, { stageOnEvents: false });
  const riderId = await addRider();
  const input = { externalId: "7", address: "1 North Street" };
  const orderId = await place(input);
  const { planning } = server.services;
  const solve = planning.solve.bind(planning);
  vi.spyOn(planning, "solve").mockImplementationOnce(async (request) => {
    await send("updateOrder", { orderId, input: { to: km(-2), address: "2 South Street" } });
    return solve(request);
  });
  await act("reoptimize", { zoneId });

  expect((await read("rider", { id: riderId }, "route { at { lat lon } }")).route.at(-1).at).toEqual(km(-2));
  expect((await read("order", { id: orderId }, "events { detail }")).events).toContainEqual({
    detail: "Changed address, the door",
  });
  expect(await place(input)).toBe(orderId);
});

test("an order goes only to a rider with its tags and its merchant's, and says so when there is none", async () => {
  const { merchantId, addRider, place, act, order, refusal } = await openDistrict(server);
  const near = await addRider(km(0), { tags: ["pizza bag"] });
  const far = await addRider(km(3), { tags: [" Pizza Bag "] });
  await act("updateMerchant", { merchantId, input: { needs: ["pizza bag"] } });
  const orderId = await place({ needs: ["alcohol"] });
  expect(await order(orderId)).toMatchObject({ riderId: null, unassignedReason: "MISSING_TAGS" });

  await act("updateRider", { riderId: far, input: { tags: ["Alcohol", "pizza bag"] } });
  expect(await order(orderId)).toMatchObject({ riderId: far });
  expect((await refusal("assignOrder", { orderId, riderId: near })).message).toContain("it needs alcohol");
});

test("the limit on time in the bag is the order's, the merchant's or the zone's, and a ride that is too long is flagged", async () => {
  const { merchantId, addRider, place, act, read, alerts } = await openDistrict(server, {
    maxBagMinutes: 40,
  });
  await addRider();
  const orderId = await place({ to: km(6) });
  const limit = () => read("order", { id: orderId }, "bagLimitMinutes overBagMinutes state");
  expect(await limit()).toMatchObject({ bagLimitMinutes: 40, overBagMinutes: null });
  await act("updateMerchant", { merchantId, input: { maxBagMinutes: 30 } });
  expect(await limit()).toMatchObject({ bagLimitMinutes: 30 });
  await act("updateOrder", { orderId, input: { maxBagMinutes: 10 } });
  expect(await limit()).toMatchObject({
    bagLimitMinutes: 10,
    overBagMinutes: expect.closeTo(12, 0),
    state: "PLANNED",
  });
  expect((await alerts()).map(({ kind }) => kind)).toEqual(["BAG_TOO_LONG"]);
});

test("several orders are assigned all together or not at all", async () => {
  const { addRider, place, send, read, refusal, order } = await openDistrict(server, {
    stageOnEvents: false,
  });
  const riderId = await addRider(km(0), { capacity: 2 });
  const orderIds = [await place(), await place()];
  const tooLarge = await place({ size: 3 });
  expect((await refusal("assignOrders", { orderIds: [...orderIds, tooLarge], riderId })).message).toContain(
    "order 3",
  );
  expect(await order(orderIds[0])).toMatchObject({ riderId: null, pinned: false });

  expect(
    (await read("previewAssignments", { orderIds, riderId }, "problem orders { etaAfter }")).orders,
  ).toHaveLength(2);
  for (let copy = 0; copy < 2; copy++) {
    expect(
      await send("assignOrders", { orderIds, riderId, requestId: "drag 1" }, "id riderId pinned"),
    ).toEqual(orderIds.map((id) => ({ id, riderId, pinned: true })));
  }
});

test("a returning customer is found among the merchant's own orders only", async () => {
  const { merchantId, addMerchant, place, read } = await openDistrict(server);
  await place({ customerPhone: "+39 312 345 6789", customerName: "Customer A", address: "1 North Street" });
  const find = (merchantId) =>
    read("returningCustomer", { merchantId, phone: "312 3456789" }, "customerName address to { lat lon }");
  expect(await find(merchantId)).toEqual({
    customerName: "Customer A",
    address: "1 North Street",
    to: km(1.5),
  });
  expect(await find(await addMerchant())).toBeNull();
});

test("a dispatcher invites and removes their zones' riders and merchants, and a merchant only its own staff", async () => {
  const [here, there] = [await openDistrict(server), await openDistrict(server)];
  const { merchantId } = here;
  const [riderId, rivalId] = [await here.addRider(), await here.addMerchant()];
  const callers = [
    await server.as("DISPATCHER", { zoneIds: [here.zoneId] }),
    await server.as("MERCHANT", { merchantId }),
  ];
  const people = [];
  for (const [access, allowed] of [
    [{ role: "MERCHANT", merchantId }, [true, true]],
    [{ role: "MERCHANT", merchantId: rivalId }, [true, false]],
    [{ role: "RIDER", riderId }, [true, false]],
    [{ role: "MERCHANT", merchantId: there.merchantId }, [false, false]],
    [{ role: "DISPATCHER", zoneIds: [here.zoneId] }, [false, false]],
    [{ role: "ADMIN" }, [false, false]],
  ]) {
    const invite = mutation("invite", { input: { name: "New", ...access } }, "person { id }");
    const personId = (await server.admin.ask(invite)).result.person.id;
    people.push([personId, allowed]);
    for (const request of [invite, mutation("renewInvitation", { personId })]) {
      const outcomes = await Promise.all(
        callers.map(async (caller) => !(await caller.request(request)).errors),
      );
      expect(outcomes, request).toEqual(allowed);
    }
  }
  const listed = await Promise.all(
    callers.map(async (caller) =>
      (await caller.ask("{ people { nodes { id } } }")).people.nodes.map(({ id }) => id),
    ),
  );
  for (const [personId, allowed] of people) {
    expect(listed.map((ids) => ids.includes(personId))).toEqual(allowed);
    expect(!(await callers[1].request(mutation("removePerson", { personId }, ""))).errors).toBe(allowed[1]);
  }
});

test("with no map, a line that is added to an address keeps its door, and another street does not", async () => {
  const d = await openDistrict(server);
  const orderId = await d.place({ address: "2 Mill Lane, Upton" });
  const edit = (address) => d.act("updateOrder", { orderId, input: { address } }, "addressUnclear");
  expect(await edit("2 Mill Lane, blue door, Upton")).toEqual({ addressUnclear: false });
  expect(await edit("2 Mill Lane East, blue door, Upton")).toEqual({ addressUnclear: true });
});
