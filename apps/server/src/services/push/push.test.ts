import { createECDH, createPublicKey, randomBytes, verify } from "node:crypto";
import ece from "http_ece";
import { expect, onTestFinished, test } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { startTestServer, useServer } from "../../testing/index.js";
import { serveOnLoopback } from "../../testing/loopback.js";
import { pushStandingNotices } from "./send.js";
import { vapidSubject } from "./vapid.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });

function newBrowserKeys() {
  const ecdh = createECDH("prime256v1");
  return {
    ecdh,
    keys: { p256dh: ecdh.generateKeys("base64url"), auth: randomBytes(16).toString("base64url") },
  };
}

/** As RFC 8292 has it: a token that is signed with the key that the browser subscribed with. */
function isSignedBy(authorization, publicKey) {
  const [, signed, signature] = /^vapid t=([\w-]+\.[\w-]+)\.([\w-]+)/.exec(authorization);
  const point = Buffer.from(publicKey, "base64url");
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString("base64url"));
  const key = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
  return verify(
    "sha256",
    Buffer.from(signed),
    { key, dsaEncoding: "ieee-p1363" },
    Buffer.from(signature, "base64url"),
  );
}

/** Subscribes a client at a push service that checks the sender and decrypts as a browser would. */
async function subscribe(client, language = "en") {
  const { ecdh, keys } = newBrowserKeys();
  const { pushPublicKey } = await client.ask("{ pushPublicKey }");
  const browser = {
    answer: [201],
    messages: [],
    tokens: [],
    /** As a page does each time that it opens. Says whether pushes reach it. */
    async renew() {
      const response = await fetch(`${t.url}/graphql`, {
        method: "POST",
        headers: {
          authorization: `Bearer ${client.token}`,
          "content-type": "application/json",
          cookie: `tiffin-language=${language}`,
        },
        body: JSON.stringify({ query: mutation("subscribeToPush", { input: { endpoint, ...keys } }, "") }),
      });
      return (await response.json()).data.result;
    },
    texts: () => browser.messages.map(({ title, body }) => `${title}|${body}`),
  };
  const endpoint = await serveOnLoopback(({ headers }, body) => {
    if (!isSignedBy(headers.authorization, pushPublicKey) || !headers.ttl) return [400];
    browser.messages.push(
      JSON.parse(ece.decrypt(body, { version: "aes128gcm", privateKey: ecdh, authSecret: keys.auth })),
    );
    browser.tokens.push(headers.authorization);
    return browser.answer;
  });
  await browser.renew();
  return browser;
}

async function lookForNotices() {
  await pushStandingNotices(t.services);
  await t.settled();
}

test("a rider hears go, a change and a cancellation, the kitchen its new order, and others nothing", async () => {
  const d = await openDistrict(t);
  const [riderId, idleId] = [await d.addRider(km(-1)), await d.addRider(km(8))];
  const rider = await subscribe(await t.as("RIDER", { riderId }));
  const kitchen = await subscribe(await t.as("MERCHANT", { merchantId: d.merchantId }));
  const others = [
    await subscribe(await t.as("RIDER", { riderId: idleId })),
    await subscribe(await t.as("MERCHANT", { merchantId: await d.addMerchant() })),
  ];

  const orderId = await d.placeReady();
  await d.act("updateOrder", { orderId, input: { note: "Back door" } });
  await d.act("cancelOrder", { orderId });
  expect(rider.texts()).toEqual([
    "Go now|Pick up at Noodle Bar",
    "Your route has changed|Open your route.",
    "Order #1 is cancelled|Open your route.",
  ]);
  expect(kitchen.texts()).toEqual(["New order #1|"]);
  expect(others.flatMap(({ messages }) => messages)).toEqual([]);
});

test("a dispatcher gets each urgent alert of their own zone once, in their language", async () => {
  const [d, elsewhere] = [await openDistrict(t), await openDistrict(t)];
  const dispatcher = await subscribe(await t.as("DISPATCHER", { zoneIds: [d.zoneId] }), "es");
  await Promise.all([d.place(), elsewhere.place()]);
  await lookForNotices();
  await lookForNotices();
  expect(dispatcher.texts()).toEqual([expect.stringMatching(/^Requiere atención\|El pedido 1 /)]);
});

test("a silent rider is asked before they go stale", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const rider = await subscribe(await t.as("RIDER", { riderId }));
  await d.send("reportPosition", { riderId, position: km(0) });
  await d.pass(3.5);
  await expect
    .poll(() => lookForNotices().then(() => rider.messages))
    .toMatchObject([{ kind: "STILL_THERE", riderId }]);
  expect((await d.rider(riderId)).stale).toBe(false);
});

test("a subscription ends when the push service says that it is gone, or its key is revoked", async () => {
  const d = await openDistrict(t);
  const clients = [
    await t.as("MERCHANT", { merchantId: d.merchantId }),
    await t.as("MERCHANT", { merchantId: d.merchantId }),
  ];
  const [gone, revoked] = [await subscribe(clients[0]), await subscribe(clients[1])];
  gone.answer = [410];
  await d.place();
  await t.admin.ask(mutation("revokeApiKey", { apiKeyId: clients[1].id }, ""));
  await d.place();
  expect([gone.messages.length, revoked.messages.length]).toEqual([1, 1]);
  expect(await gone.renew()).toBe(false);
});

test.each([
  [403, { reason: "BadJwtToken" }],
  [400, { reason: "VapidPkHashMismatch" }],
])(
  "a refusal with %i keeps the subscription, and is told to the browser and the log",
  async (status, body) => {
    const d = await openDistrict(t);
    const kitchen = await subscribe(await t.as("MERCHANT", { merchantId: d.merchantId }));
    kitchen.answer = [status, body];
    await d.place();
    expect(t.logs.join()).toContain(body.reason);
    expect(await kitchen.renew()).toBe(false);
    kitchen.answer = [201];
    await d.place();
    expect(kitchen.texts()).toEqual(["New order #1|", "New order #2|"]);
    expect(await kitchen.renew()).toBe(true);
  },
);

test("a server with no public address names a contact that Apple takes, and signs again only after hours", async () => {
  const d = await openDistrict(t);
  const { tokens } = await subscribe(await t.as("MERCHANT", { merchantId: d.merchantId }));
  await d.place();
  const claims = JSON.parse(Buffer.from(tokens[0].split(".")[1], "base64url"));
  expect(claims.sub).toBe("mailto:tiffin@example.com");
  for (const hours of [2, 9]) {
    await t.db.pushToken.updateMany({ data: { signedAt: new Date(Date.now() - hours * 3_600_000) } });
    await d.place();
  }
  expect(tokens.map((token) => token === tokens[0])).toEqual([true, true, false]);
});

test("the contact is the first address that has a public name", () => {
  const addresses = ["http://localhost:4000", "https://192.168.1.9", "https://[::1]", "https://pi.local"];
  expect(vapidSubject([undefined, ...addresses, "http://food.example.org:8080"])).toBe(
    "https://food.example.org",
  );
});

test("a private address is refused unless the operator allows those", async () => {
  const guarded = await startTestServer();
  onTestFinished(guarded.stop);
  const input = { endpoint: `${guarded.url}/push`, ...newBrowserKeys().keys };
  const { message } = await (await guarded.as("ADMIN")).refusal(mutation("subscribeToPush", { input }, ""));
  expect(message).toMatch("private address");
});
