import { expect, onTestFinished, test } from "vitest";
import { sendAsShop, wooFields, wooOrder } from "../apps/server/src/services/shops/testing/orders.js";
import { KEY, startWooCommerce } from "../apps/server/src/services/shops/testing/woocommerce.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { DOOR, openDistrict, press } from "./testing/district.js";

describeInBrowser("a merchant's shop", () => {
  const t = useServer({ config: { allowPrivateWebhooks: true } });

  test("is linked with a key, has a name corrected, and raises what needs a person", async () => {
    const shop = await startWooCommerce();
    onTestFinished(shop.stop);
    const order = (more) =>
      wooOrder(t.clock.now(), `${DOOR.lat}, ${DOOR.lon}`, {
        payment_method_title: "Card",
        currency: "COP",
        ...more,
      });
    const line_items = [{ name: "Ramen", quantity: 2, meta_data: [{ key: "Allergy", value: "Sesame" }] }];
    shop.orders.push(
      order({ id: 1, number: 1, ...wooFields({ _wfs_service_date: "2026-03-14" }) }),
      order({ id: 2, number: 2, line_items, shipping_lines: [{ method_title: "We collect and bring it" }] }),
    );
    const page = await (await openDistrict(t)).tablet();
    const dialog = page.getByRole("dialog");
    await press(page, "Account and theme");
    await page.getByRole("menuitem", { name: "Online shop" }).click();
    await dialog.getByLabel("Shop’s address").fill(shop.url);
    await dialog.getByLabel("Consumer key").fill(KEY.consumerKey);
    await dialog.getByLabel("Consumer secret").fill("cs_wrong");
    await press(dialog, "Use this key");
    await textOf(dialog).toContain("The shop refuses the key.");
    await expectAccessible(page);
    await dialog.getByLabel("Consumer secret").fill(KEY.consumerSecret);
    await press(dialog, "Use this key");
    await textOf(dialog).toContain("the customer collects it");
    await dialog.getByRole("radio", { name: "Names in the shop" }).click();
    await dialog.getByLabel("We collect and bring it").selectOption("DELIVERY");
    await expectAccessible(page);
    await press(dialog, "Close");
    await textOf(page.getByRole("article", { name: "Order 2" })).toContain("Allergy: Sesame");

    const { delivery_url, secret } = shop.webhooks[0];
    await sendAsShop(
      "WOOCOMMERCE",
      delivery_url,
      "order.updated",
      { ...shop.orders[1], status: "failed" },
      secret,
    );
    await sendAsShop("WOOCOMMERCE", delivery_url, "order.updated", shop.orders[1], "another secret");
    await page.reload();
    await textOf(page.getByRole("main")).toMatch(/signs with another secret[^]*#1 is for .*14.*Not paid/s);
    await expectAccessible(page);
    await press(page, "Set a time");
    await expectAccessible(page);
    await dialog.getByLabel("Deliver from").fill("2026-03-14T18:00");
    await press(dialog, "Save changes");
    await page.getByRole("radio", { name: "Upcoming 1" }).waitFor();
    expect(await page.getByRole("button", { name: "Set a time" }).count()).toBe(0);

    await page.getByRole("article", { name: "Order 2" }).getByRole("button", { name: /^Edit/ }).click();
    await dialog.getByRole("button", { name: /^Take .*23\.50 at the door/ }).waitFor();
    await expectAccessible(page);
    await dialog.getByRole("button", { name: /at the door$/ }).click();
    await textOf(page.getByRole("article", { name: "Order 2" })).not.toContain("Not paid");
  });
});
