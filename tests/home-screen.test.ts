import { createECDH, randomBytes } from "node:crypto";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { serveOnLoopback } from "../apps/server/src/testing/loopback.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { openDistrict, press } from "./testing/district.js";

const LONG_POLL = { timeout: 30_000 };

const activeScopes = (page: Page) =>
  page.evaluate(async () =>
    (await navigator.serviceWorker.getRegistrations())
      .filter(({ active }) => active)
      .map(({ scope }) => new URL(scope).pathname)
      .sort(),
  );

/** Runs in the page, since a real subscription needs the browser maker's service. It starts with one for another server's key. */
function standInForPushManager({ service, keys }) {
  let count = 0;
  const subscriptionFor = (key: Uint8Array) => ({
    endpoint: `${service}/${count++}`,
    options: { applicationServerKey: key.buffer },
    toJSON: () => ({ keys }),
    unsubscribe: async () => void (current = null),
  });
  let current = subscriptionFor(new Uint8Array(65));
  Notification.requestPermission = async () => "granted";
  PushManager.prototype.getSubscription = async () => current;
  PushManager.prototype.subscribe = async ({ applicationServerKey }) =>
    (current = subscriptionFor(Uint8Array.fromBase64(applicationServerKey, { alphabet: "base64url" })));
}

describeInBrowser("Tiffin on a home screen", () => {
  const t = useServer({ config: { allowPrivateWebhooks: true } });

  test.each([
    ["phone", "/rider", "Noodle Bar"],
    ["tablet", "/merchant", "2 × Ramen"],
  ])("the icon of a %s opens %s with no signal", async (device, path, text) => {
    const district = await openDistrict(t);
    await district.place();
    const page = await district[device]();
    await textOf(page.getByRole("main")).toContain(text);
    await expect.poll(() => activeScopes(page), LONG_POLL).toEqual(["/", path]);
    const { start_url } = await (await fetch(`${t.url}/manifest.json`)).json();
    // Icons keep the address with which they were installed.
    expect(start_url).toBe("/");
    await page.context().setOffline(true);
    await page.goto(t.url + start_url, { waitUntil: "commit" });
    await page.waitForURL(t.url + path);
    await textOf(page.getByRole("main")).toContain(text);
  });

  test("a rider's route opens though the signal hangs, with the whole of a long amount", async () => {
    const district = await openDistrict(t);
    const page = await district.phone();
    const { id: orderId } = await district.place({ cashToCollect: 1_999_999_999 });
    const { riderId } = await t.db.order.findUnique({ where: { id: orderId } });
    await t.admin.ask(mutation("reportPickedUp", { riderId, orderIds: [orderId] }));
    const cash = page.getByText(/^Collect .*19,999,999/);
    expect(await cash.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    await page.context().route("**/graphql", () => undefined);
    await page.context().routeWebSocket("**/graphql", () => undefined);
    await page.reload();
    await cash.waitFor();
  });

  test("a subscription for another key is replaced, and a rider is told when pushes fail", async () => {
    let answer: unknown[] = [403, { reason: "BadJwtToken" }];
    const service = await serveOnLoopback(() => answer);
    const keys = {
      p256dh: createECDH("prime256v1").generateKeys("base64url"),
      auth: randomBytes(16).toString("base64url"),
    };
    const district = await openDistrict(t);
    const page = await district.phone();
    const main = page.getByRole("main");
    await page.evaluate(() =>
      navigator.serviceWorker.register("/push-sw.js", { scope: "/push/" }).then(() => true),
    );
    await page.addInitScript(standInForPushManager, { service, keys });
    await page.reload();
    const endpoints = async () => (await t.db.pushSubscription.findMany()).map(({ endpoint }) => endpoint);
    await expect.poll(endpoints, LONG_POLL).toEqual([`${service}/1`]);

    const { id: orderId } = await district.place();
    await t.admin.ask(mutation("reportReady", { orderId }));
    await district.settle();
    await t.admin.ask(mutation("cancelOrder", { orderId }));
    await district.settle();
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await textOf(main).toContain("Notifications are not reaching this device");
    await expectAccessible(page);
    answer = [201];
    await press(main, "Turn notifications on");
    await textOf(main).not.toContain("not reaching");
    await expect.poll(endpoints, LONG_POLL).toEqual([`${service}/2`]);
  });
});
