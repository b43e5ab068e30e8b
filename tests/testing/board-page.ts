import type { Locator } from "playwright-core";
import type { District } from "../../apps/server/src/testing/district.js";
import type { TestServer } from "../../apps/server/src/testing/index.js";
import { openPage } from "./browser.js";

/** A district's board as one of its dispatchers sees it, with its parts by name. */
export async function openBoard(
  server: TestServer,
  { zoneId }: District,
  { path = "/", role = "DISPATCHER" as "DISPATCHER" | "ANALYST", ...options } = {},
) {
  const { token } = await server.as(role, { zoneIds: [zoneId] });
  const page = await openPage(server.url + path, { token, ...options });
  const selection = page.getByRole("region", { name: "Selection" });
  return {
    page,
    selection,
    queue: page.getByRole("region", { name: "Needs you" }),
    figures: page.getByRole("region", { name: "This shift’s figures" }),
    dialog: page.getByRole("dialog"),
    order: (number: number) => page.getByRole("option", { name: new RegExp(`^#${number}\\b`) }),
    rider: (name: string) => page.getByRole("listitem", { name, exact: true }),
    press: (name: string | RegExp) => page.getByRole("button", { name }).first().click(),
  };
}

/** Rests a finger on one element until it lifts, and slides it to another. */
export async function dragByTouch(from: Locator, to: Locator): Promise<void> {
  const page = from.page();
  const input = await page.context().newCDPSession(page);
  async function touch(type: "touchStart" | "touchMove", element: Locator) {
    const { x, y, width, height } = (await element.boundingBox())!;
    await input.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [{ x: x + width / 2, y: y + height / 2 }],
    });
  }
  await touch("touchStart", from);
  await page.getByText(/^Order #\d+$/).waitFor();
  await touch("touchMove", to);
  await to.and(page.locator("[data-over]")).waitFor();
  await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}
