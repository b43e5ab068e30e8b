import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import SPANISH from "../packages/messages/locales/es.json";
import { UNASSIGNED_REASONS } from "../packages/model/src/index.js";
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

  test("a quote gives its reasons in the reader's language", async () => {
    const district = await openDistrict(t, { locale: "es-ES" });
    const page = await district.desk("/?new=order");
    const dialog = page.getByRole("dialog");
    const door = dialog.getByRole("textbox", { name: "Entregar en" });
    await door.fill("50, 9");
    await textOf(dialog).toContain("está fuera de la zona Centre");
    await t.admin.ask(mutation("setOnDuty", { riderId: district.riderId, onDuty: false }));
    await door.fill("4.82, -75.7");
    await textOf(dialog).toContain(SPANISH[UNASSIGNED_REASONS["no-rider"]]);
    await t.admin.ask(mutation("setMerchantMode", { merchantId: district.merchantId, mode: "PAUSED" }));
    await door.fill("4.81, -75.7");
    await textOf(dialog).toContain("Noodle Bar ha pausado");
    await expectAccessible(page);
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
