import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { startReceiver } from "../apps/server/src/services/webhooks/testing/receiver.js";
import { openTown } from "../apps/server/src/testing/town.js";
import { describeInBrowser, openPage } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";

describeInBrowser("webhooks", () => {
  const t = useServer({ config: { allowPrivateWebhooks: true } });

  test("an admin adds one, finds a failure in its log, and sends the message again", async () => {
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const town = await openTown(t.admin);
    const page = await openPage(`${t.url}/webhooks`, { token: t.admin.token });
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const log = page.getByRole("table", { name: "Delivery log" });
    const refreshed = (attempts) =>
      expect
        .poll(() => t.db.webhookDelivery.count({ where: { attempts } }), { timeout: 30_000 })
        .toBe(1)
        .then(() => press("Refresh"));

    await press("Add a webhook");
    await page.getByLabel("Address").fill(receiver.url.replace("//", "//user:word@"));
    await press("Save");
    await textOf(page.getByRole("dialog")).toContain("Leave out the user name");
    await page.getByLabel("Address").fill(receiver.url);
    await press("Save");
    const secret = await page.getByRole("textbox", { name: "Secret" }).inputValue();
    await press("Done");

    receiver.answer = (response) => response.writeHead(500).end();
    await town.place();
    await refreshed(1);
    await textOf(log).toMatch(/#1.*Placed.*Retrying.*The receiver answered 500/s);
    await expectAccessible(page);

    receiver.answer = (response) => response.writeHead(204).end();
    await press("Details");
    await press("Send again now");
    await refreshed(2);
    await textOf(log).toMatch(/Sent.*2.*204/s);
    const { body, headers } = receiver.messages[1];
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: "ORDER_PLACED" });
  });
});
