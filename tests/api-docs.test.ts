import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { useServer } from "../apps/server/src/testing/index.js";
import { openTown } from "../apps/server/src/testing/town.js";

// The page's last example needs the installed package, and scripts/check-install.mjs runs it.
const page = readFileSync(new URL("../docs/api.md", import.meta.url), "utf8");
const examples = (language: string) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);

const t = useServer();
let town, ordering;
beforeAll(async () => {
  town = await openTown(t.admin);
  ordering = await t.as("ORDERING", { zoneIds: [town.zoneId] });
});

test("the ordering system places an order and follows it to the door", async () => {
  const riderId = await town.addRider("Rider 1");
  const program = spawn(process.execPath, ["--input-type=module", "--eval", examples("js")[0]], {
    env: { TIFFIN_URL: t.url, TIFFIN_KEY: ordering.token, MERCHANT_ID: town.merchantId },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void program.kill());
  const exit = once(program, "exit");
  const lines = createInterface(program.stdout)[Symbol.asyncIterator]();
  async function printed(start: string) {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith(start)) return;
    }
    throw new Error(`The example ended without printing ${start}.`);
  }

  await printed("OPEN");
  const { id } = await t.db.order.findFirstOrThrow({ where: { externalId: "web-1042" } });
  const ids = `riderId: "${riderId}", orderId: "${id}"`;
  await t.admin.ask(`mutation { assignOrder(${ids}) { __typename } }`);
  await t.admin.ask(`mutation { reportPickedUp(riderId: "${riderId}", orderIds: ["${id}"]) { __typename } }`);
  await printed("PICKED_UP 2026-");
  await t.admin.ask(`mutation { reportDelivered(${ids}) { __typename } }`);
  await printed("DELIVERED");
  expect(await exit).toEqual([0, null]);
});

test("the operations work with an ordering system's key, but for the one whose error is shown", async () => {
  const variables = { zoneId: town.zoneId, merchantId: town.merchantId, orderId: await town.place() };
  const results = await Promise.all(
    examples("graphql").map((operation) => ordering.request(operation, variables)),
  );
  expect(results.flatMap(({ errors }) => errors ?? [])).toMatchObject(
    examples("json").map((text) => JSON.parse(text)),
  );
  expect(results[0].data.merchants.nodes).toMatchObject([{ id: town.merchantId }]);
});
