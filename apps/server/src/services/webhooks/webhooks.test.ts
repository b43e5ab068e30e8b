import { Webhook } from "standardwebhooks";
import { afterEach, beforeEach, expect, onTestFinished, test } from "vitest";
import { startTestServer, useServer } from "../../testing/index.js";
import { openTown } from "../../testing/town.js";
import { JITTER, RETRY_MINUTES } from "./retry-policy.js";
import { WebhookSender } from "./sender.js";
import { startReceiver } from "./testing/receiver.js";
import { pruneLog } from "./webhooks.js";

const CREATE = `mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateWebhookInput!) { updateWebhook(id: $id, input: $input) { id } }`;
const LOG = `query ($webhookId: ID!) {
  webhookDeliveries(webhookId: $webhookId) { nodes { id eventType state attempts nextAttemptAt lastStatus lastError } }
}`;

const t = useServer({ config: { allowPrivateWebhooks: true } });
let receiver, town;

beforeEach(async () => {
  receiver = await startReceiver();
  town = await openTown(t.admin);
});
afterEach(async () => {
  await t.db.webhook.deleteMany();
  await receiver.stop();
});

async function addWebhook(input = {}) {
  const { createWebhook } = await t.admin.ask(CREATE, {
    input: { zoneId: town.zoneId, url: receiver.url, ...input },
  });
  return { id: createWebhook.webhook.id, secret: createWebhook.secret };
}

const cancel = (orderId) =>
  t.admin.ask(`mutation ($orderId: ID!) { cancelOrder(orderId: $orderId) { id } }`, { orderId });
const logOf = async ({ id }) => (await t.admin.ask(LOG, { webhookId: id })).webhookDeliveries.nodes;
const logBecomes = (webhook, log) =>
  expect.poll(() => logOf(webhook), { timeout: 30_000 }).toMatchObject(log);

/** Sends the first batch of whatever is due. */
async function sendWhatIsDue() {
  const sender = new WebhookSender(t.services);
  await sender.wake();
  await sender.stop();
}

test("an order's events arrive in sequence, signed, and without the customer's details", async () => {
  const { secret } = await addWebhook();
  const orderId = await town.place({
    externalId: "shop-1",
    customerPhone: "+39 000 1234",
    note: "Ring twice",
  });
  await cancel(orderId);

  const messages = await receiver.received(2);
  const events = messages.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  expect(events).toMatchObject([
    { type: "ORDER_PLACED", data: { order: { id: orderId, externalId: "shop-1", state: "OPEN" } } },
    { type: "ORDER_CANCELLED", data: { order: { id: orderId, state: "CANCELLED" } } },
  ]);
  expect(events[1].data.sequence).toBeGreaterThan(events[0].data.sequence);
  const [{ body, headers }] = messages;
  expect(body).not.toMatch(/000 1234|Ring twice/);
  expect(() => new Webhook(secret).verify(body.replace("OPEN", "DELIVERED"), headers)).toThrow("signature");
});

test("a change and its message are stored together or not at all", async () => {
  const webhook = await addWebhook();
  await t.db.$executeRaw`ALTER TABLE "WebhookDelivery" ADD CONSTRAINT full_up CHECK (false) NOT VALID`;
  await expect(town.place()).rejects.toThrow();
  await t.db.$executeRaw`ALTER TABLE "WebhookDelivery" DROP CONSTRAINT full_up`;
  expect(await t.db.order.count({ where: { zoneId: town.zoneId } })).toBe(0);

  await town.place({ externalId: "twice" });
  await town.place({ externalId: "twice" });
  expect(await logOf(webhook)).toMatchObject([{ eventType: "ORDER_PLACED" }]);
});

test("a webhook hears only of its own zone, merchant and event types", async () => {
  const merchantIds = [town.merchantId, await town.addMerchant("Pizza Oven")];
  const webhook = await addWebhook({ merchantId: merchantIds[1], eventTypes: ["ORDER_CANCELLED"] });
  const wholeZone = await addWebhook({ eventTypes: ["ORDER_PLACED"] });
  await (await openTown(t.admin)).place();
  for (const merchantId of merchantIds) await cancel(await town.place({ merchantId }));
  expect(await logOf(webhook)).toMatchObject([{ eventType: "ORDER_CANCELLED" }]);
  expect(await logOf(wholeZone)).toHaveLength(2);
});

