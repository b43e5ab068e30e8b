import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { textOf } from "./testing/checks.js";
import { openDistrict } from "./testing/district.js";

// What version 0.1 left in a tablet's and a phone's localStorage after one tap with no signal.
const STORED = readFileSync(new URL("testing/device-storage-0.1.json", import.meta.url), "utf8");

describeInBrowser("what the last release stored on a device", () => {
  const t = useServer();

  test("is shown before any live data arrives, and its unsent taps are sent", async () => {
    const district = await openDistrict(t);
    const { id } = await district.place();
    const stored = JSON.parse(
      STORED.replaceAll("ORDER_ID", id)
        .replaceAll("RIDER_ID", district.riderId)
        .replaceAll("MERCHANT_ID", district.merchantId),
    );
    for (const [open, values, shown] of [
      [district.tablet, stored.merchant, /#1\s+Preparing.*2 × Ramen/s],
      [district.phone, stored.rider, /Wait for the food.*Noodle Bar/s],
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
      .poll(() => district.order(id, "kitchenState riderArrivedAt"), { timeout: 30_000 })
      .toEqual({ kitchenState: "PREPARING", riderArrivedAt: expect.any(String) });
  });
});
