import { expect, onTestFinished, test } from "vitest";
import { mutation, openDistrict, query } from "../../testing/district.js";
import { startTestServer, useServer } from "../../testing/index.js";
import { serveOnLoopback } from "../../testing/loopback.js";
import { textTrackingLink } from "./texts.js";

const t = useServer();
const customerPhone = "347 123 4567";
const account = {
  accountSid: `AC${"0".repeat(32)}`,
  authToken: "token",
  sender: "+390212345678",
  language: "en",
};

/**
 * Creates, lists and fetches messages as Twilio's OpenAPI description has it. Each of `failures` answers one request
 * in its place. With `losesAnswer`, it creates a message and hangs up.
 */
async function startTwilio() {
  const twilio = { messages: [], failures: [], losesAnswer: false, url: "" };
  const path = `/2010-04-01/Accounts/${account.accountSid}/Messages`;
  twilio.url = await serveOnLoopback(({ url, method, headers }, form) => {
    const { messages, failures } = twilio;
    const { pathname, searchParams } = new URL(url, twilio.url);
    if (headers.authorization !== `Basic ${btoa(`${account.accountSid}:token`)}`)
      return [401, { code: 20003 }];
    if (failures.length > 0) return failures.shift();
    if (pathname !== `${path}.json`) {
      const message = messages.find(({ sid }) => pathname === `${path}/${sid}.json`);
      return message ? [200, message] : [404, { code: 20404 }];
    }
    if (method === "GET")
      return [200, { messages: messages.filter(({ to }) => to === searchParams.get("To")).reverse() }];
    const { To: to, From: from, Body: body } = Object.fromEntries(new URLSearchParams(String(form)));
    const sid = `SM${String(messages.length).padStart(32, "0")}`;
    messages.push({ sid, to, from, body, status: "queued", error_code: null });
    return twilio.losesAnswer ? undefined : [201, messages.at(-1)];
  });
  return twilio;
}

async function texting(server = t) {
  const twilio = await startTwilio();
  server.services.config.twilioUrl = twilio.url;
  const d = await openDistrict(server);
  await d.send("setSmsAccount", { zoneId: d.zoneId, input: account });
  return { d, twilio };
}

async function outcomes(id, server = t) {
  const { result } = await server.admin.ask(query("order", { id }, "events { type detail }"));
  return result.events
    .filter(({ type }) => type.startsWith("ORDER_LINK_"))
    .map(({ type, detail }) => `${type.slice("ORDER_LINK_".length)}: ${detail}`);
}

async function passEveryCheck(d) {
  for (let check = 0; check < 6; check++) await d.pass(10);
}

test("a link is texted once, also after an outage, and is called sent only when it has been", async () => {
  const { d, twilio } = await texting();
  await (await openDistrict(t)).place({ customerPhone });
  twilio.failures.push([503]);
  const orderId = await d.place({ customerPhone });
  await d.pass(1);
  await d.act("updateOrder", { orderId, input: { note: "Ring twice" } });
  await d.pass(1);
  expect(await outcomes(orderId)).toEqual([]);

  twilio.messages[0].status = "delivered";
  await passEveryCheck(d);
  expect(await outcomes(orderId)).toEqual(["SENT: It reached the phone"]);
  const { trackingUrl } = await d.read("order", { id: orderId }, "trackingUrl");
  expect(twilio.messages).toMatchObject([
    { to: "+393471234567", from: account.sender, body: `Follow your order from Noodle Bar: ${trackingUrl}` },
  ]);
});

test("a refusal is recorded without Twilio's sentence, which quotes the phone", async () => {
  const { d, twilio } = await texting();
  twilio.failures.push([400, { code: 21211, message: `The number ${customerPhone} is not valid.` }]);
  expect(await outcomes(await d.place({ customerPhone }))).toEqual([
    "FAILED: Twilio answered 400, error 21211.",
  ]);
});

