import { expect, onTestFinished, test } from "vitest";
import { carrying, mutation, subscription } from "../../testing/district.js";
import { sessionIn, startTestServer, TEST_PASSWORD as password, useServer } from "../../testing/index.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });
const viewerOf = async (client) => (await client.ask("{ viewer { role } }")).viewer;

test("signing a rider out ends all that their phone holds, on every server, and leaves their work", async () => {
  const other = await startTestServer({
    config: { databaseUrl: t.databaseUrl, worker: false },
    clock: t.clock,
  });
  onTestFinished(other.stop);
  const { d, riderId, orderId, rider: key } = await carrying(t);
  const email = "lost@example.com";
  const phone = await t.person("RIDER", email, { riderId });
  const colleague = await t.person("RIDER", "other@example.com", { riderId: await d.addRider() });
  const feed = other.client(phone.token).subscribe(subscription("rider", { id: riderId }, "name"));
  await feed.next();
  const [p256dh, auth] = [65, 16].map((bytes) => Buffer.alloc(bytes, 200).toString("base64url"));
  await phone.ask(mutation("subscribeToPush", { input: { endpoint: `${t.url}/push`, p256dh, auth } }, ""));
  const tracker = (await phone.ask(mutation("createTrackerLink", { riderId }, "url"))).result.url;
  const sendFix = async () => (await fetch(`${tracker}?lat=45&lon=9`, { method: "POST" })).ok;
  expect(await sendFix()).toBe(true);
  async function newLink() {
    const { url } = await d.send("renewInvitation", { personId: phone.id }, "url");
    return mutation("acceptInvitation", { input: { token: new URL(url).searchParams.get("token") } });
  }
  const unusedLink = await newLink();

  const signOut = () => d.send("signOutRider", { riderId, requestId: "lost" }, "onDuty hasTrackerLink");
  expect(await signOut()).toEqual({ onDuty: true, hasTrackerLink: false });
  expect(await feed.ended).toBe(4403);
  expect(await Promise.all([phone, key, colleague].map(viewerOf))).toEqual([null, null, { role: "RIDER" }]);
  for (const attempt of [unusedLink, mutation("signIn", { email, password })])
    expect((await t.nobody.refusal(attempt)).code).toBe("UNAUTHENTICATED");
  expect(await t.db.pushSubscription.count()).toBe(0);
  expect(await sendFix()).toBe(false);
  expect(await d.order(orderId)).toMatchObject({ state: "PICKED_UP", riderId });

  const newPhone = t.client(await sessionIn(await t.nobody.post(await newLink())));
  await signOut();
  expect(await viewerOf(newPhone)).toEqual({ role: "RIDER" });
});
