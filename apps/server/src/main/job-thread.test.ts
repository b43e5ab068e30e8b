import { expect, test, vi } from "vitest";
import { realClock } from "../platform/clock.js";
import { PlanningPool } from "../services/stages/planning-pool.js";
import { openDistrict, subscription } from "../testing/district.js";
import { useServer } from "../testing/index.js";

const t = useServer({ clock: realClock, config: { metricsKey: "the-key-of-the-metrics", logLevel: "warn" } });

test("on the real clock, stages run in another thread, whose health and metrics the server reports", async () => {
  const planHere = vi.spyOn(PlanningPool.prototype, "run");
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const feed = t.admin.subscribe(subscription("rider", { id: riderId }, "route { orderId }"));
  const orderId = await d.place();
  await feed.until(({ result }) => result.route[0]?.orderId === orderId);
  expect(planHere).not.toHaveBeenCalled();

  expect(await (await fetch(`${t.url}/readyz`)).json()).toMatchObject({ status: "ok", jobs: true });
  const headers = { authorization: "Bearer the-key-of-the-metrics" };
  await expect
    .poll(async () => (await fetch(`${t.url}/metrics`, { headers })).text(), { timeout: 30_000 })
    .toMatch(/^tiffin_job_seconds_count\{job="zone-turn",outcome="done"\} [1-9]/m);
});
