import type { District } from "../../apps/server/src/state/testing/district.js";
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
