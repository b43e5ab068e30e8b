import type { TestServer } from "../../../testing/index.js";
import { openTown } from "../../../testing/town.js";
import { addOptions, addPast, addWeek } from "./past.js";

/** Everything that is private to an order begins with its label, so that a leak shows wherever it comes out. */
const detailsOf = (label: string) => ({
  customerName: `${label} name`,
  customerPhone: `${label} phone`,
  address: `${label} address`,
  note: `${label} note`,
  items: `${label} items`,
  externalId: `${label} id`,
});

/**
 * Two zones. In the home zone, our rider carries an order of our merchant's and one of a rival's, and another
 * rider has a third. There is a caller in every role for what is ours, and one for what is not.
 */
export async function buildWorld(t: TestServer) {
  const [home, away] = [await openTown(t.admin, "Home"), await openTown(t.admin, "AWAY zone")];
  const { zoneId, merchantId } = home;
  const rivalId = await home.addMerchant("Pizza Oven");
  const [riderId, otherRiderId] = [await home.addRider("Rider 1"), await home.addRider("Rider 2")];
  const awayRiderId = await away.addRider("AWAY rider");

  // It is paused, so its messages stay in the log and nothing is sent.
  const { createWebhook } = await t.admin.ask(
    `mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }`,
    { input: { zoneId, merchantId, url: `${t.url}/HOOK` } },
  );
  const webhookId = createWebhook.webhook.id;
  await t.admin.ask(`mutation { updateWebhook(id: "${webhookId}", input: { paused: true }) { id } }`);

  const deliveredOrderId = await addPast(t, { zoneId, merchantId, riderId });

  async function assigned(town: typeof home, label: string, merchantId: string, riderId: string) {
    const orderId = await town.place({ merchantId, ...detailsOf(label) });
    const assign = `mutation ($orderId: ID!, $riderId: ID!) { assignOrder(orderId: $orderId, riderId: $riderId) { id } }`;
    await t.admin.ask(assign, { orderId, riderId });
    return orderId;
  }
  const ids = {
    zoneId,
    merchantId,
    riderId,
    orderId: await assigned(home, "OURS", merchantId, riderId),
    rivalId,
    otherRiderId,
    sharedOrderId: await assigned(home, "SHARED", rivalId, riderId),
    otherOrderId: await assigned(home, "OTHER", rivalId, otherRiderId),
    awayZoneId: away.zoneId,
    awayMerchantId: away.merchantId,
    awayRiderId,
    awayOrderId: await assigned(away, "AWAY", away.merchantId, awayRiderId),
  };
  // The solver is left no choice, so that the world is the same on every run.
  const stops = [ids.orderId, ids.sharedOrderId].flatMap((orderId) =>
    ["PICKUP", "DROPOFF"].map((kind) => ({ kind, orderId })),
  );
  await t.admin.ask(
    `mutation ($riderId: ID!, $stops: [StopInput!]!) { setRoute(riderId: $riderId, stops: $stops) { id } }`,
    { riderId, stops },
  );
  // Our food is ready, so our rider is on the way to it, and each of the other orders is late enough for an alert.
  await t.admin.ask(
    `mutation ($orderId: ID!, $otherOrderId: ID!, $awayOrderId: ID!) {
      reportReady(orderId: $orderId) { id }
      other: delayOrder(orderId: $otherOrderId, minutes: 45) { id }
      away: delayOrder(orderId: $awayOrderId, minutes: 45) { id }
    }`,
    ids,
  );
  for (const id of [zoneId, away.zoneId, zoneId]) {
    await t.admin.ask(`mutation ($id: ID!) { reoptimize(zoneId: $id) { id } }`, { id });
    await t.settled();
  }

  const [here, there] = [{ zoneIds: [zoneId] }, { zoneIds: [away.zoneId] }];
  const callers = {
    admin: await t.as("ADMIN"),
    dispatcher: await t.as("DISPATCHER", here),
    analyst: await t.as("ANALYST", here),
    merchant: await t.as("MERCHANT", { merchantId }),
    rider: await t.as("RIDER", { riderId }),
    ordering: await t.as("ORDERING", here),
    merchantOrdering: await t.as("ORDERING", { merchantId }),
    wrongDispatcher: await t.as("DISPATCHER", there),
    wrongAnalyst: await t.as("ANALYST", there),
    wrongMerchant: await t.as("MERCHANT", { merchantId: rivalId }),
    wrongRider: await t.as("RIDER", { riderId: otherRiderId }),
    wrongOrdering: await t.as("ORDERING", there),
    wrongMerchantOrdering: await t.as("ORDERING", { merchantId: rivalId }),
    nobody: t.nobody,
  };

  const { order, zone } = await t.admin.ask(
    `query ($orderId: ID!, $zoneId: ID!) { order(id: $orderId) { trackingToken } zone(id: $zoneId) { lastStage { id } } }`,
    ids,
  );
  const { createShift, invite } = await t.admin.ask(
    `mutation ($riderId: ID!) {
      createShift(riderId: $riderId, startsAt: "2026-03-10T20:00:00Z", endsAt: "2026-03-10T22:00:00Z") { id }
      invite(input: { name: "Invited", role: ANALYST }) { url }
      reportPosition(riderId: $riderId, position: { lat: 45.45, lon: 9.2 }) { riderId }
    }`,
    ids,
  );
  const { createShopConnection } = await t.admin.ask(
    `mutation ($merchantId: ID!) { createShopConnection(input: { merchantId: $merchantId, kind: WOOCOMMERCE, secret: "s" }) { id url } }`,
    ids,
  );
  await fetch(createShopConnection.url, { method: "POST", body: "webhook_id=1" });
  await t.admin.ask(
    `mutation ($merchantId: ID!) { setShopName(merchantId: $merchantId, kind: FEE, name: "Bag") { name } }`,
    ids,
  );
  await addOptions(t, zoneId);
  return {
    ...ids,
    deliveredOrderId,
    connectionId: createShopConnection.id,
    webhookId,
    webhookSecret: createWebhook.secret,
    stageId: zone.lastStage.id,
    shiftId: createShift.id,
    ...(await addWeek(t, zoneId)),
    trackingToken: order.trackingToken,
    invitationToken: new URL(invite.url).searchParams.get("token"),
    callers,
  };
}

export type World = Awaited<ReturnType<typeof buildWorld>>;
export type CallerName = keyof World["callers"];
