import { expect, test } from "vitest";
import { useServer } from "../testing/index.js";
import { openTown } from "../testing/town.js";
import { clearDemoData } from "./clear-demo-data.js";

const t = useServer({ config: { demo: true } });

async function playDemo() {
  const { stepIntoRole } = await t.nobody.ask(`mutation { stepIntoRole(role: ADMIN) { token } }`);
  await (await openTown(t.client(stepIntoRole.token))).place();
  await t.settled();
}

test("what an earlier demo left in an external database is removed", async () => {
  await playDemo();
  await clearDemoData(t.services);
  expect(await Promise.all([t.db.zone.count(), t.db.order.count(), t.db.account.count()])).toEqual([0, 0, 0]);
});

test("an external database with anything else in it is refused, and left as it is", async () => {
  await playDemo();
  const key = await t.as("ANALYST");
  await expect(clearDemoData(t.services)).rejects.toThrow("that the demo did not make");

  await t.db.account.delete({ where: { id: key.id } });
  await openTown(t.admin);
  await expect(clearDemoData(t.services)).rejects.toThrow("that the demo did not make");
  expect(await Promise.all([t.db.zone.count(), t.db.order.count()])).toEqual([2, 1]);
});
