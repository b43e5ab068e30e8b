import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { LEASE_MS } from "../../platform/lease.js";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { SECRET, sendAsShop, wooOrder } from "./testing/orders.js";

const t = useServer();

test("a shop's lease lasts seconds, so a killed worker holds up nothing for long, and is renewed while it works", async () => {
  const d = await openDistrict(t);
  const input = { merchantId: d.merchantId, kind: "WOOCOMMERCE", secret: SECRET };
  const { id, url } = await d.send("createShopConnection", { input }, "id url");
  const leaseEnd = async () =>
    Number((await t.db.shopConnection.findUnique({ where: { id } })).leaseExpiresAt);

  const blocker = new pg.Client(t.databaseUrl);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query(`BEGIN; SELECT FROM "Zone" FOR NO KEY UPDATE`);
  await sendAsShop(
    "WOOCOMMERCE",
    url,
    "order.created",
    wooOrder(t.clock.now(), `${km(1).lat}, ${km(1).lon.toFixed(5)}`),
  );
  await expect.poll(leaseEnd, { timeout: 10_000 }).toBeGreaterThan(0);
  const first = await leaseEnd();
  expect(first).toBeLessThanOrEqual(Date.now() + LEASE_MS);
  await expect.poll(leaseEnd, { timeout: 10_000 }).toBeGreaterThan(first);

  await blocker.query("COMMIT");
  await t.settled();
  expect([await t.db.order.count(), await leaseEnd()]).toEqual([1, 0]);
});
