import { km, mutation, openDistrict } from "../../testing/district.js";
import { openCustomers } from "./random-customers.js";

/** One caller. While offline it acts on the rows as it last saw them, and keeps its commands for later. */
function deviceOf(
  server,
  name,
  client,
  { sendsRequestIds = true, mayGoOffline = false, clockMinutes = 0 } = {},
) {
  const deviceTime = (time) => new Date(+time + clockMinutes * 60_000);
  return {
    ...{ name, sendsRequestIds, mayGoOffline, queue: [], offlineView: undefined },
    send({ field, values, requestId, at }) {
      const times =
        at && (sendsRequestIds ? { at: deviceTime(at), sentAt: deviceTime(server.clock.now()) } : { at });
      const isPosition = field === "reportPosition";
      const identity = sendsRequestIds && !isPosition && { requestId };
      return client.request(
        mutation(field, { ...values, ...times, ...identity }, isPosition ? "id: riderId" : "id"),
      );
    },
  };
}

/** Two kitchens and four riders. Half of them are clients that send no request ids, and one phone is two hours slow. */
export async function openWorld(server, seed) {
  const district = await openDistrict(server, { periodMinutes: 2, moveIdleRiders: true, solveSeconds: 0.05 });
  const zoneIds = [district.zoneId];
  const payRule = { perDelivery: 200, perKm: 55, perHour: 600, perWaitMinute: 10 };
  const feeRule = { base: 300, bands: [{ overKm: 2, extra: 100 }] };
  await district.send("setMoneyRules", { zoneId: district.zoneId, input: { feeRule, payRule } });
  const merchants = [district.merchantId, await district.addMerchant(km(1, 1), "Bakery")];
  const riders = [];
  for (let rider = 0; rider < 4; rider++)
    riders.push(await district.addRider(km(rider - 2), { capacity: 3 }));
  const byId = {
    dispatcher: deviceOf(server, "the dispatcher", await server.as("DISPATCHER", { zoneIds })),
    till: deviceOf(server, "the till", await server.as("ORDERING", { zoneIds }), { sendsRequestIds: false }),
  };
  for (const [role, key, ids] of [
    ["MERCHANT", "merchantId", merchants],
    ["RIDER", "riderId", riders],
  ]) {
    for (const [i, id] of ids.entries()) {
      const options = { mayGoOffline: true, sendsRequestIds: i % 2 === 0, clockMinutes: i === 2 ? -120 : 0 };
      byId[id] = deviceOf(server, `${role} ${i}`, await server.as(role, { [key]: id }), options);
    }
  }
  // A tracker app has a connection of its own, so its positions overtake the taps that wait on the phone.
  for (const riderId of riders)
    byId[`tracker ${riderId}`] = deviceOf(server, "a tracker", await server.as("RIDER", { riderId }));
  const customers = await openCustomers({ ...district, server }, seed);
  server.clock.advance(1);
  return {
    ...district,
    server,
    merchants,
    riders,
    customers,
    byId,
    devices: Object.values(byId),
    commands: 0,
  };
}