test("a failing message is retried ever later, given up on, and can be sent again", async () => {
  receiver.answer = (response) => response.writeHead(503).end();
  const webhook = await addWebhook({ eventTypes: ["ORDER_CANCELLED"] });
  await cancel(await town.place());
  const deviations = [];
  for (const [failures, minutes] of RETRY_MINUTES.entries()) {
    await logBecomes(webhook, [{ state: "PENDING", attempts: failures + 1 }]);
    const nextAttemptAt = new Date((await logOf(webhook))[0].nextAttemptAt);
    deviations.push(Math.abs((nextAttemptAt - t.clock.now()) / (minutes * 60_000) - 1));
    t.clock.set(nextAttemptAt);
  }
  expect(Math.max(...deviations)).toBeGreaterThan(0);
  expect(Math.max(...deviations)).toBeLessThan(JITTER + 0.001);
  await logBecomes(webhook, [
    { state: "FAILED", nextAttemptAt: null, lastError: "The receiver answered 503." },
  ]);
  expect(receiver.messages).toHaveLength(RETRY_MINUTES.length + 1);

  receiver.answer = (response) => response.writeHead(200).end();
  const [{ id }] = await logOf(webhook);
  await t.admin.ask(`mutation ($id: ID!) { resendWebhookDelivery(id: $id) { id } }`, { id });
  await logBecomes(webhook, [{ state: "SENT", lastStatus: 200, lastError: null }]);
  expect(new Set(receiver.messages.map(({ headers }) => headers["webhook-id"]))).toEqual(new Set([id]));

  t.clock.advance(31 * 24 * 60);
  await pruneLog(t.services);
  expect(await logOf(webhook)).toEqual([]);
});

test.each([
  ["seconds", () => "600", 10],
  ["a date", () => new Date(Date.now() + 1_800_000).toUTCString(), 30],
  ["an absurd length", () => "99999999999999999999", 60],
])("Retry-After in %s holds back all of a webhook's messages", async (_form, header, minutes) => {
  receiver.answer = (response) => response.writeHead(429, { "retry-after": header() }).end();
  const webhook = await addWebhook({ eventTypes: ["ORDER_PLACED"] });
  await town.place();
  await logBecomes(webhook, [{ state: "PENDING", lastStatus: 429 }]);
  const nextAttemptAt = new Date((await logOf(webhook))[0].nextAttemptAt);
  expect((nextAttemptAt - t.clock.now()) / 60_000).toBeCloseTo(minutes, 0);

  receiver.answer = (response) => response.writeHead(204).end();
  await town.place();
  await sendWhatIsDue();
  expect(receiver.messages).toHaveLength(1);
  t.clock.set(nextAttemptAt);
  await logBecomes(webhook, [{ state: "SENT" }, { state: "SENT" }]);
});

test("410 Gone pauses the webhook, and its messages are kept until it is resumed", async () => {
  receiver.answer = (response) => response.writeHead(410).end();
  const webhook = await addWebhook({ eventTypes: ["ORDER_PLACED"] });
  await town.place();
  await logBecomes(webhook, [{ state: "PENDING", lastError: expect.stringContaining("was paused") }]);
  t.clock.advance(5);
  await sendWhatIsDue();
  expect(receiver.messages).toHaveLength(1);

  receiver.answer = (response) => response.writeHead(204).end();
  await t.admin.ask(UPDATE, { id: webhook.id, input: { paused: false } });
  await logBecomes(webhook, [{ state: "SENT" }]);
});

test("a replaced secret also signs for a day, or for as long as was asked", async () => {
  const webhook = await addWebhook({ eventTypes: ["ORDER_PLACED"] });
  const secrets = [webhook.secret];
  async function replace(more = "") {
    const mutation = `mutation { it: replaceWebhookSecret(id: "${webhook.id}" ${more}) { secret } }`;
    secrets.push((await t.admin.ask(mutation)).it.secret);
  }
  async function secretsThatVerify() {
    const count = receiver.messages.length;
    await town.place();
    const { body, headers } = (await receiver.received(count + 1))[count];
    await logBecomes(webhook, Array(count + 1).fill({ state: "SENT" }));
    const results = await Promise.allSettled(
      secrets.map(async (secret) => new Webhook(secret).verify(body, headers)),
    );
    return results.map(({ status }) => status === "fulfilled");
  }
  await replace();
  expect(await secretsThatVerify()).toEqual([true, true]);
  t.clock.advance(24 * 60);
  expect(await secretsThatVerify()).toEqual([false, true]);
  await replace("overlapHours: 0");
  expect(await secretsThatVerify()).toEqual([false, false, true]);
});