test("each text has one outcome, even if its status never becomes final", async () => {
  const { d, twilio } = await texting();
  const endings = [
    [{ status: "undelivered", error_code: 30003 }, "FAILED: Twilio’s status: undelivered, error 30003"],
    [{ status: "sent" }, "SENT: The carrier took it, and gave no receipt"],
    [{ status: "queued" }, "UNCONFIRMED: Twilio’s status: queued"],
    [{ sid: "deleted at Twilio" }, "UNCONFIRMED: Twilio’s status: sending"],
  ];
  const ids = [];
  while (ids.length < endings.length) ids.push(await d.place({ customerPhone }));
  for (const [index, status] of ["sent", "sent", "queued", "sending"].entries())
    twilio.messages[index].status = status;
  await d.pass(1);
  for (const [index, [ending]] of endings.entries()) Object.assign(twilio.messages[index], ending);
  await passEveryCheck(d);
  expect(await Promise.all(ids.map((id) => outcomes(id)))).toEqual(endings.map(([, outcome]) => [outcome]));
  expect(twilio.messages).toHaveLength(endings.length);
});

test("a text whose acceptance was lost on the way is found, and not sent again", async () => {
  const { d, twilio } = await texting();
  await d.place({ customerPhone });
  twilio.losesAnswer = true;
  const orderId = await d.place({ customerPhone });
  twilio.messages[1].status = "delivered";
  twilio.failures.push([503], [503]);
  await passEveryCheck(d);
  expect(twilio.messages).toHaveLength(2);
  expect(await outcomes(orderId)).toEqual(["SENT: It reached the phone"]);
});

test("a retry is sent though the log has an earlier text that failed, or cannot be read", async () => {
  const { d, twilio } = await texting();
  twilio.failures.push([429], [404]);
  const orderId = await d.place({ customerPhone });
  await d.pass(1);
  expect(twilio.messages).toHaveLength(1);
  twilio.messages[0].status = "undelivered";
  await passEveryCheck(d);
  await d.act("updateOrder", { orderId, input: { customerPhone: null } });
  twilio.failures.push([429]);
  await d.act("updateOrder", { orderId, input: { customerPhone } });
  await d.pass(1);
  expect(twilio.messages).toHaveLength(2);
});

test("a text is followed through a restart, a failed call and a job that runs twice", async () => {
  const first = await startTestServer();
  const { d, twilio } = await texting(first);
  const orderId = await d.place({ customerPhone });
  const [job] = await first.db
    .$queryRaw`SELECT payload FROM graphile_worker._private_jobs WHERE key LIKE 'text%'`.finally(first.stop);

  const { databaseUrl, clock } = first;
  const second = await startTestServer({ clock, config: { databaseUrl, twilioUrl: twilio.url } });
  onTestFinished(second.stop);
  twilio.failures.push([503]);
  twilio.messages[0].status = "delivered";
  for (const expected of [[], ["SENT: It reached the phone"]]) {
    clock.advance(1);
    await second.settled();
    expect(await outcomes(orderId, second)).toEqual(expected);
  }
  await textTrackingLink(job.payload, second.services);
  expect([await outcomes(orderId, second), twilio.messages]).toMatchObject([{ length: 1 }, { length: 1 }]);
});

test("a text to a number that was then corrected is told apart from the new one", async () => {
  const { d, twilio } = await texting();
  const orderId = await d.place({ customerPhone });
  await d.act("updateOrder", { orderId, input: { customerPhone: "347 765 4321" } });
  twilio.messages[1].status = "delivered";
  await d.pass(1);
  twilio.messages[0].status = "failed";
  await d.pass(1);
  expect(await outcomes(orderId)).toEqual([
    "SENT: It reached the phone",
    "FAILED: To the earlier number · Twilio’s status: failed",
  ]);
});

test("an erased order's text is followed no further, and nothing leads to it at Twilio", async () => {
  const { d, twilio } = await texting();
  const ids = [await d.place({ customerPhone }), await d.place({ customerPhone })];
  twilio.messages[0].status = "delivered";
  await d.pass(1);
  for (const orderId of ids) await d.act("cancelOrder", { orderId });
  for (const orderId of ids) await t.admin.ask(mutation("eraseCustomer", { orderId }, ""));
  twilio.messages[1].status = "delivered";
  await d.pass(1);
  expect([await outcomes(ids[0]), await outcomes(ids[1])]).toEqual([["SENT: null"], []]);
  const events = await t.db.event.findMany({ where: { zoneId: d.zoneId }, select: { values: true } });
  expect(JSON.stringify(events)).not.toMatch(/SM\d{32}/);
});
