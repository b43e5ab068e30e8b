import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { textOf } from "./testing/checks.js";
import { openDistrict } from "./testing/district.js";

// Each file has what that version left in a tablet's and a phone's localStorage after some taps with no signal.
const RELEASES = [
  {
    version: "0.1",
    onPhone: /Wait for the food.*Noodle Bar/s,
    sent: { kitchenState: "PREPARING", riderArrivedAt: expect.any(String) },
  },
  {
    version: "0.2",
    onPhone: /Waiting for an order/,
    sent: { preparingAt: expect.any(String), state: "DELIVERED", cashCollected: 2000 },
  },
];

describeInBrowser("what an earlier release stored on a device", () => {
  const t = useServer();

  test.each(RELEASES)(
    "from $version is shown before any live data arrives, and its unsent taps are sent",
    async ({ version, onPhone, sent }) => {
      const district = await openDistrict(t);
      const input = { settings: { proofOfDelivery: "PIN" } };
      await t.admin.ask(mutation("updateZone", { zoneId: district.zoneId, input }));
      const { id } = await district.place({ cashToCollect: 1850 });
      const stored = JSON.parse(
        readFileSync(new URL(`testing/device-storage-${version}.json`, import.meta.url), "utf8")
          .replaceAll("ORDER_ID", id)
          .replaceAll("ORDER_PIN", (await t.db.order.findUniqueOrThrow({ where: { id } })).deliveryPin!)
          .replaceAll("RIDER_ID", district.riderId)
          .replaceAll("MERCHANT_ID", district.merchantId),
      );
      for (const [open, values, shown] of [
        [district.tablet, stored.merchant, /#1\s+Preparing.*2 × Ramen/s],
        [district.phone, stored.rider, onPhone],
      ]) {
        const page = await open();
        await page.routeWebSocket("**/graphql", () => {});
        await page.addInitScript((entries) => {
          for (const [key, value] of entries) localStorage.setItem(key, JSON.stringify(value));
        }, Object.entries(values));
        await page.reload();
        await textOf(page.getByRole("main")).toMatch(shown);
      }
      await expect
        .poll(() => district.order(id, Object.keys(sent).join()), { timeout: 30_000 })
        .toEqual(sent);
    },
  );
});