test("a receiver that hangs holds up no other", async () => {
  const silent = await startReceiver();
  onTestFinished(silent.stop);
  silent.answer = () => undefined;
  const stuck = await addWebhook({ url: silent.url });
  await addWebhook();
  await town.place();
  await silent.received(1);
  await town.place();
  await receiver.received(2);
  expect(await logOf(stuck)).toMatchObject([{ state: "PENDING" }, { state: "PENDING" }]);
});

test("a paused webhook's messages are kept, and several workers then send each once, with the new secret", async () => {
  const webhook = await addWebhook();
  await t.admin.ask(UPDATE, { id: webhook.id, input: { paused: true } });
  for (let count = 0; count < 12; count++) await town.place();
  const senders = [new WebhookSender(t.services), new WebhookSender(t.services)];
  const wakeAll = () => Promise.all(senders.map((sender) => sender.wake()));
  await wakeAll();
  const { replaceWebhookSecret } = await t.admin.ask(
    `mutation ($id: ID!) { replaceWebhookSecret(id: $id) { secret } }`,
    webhook,
  );
  expect(receiver.connections).toBe(0);

  await t.admin.ask(UPDATE, { id: webhook.id, input: { paused: false } });
  await wakeAll();
  await logBecomes(webhook, Array(12).fill({ state: "SENT", attempts: 1 }));
  await Promise.all(senders.map((sender) => sender.stop()));
  expect(receiver.messages).toHaveLength(12);
  const [{ body, headers }] = receiver.messages;
  expect(new Webhook(replaceWebhookSecret.secret).verify(body, headers)).toMatchObject({
    type: "ORDER_PLACED",
  });
});

test("bad input names its field, and only an admin may add a webhook", async () => {
  const refusal = (input, caller = t.admin) =>
    caller.refusal(CREATE, { input: { zoneId: town.zoneId, url: receiver.url, ...input } });
  for (const url of [
    "orders",
    receiver.url.replace("http", "ftp"),
    receiver.url.replace("//", "//user:word@"),
  ]) {
    expect(await refusal({ url })).toMatchObject({ code: "INVALID_INPUT", field: "input.url" });
  }
  expect(await refusal({ eventTypes: ["ZONE_PAUSED"] })).toMatchObject({ field: "input.eventTypes" });
  expect(await refusal({ merchantId: "none" })).toMatchObject({
    code: "NOT_FOUND",
    field: "input.merchantId",
  });
  await t.admin.ask(
    `mutation { updateMerchant(merchantId: "${town.merchantId}", input: { archived: true }) { id } }`,
  );
  expect(await refusal({ merchantId: town.merchantId })).toMatchObject({
    field: "input.merchantId",
    message: "Noodle Bar is archived.",
  });
  expect(await refusal({}, await t.as("DISPATCHER"))).toMatchObject({ code: "FORBIDDEN" });
  expect(await t.db.webhook.count()).toBe(0);
});

test("unless the operator allows them, a private address is refused when saved and when sent to", async () => {
  const strict = await startTestServer();
  onTestFinished(strict.stop);
  const { zoneId, place } = await openTown(strict.admin);
  const { message } = await strict.admin.refusal(CREATE, { input: { zoneId, url: receiver.url } });
  expect(message).toContain("TIFFIN_ALLOW_PRIVATE_WEBHOOKS");

  // As if it had been saved while private addresses were allowed.
  const data = {
    id: "old",
    zoneId,
    url: receiver.url,
    secret: "whsec_AAAA",
    eventTypes: [],
    createdAt: new Date(),
  };
  await strict.db.webhook.create({ data });
  await place();
  await expect
    .poll(async () => (await strict.db.webhookDelivery.findFirst())?.lastError, { timeout: 30_000 })
    .toMatch("is a private address");
  expect(receiver.connections).toBe(0);
});