/** `delivered` has the latest orders that were delivered. */
export function chooseCommand(world, liveRows, delivered, pick) {
  const { merchants, riders, byId, server } = world;
  // No two taps share a millisecond.
  server.clock.advance(0.05);
  const command = (who, field, values, timed = false) => ({
    device: byId[who],
    field,
    values,
    requestId: `r${world.commands++}`,
    at: timed ? server.clock.now() : undefined,
  });
  const ordersSeenBy = (who) =>
    [...(byId[who].offlineView ?? liveRows).orders.values()].sort((a, b) => a.number - b.number);
  const place = () =>
    command("till", "placeOrder", {
      input: {
        merchantId: pick(merchants),
        externalId: `n${pick([1, 2, 3, 4, 5, 6, 7, 8])}`,
        to: km(pick([-2, -1, 1, 2]), pick([-1, 0, 2])),
        items: pick(["soup", "rice"]),
        ...pick([
          {},
          { ...world.customers.next(), externalId: `c${world.commands}`, cashToCollect: 3000, tip: 200 },
        ]),
      },
    });

  function kitchen(merchantId) {
    const orderId = pick(ordersSeenBy(merchantId).filter((order) => order.merchantId === merchantId))?.id;
    const tap = (field, values = {}) => command(merchantId, field, { orderId, ...values }, true);
    if (!orderId) return place();
    return pick([
      tap("reportPreparing"),
      tap("reportAlmostReady"),
      tap("reportReady"),
      tap("reportReady"),
      tap("delayOrder", { minutes: 5 }),
      tap("undoKitchenReport"),
    ]);
  }

  function rider(riderId) {
    const tap = (field, values = {}) => command(riderId, field, { riderId, ...values }, true);
    const own = ordersSeenBy(riderId).filter((order) => order.riderId === riderId && !order.closedAt);
    const order = pick(own);
    const position = pick([km(-1), km(0), km(1), { lat: 0, lon: 0 }, km(500)]);
    const other = pick([
      tap("setOnDuty", { onDuty: true }),
      tap("setOnDuty", { onDuty: pick([true, false]) }),
      tap("reportPosition", { position }),
    ]);
    const last = byId[riderId].lastReport;
    if (last && pick([true, false, false, false, false])) return tap("undoRiderReport", last);
    if (!order) return other;
    const orderId = order.id;
    const queuedPickups = byId[riderId].queue.flatMap(({ values }) => values.orderIds ?? []);
    if (order.state === "PICKED_UP" || queuedPickups.includes(orderId)) {
      const deliver = tap("reportDelivered", { orderId, cashCollected: pick([null, 2000]) });
      return pick([
        deliver,
        deliver,
        deliver,
        tap("reportFailed", { orderId, reason: `No ${order.customerName ?? "one"} here` }),
        tap("reportArrived", { orderId, kind: "DROPOFF" }),
        other,
      ]);
    }
    const orderIds = own
      .filter((one) => one.merchantId === order.merchantId && one.state !== "PICKED_UP")
      .map(({ id }) => id);
    const collect = tap("reportPickedUp", { orderIds: orderIds.slice(0, 2) });
    return pick([
      collect,
      collect,
      collect,
      tap("reportArrived", { orderId, kind: "PICKUP" }),
      tap("declineOrder", { orderId }),
      other,
    ]);
  }

  function dispatcher() {
    const orders = ordersSeenBy("dispatcher");
    const order = orders.find(({ state }) => state === "FAILED") ?? pick(orders);
    if (!order) return place();
    const [orderId, riderId, carried] = [order.id, pick(riders), order.state === "PICKED_UP"];
    const act = (field, values = {}) => command("dispatcher", field, { orderId, ...values });
    if (order.state === "FAILED")
      return pick([
        act("retryOrder", { cookAgain: true }),
        act("retryOrder", { cookAgain: false }),
        act("dismissOrder"),
      ]);
    const stops = [...(carried ? [] : ["PICKUP"]), "DROPOFF"].map((kind) => ({ orderId, kind }));
    return pick([
      act(carried ? "handOverOrder" : "assignOrder", { riderId }),
      act(order.pinned ? "unpinOrder" : "pinOrder"),
      act(
        carried ? "undoRiderReport" : "pinOrder",
        carried ? { riderId: order.riderId, report: "PICKED_UP" } : {},
      ),
      act("cancelOrder", { reason: `${order.customerName ?? "They"} called` }),
      act("updateOrder", {
        input: pick([
          { to: km(pick([-2, 1.5]), 1) },
          { size: pick([1, 2, 4]) },
          { deliverFrom: new Date(+server.clock.now() + pick([20, 70]) * 60_000) },
        ]),
      }),
      command("dispatcher", "setRoute", { riderId: pick([order.riderId ?? riderId, riderId]), stops }),
      command("dispatcher", "setOnDuty", { riderId, onDuty: pick([true, false]) }),
    ]);
  }

  function tracker() {
    const riding = [...liveRows.riders.values()].filter(({ route }) => route.length > 0);
    const { id: riderId, route } = pick(riding.sort((a, b) => a.sequence - b.sequence)) ?? {};
    if (!riderId) return place();
    const position = { ...pick(route.slice(0, 2)).at };
    return command(`tracker ${riderId}`, "reportPosition", { riderId, position });
  }

  function accountant() {
    const order = pick(delivered);
    if (!order) return place();
    const { id: orderId, riderId } = order;
    const entry = { amount: pick([-1000, -100, 50, 500]), note: `For ${order.customerName ?? "them"}` };
    return pick([
      command("dispatcher", "correctOrderMoney", { orderId, kind: "CASH_COLLECTED", ...entry }),
      command("dispatcher", "correctOrderMoney", { orderId, kind: "TIP", ...entry }),
      command("dispatcher", "undoRiderReport", { orderId, riderId, report: "DELIVERED" }),
      command("dispatcher", pick(["recordCashHandIn", "correctPay"]), { riderId, ...entry }),
    ]);
  }

  const aRider = () => rider(pick(riders));
  const chosen = pick([
    place,
    place,
    () => kitchen(pick(merchants)),
    () => kitchen(pick(merchants)),
    aRider,
    aRider,
    aRider,
    aRider,
    aRider,
    dispatcher,
    dispatcher,
    tracker,
    accountant,
    accountant,
  ])();
  const { device, field, values } = chosen;
  if (field === "reportDelivered") device.lastReport = { orderId: values.orderId, report: "DELIVERED" };
  if (field === "reportPickedUp") device.lastReport = { orderId: values.orderIds[0], report: "PICKED_UP" };
  if (field === "undoRiderReport") device.lastReport = undefined;
  return chosen;
}
