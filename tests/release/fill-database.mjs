import { setTimeout as sleep } from "node:timers/promises";
import { fillMoneyAndShops, fillWrongRecords } from "./fill-money.mjs";

const PASSWORD = "a long invented password";
const near = (north, east) => ({ lat: 45.45 + north / 1000, lon: 9.2 + east / 1000 });
const AREA = [near(-50, -50), near(-50, 50), near(50, 50), near(50, -50)];

/** Values as GraphQL literals. A string in capitals is an enum value. */
function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (value?.constructor === Object) return `{ ${fields(value)} }`;
  return /^[A-Z_]{3,}$/.test(value) ? value : JSON.stringify(value);
}
const fields = (object) => Object.entries(object).map(([name, value]) => `${name}: ${literal(value)}`);

/**
 * Works an invented zone through the API for an evening, and leaves it in the middle of a lunch four days later.
 * Returns the keys, sessions and passwords that it made.
 */
export async function fillDatabase({ request, settled, clock, setupUrl }, hooks) {
  const call = (name, args, selection = "{ id }", token) =>
    request(`mutation { it: ${name}(${fields(args)}) ${selection} }`, undefined, token);
  async function send(...args) {
    const { data } = await call(...args);
    await settled();
    return data.it;
  }
  const create = async (type, input) => (await send(`create${type}`, { input })).id;
  const inMinutes = (minutes) => new Date(clock.now().getTime() + minutes * 60_000).toISOString();
  const tokenOf = (url) => new URL(url).searchParams.get("token");
  async function wait(minutes) {
    clock.advance(minutes);
    await settled();
  }

  const settings = { periodMinutes: 120, stageOnEvents: false, solveSeconds: 10, moveIdleRiders: false };
  const zone = (name, more) =>
    create("Zone", { name, timeZone: "Europe/Rome", area: AREA, seed: 7, ...more });
  const zoneId = await zone("Centro", { settings });
  const peak = { peakHours: [{ from: 690, to: 810 }], peakParameters: [{ name: "population", value: 12 }] };
  const paperZoneId = await zone("Università", {
    settings: { preset: "PAPER", algorithm: "CLUSTER_GA", ...settings, ...peak },
  });
  const merchant = (name, at, more) => create("Merchant", { zoneId, name, at, ...more });
  const noodles = await merchant("Noodle Bar", near(0, 0), { externalId: "m-1", phone: "+39 02 5550 100" });
  const pizza = await merchant('Pizzeria "Da Zoë"', near(4, -6), { address: "Via Inventata 4" });
  const bakery = await merchant("面包房", near(-5, 3));
  const closed = await merchant("Old Café", near(8, 8));
  await send("updateMerchant", { merchantId: closed, input: { archived: true } });
  const rider = (name, vehicle, more) =>
    create("Rider", { zoneId, name, vehicle, capacity: 4, at: near(1, 1), ...more });
  const ada = await rider("Ada", "EBIKE", { externalId: "r-1", phone: "+39 02 5550 200" });
  const ben = await rider("Ben", "BICYCLE");
  const cleo = await rider("Cleo", "CAR");
  const dev = await rider("Dev", "MOTORCYCLE");
  await send("updateRider", { riderId: await rider("Eli", "WALKING"), input: { archived: true } });

  const webhook = async (input) => (await send("createWebhook", { input }, "{ webhook { id } }")).webhook.id;
  await webhook({ zoneId, url: `${hooks}/up`, merchantId: pizza });
  await webhook({ zoneId, url: `${hooks}/down`, eventTypes: ["ORDER_CANCELLED"] });
  const paused = await webhook({ zoneId, url: `${hooks}/up`, eventTypes: ["ORDER_FAILED"] });
  await send("updateWebhook", { id: paused, input: { paused: true } });

  const owner = { name: "Owner", email: "owner@example.com", password: PASSWORD };
  const tokens = [
    (await call("setUp", { input: { ...owner, token: tokenOf(setupUrl) } }, "{ id }", "")).session,
  ];
  const roles = {
    DISPATCHER: { zoneIds: [zoneId] },
    ANALYST: {},
    MERCHANT: { merchantId: noodles },
    RIDER: { riderId: ada },
  };
  const invite = async (input) => tokenOf((await send("invite", { input }, "{ url }")).url);
  for (const [role, scope] of Object.entries(roles)) {
    const token = await invite({ name: `The ${role.toLowerCase()}`, role, ...scope });
    const input = { token, email: `${role.toLowerCase()}@example.com`, password: PASSWORD };
    tokens.push((await call("acceptInvitation", { input }, "{ id }", "")).session);
  }
  const invitation = await invite({ name: "Newcomer", role: "ANALYST" });
  const key = { name: "Web shop", role: "ORDERING", zoneIds: [zoneId] };
  tokens.push((await send("createApiKey", { input: key }, "{ secret }")).secret);
  await call("signIn", { email: owner.email, password: "a mistyped password" }, "{ id }", "").catch(() => {});

  let count = 0;
  async function place(merchantId, more) {
    const n = ++count;
    const customer = { customerName: `Customer ${n}`, customerPhone: `+39 02 5550 ${300 + n}` };
    const to = near(((n * 7) % 23) - 11, ((n * 11) % 19) - 9);
    const input = {
      merchantId,
      to,
      externalId: `till-${n}`,
      address: `Via Finta ${n}`,
      ...customer,
      ...more,
    };
    return (await send("placeOrder", { input })).id;
  }
  const stage = (id = zoneId) => send("reoptimize", { zoneId: id });
  const duty = (riderId, onDuty, more) => send("setOnDuty", { riderId, onDuty, ...more });
  async function pickUp(orderId, riderId) {
    await send("assignOrder", { orderId, riderId });
    await send("reportPreparing", { orderId });
    await wait(6);
    await send("reportArrived", { orderId, riderId, kind: "PICKUP" });
    await wait(2);
    await send("reportReady", { orderId });
    await send("reportPickedUp", { orderIds: [orderId], riderId });
    return { orderId, riderId };
  }
  async function finish(report, carried, minutes, more) {
    await wait(minutes);
    await send(report, { ...carried, ...more });
    return carried.orderId;
  }

  // The first evening: every way in which an order can end.
  for (const id of [ada, ben]) await duty(id, true, { position: near(2, 2) });
  const quoted = await place(noodles, {
    quotedReadyAt: inMinutes(10),
    items: "2 × ramen",
    note: "=ring, twice",
  });
  await stage();
  await finish("reportDelivered", await pickUp(quoted, ada), 7);
  await finish("reportDelivered", await pickUp(await place(pizza, { dueAt: inMinutes(12) }), ben), 15);
  const refused = { refused: true, reason: "Too cold" };
  await finish("reportFailed", await pickUp(await place(bakery), ada), 5, refused);
  const retried = await finish("reportFailed", await pickUp(await place(noodles), ben), 5, {
    reason: "No answer",
  });
  await send("retryOrder", { orderId: retried, cookAgain: true });
  await pickUp(retried, ben);
  await send("handOverOrder", { orderId: retried, riderId: ada });
  await finish("reportDelivered", { orderId: retried, riderId: ada }, 6);
  await send("dismissOrder", {
    orderId: await finish("reportFailed", await pickUp(await place(pizza), ada), 4),
  });
  const erased = await place(bakery);
  await send("cancelOrder", { orderId: erased, reason: "Ordered twice" });
  await send("eraseCustomer", { orderId: erased }, "");
  for (const id of [ada, ben]) await duty(id, false);
  // Long enough for a webhook delivery to run out of attempts. The sender polls by real time.
  for (let step = 0; step < 10; step++) await Promise.all([wait(9 * 60), sleep(2_500)]);

  const tools = {
    request,
    call,
    send,
    create,
    wait,
    near,
    inMinutes,
    clock,
    hooks,
    zone: (name) => zone(name, { settings }),
  };
  const wrong = await fillWrongRecords(tools);
  await fillMoneyAndShops(tools);

  // The lunch in progress.
  await send("updateZone", { zoneId, input: { settings: { costs: { perKm: 0.8 }, dueMinutes: 20 } } });
  await send("updateRider", { riderId: dev, input: { capacity: 6 } });
  for (const start of [-30, 24 * 60]) {
    await send("createShift", { riderId: cleo, startsAt: inMinutes(start), endsAt: inMinutes(start + 300) });
  }
  for (const id of [ada, ben, cleo, dev]) await duty(id, true, { position: near(-2, 3) });
  await finish("reportDelivered", await pickUp(await place(noodles), dev), 6);
  await finish("reportFailed", await pickUp(await place(pizza), ben), 4, { reason: "Wrong address" });
  const carried = await pickUp(await place(noodles), ada);
  await send("cancelOrder", { orderId: await place(pizza) });
  const open = [];
  for (const id of [noodles, pizza, bakery, noodles, pizza, noodles]) open.push(await place(id));
  await place(bakery, { size: 9 });
  await send("reportReadyTime", { orderId: open[0], readyAt: inMinutes(25) });
  await send("delayOrder", { orderId: open[1], minutes: 5, requestId: "tap-1" });
  await send("reportReady", { orderId: open[2] });
  await send("reportReady", { orderId: open[3] });
  await send("undoKitchenReport", { orderId: open[3] });
  await send("reportPreparing", { orderId: open[4] });
  await stage();
  await send("pinOrder", { orderId: open[0] });
  await send("unpinOrder", { orderId: open[0] });
  await send("assignOrder", { orderId: open[1], riderId: ben });
  await send("declineOrder", { orderId: open[1], riderId: ben, reason: "Flat tyre" });
  await send("assignOrder", { orderId: open[5], riderId: cleo });
  const { data } = await request(`{ rider(id: "${cleo}") { route { orderId kind } } }`);
  await send("setRoute", { riderId: cleo, stops: data.rider.route });
  await send("unlockRoute", { riderId: cleo });
  await send("setRoute", { riderId: cleo, stops: data.rider.route });
  await wait(1);
  for (const riderId of [ada, ben, cleo])
    await send("reportPosition", { riderId, position: near(1, 2) }, "{ riderId }");
  await send("setMerchantMode", { merchantId: pizza, mode: "BUSY", busyMinutes: 10, forMinutes: 60 });
  await send("setMerchantMode", { merchantId: bakery, mode: "PAUSED" });
  await stage();

  const canteen = await merchant("Canteen", near(20, 20), { zoneId: paperZoneId });
  await duty(await rider("Fay", "BICYCLE", { zoneId: paperZoneId }), true, { position: near(18, 18) });
  for (let i = 0; i < 3; i++) await place(canteen);
  await stage(paperZoneId);
  for (const paused of [true, false, true]) await send("setDispatchPaused", { zoneId: paperZoneId, paused });

  return { tokens, invitation, owner, carried, zoneId, merchantId: noodles, to: near(3, 3), wrong };
}
