import { expect, onTestFinished, test } from "vitest";
import { openDistrict } from "../../testing/district.js";
import { startTestServer } from "../../testing/index.js";
import { serveOnLoopback } from "../../testing/loopback.js";

const account = {
  accountSid: `AC${"0".repeat(32)}`,
  authToken: "token",
  sender: "+390212345678",
  language: "en",
};

test("a zone with a Twilio account texts each link once, tries again after an outage, and records a refusal", async () => {
  const [sent, failures] = [[], []];
  const twilioUrl = await serveOnLoopback(({ url, method, headers }, body) => {
    if (method !== "POST" || url !== `/2010-04-01/Accounts/${account.accountSid}/Messages.json`)
      return [404, { code: 20404 }];
    if (headers.authorization !== `Basic ${btoa(`${account.accountSid}:token`)}`)
      return [401, { code: 20003 }];
    if (failures.length > 0) return failures.shift();
    sent.push(Object.fromEntries(new URLSearchParams(String(body))));
    return [201, { sid: "SM1", status: "queued" }];
  });
  const t = await startTestServer({ config: { twilioUrl } });
  onTestFinished(t.stop);
  const d = await openDistrict(t);
  const customerPhone = "347 123 4567";
  await d.place({ customerPhone });
  expect(sent).toEqual([]);

  await d.send("setSmsAccount", { zoneId: d.zoneId, input: account });
  failures.push([503]);
  const orderId = await d.place({ customerPhone });
  await d.pass(1);
  await d.act("updateOrder", { orderId, input: { note: "Ring twice" } });
  const { trackingUrl } = await d.read("order", { id: orderId }, "trackingUrl");
  expect(sent).toEqual([
    { To: "+393471234567", From: account.sender, Body: `Follow your order from Noodle Bar: ${trackingUrl}` },
  ]);

  failures.push([400, { code: 21211, message: `The number ${customerPhone} is not valid.` }]);
  const { events } = await d.read(
    "order",
    { id: await d.place({ customerPhone }) },
    "events { type detail }",
  );
  expect(events).toContainEqual({ type: "ORDER_LINK_FAILED", detail: "Twilio answered 400, error 21211." });
});
