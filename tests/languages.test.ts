import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { openDistrict, press } from "./testing/district.js";

describeInBrowser("languages", () => {
  const t = useServer();

  test.each([
    {
      locale: "es-ES",
      rider: "He llegado",
      alert: "Noodle Bar ha retrasado el pedido 2",
      customer: "Tu pedido ya se recogió",
      kitchen: "Por cocinar",
    },
    {
      locale: "zh-CN",
      rider: "已到达",
      alert: "Noodle Bar 把订单 2 推迟了",
      customer: "你的订单已取餐",
      kitchen: "待制作",
    },
  ])("screens and alerts follow a browser in $locale", async ({ locale, ...texts }) => {
    const district = await openDistrict(t, { locale });
    const { id, trackingToken } = await district.place();
    await t.admin.ask(mutation("reportPickedUp", { riderId: district.riderId, orderIds: [id] }));
    await t.admin.ask(mutation("delayOrder", { orderId: (await district.place()).id, minutes: 20 }));
    for (const [open, text] of [
      [district.phone, texts.rider],
      [district.tablet, texts.kitchen],
      [() => district.tracking(trackingToken), texts.customer],
      [() => district.desk("/"), texts.alert],
    ]) {
      const page = await open();
      await textOf(page.getByRole("main")).toMatch(text);
      await expectAccessible(page);
      await page.context().close();
    }
  });

  test("an American phone has miles and a 12-hour clock, and its rider can choose another language", async () => {
    const district = await openDistrict(t, { locale: "en-US" });
    const { id } = await district.place();
    await t.admin.ask(mutation("reportPickedUp", { riderId: district.riderId, orderIds: [id] }));
    const page = await district.phone();
    await textOf(page.getByRole("main")).toMatch(/\d:\d\d\s[AP]M.*Deliver · 1\.3 mi/is);
    await press(page, "Account and theme");
    await page.getByRole("menuitemradio", { name: "Español" }).click();
    await page.getByRole("button", { name: "He llegado" }).waitFor();
    expect(await page.locator("html").getAttribute("lang")).toBe("es");
  });
});
