import { Router } from "express";
import { collectDefaultMetrics, Gauge } from "prom-client";
import { diskCheck } from "../../platform/database/disk-check.js";
import { ApiError } from "../../platform/errors.js";
import { countDueJobs } from "../../platform/jobs/queue.js";
import { bearerToken, isSecret } from "../../platform/security/tokens.js";
import type { Services } from "../../services/context.js";

/** /healthz, /readyz and /metrics, which servers and workers share. */
export function monitoringRoutes({
  services,
  readinessChecks,
  jobMetrics,
}: {
  services: Services;
  readinessChecks: Record<string, () => boolean>;
  jobMetrics?: () => string;
}): Router {
  const { config, db, metrics, pool } = services;
  const hasRoom = diskCheck(pool);
  collectDefaultMetrics({ register: metrics });
  new Gauge({
    name: "tiffin_jobs_due",
    help: "Jobs that are running or are waiting for a worker, over all workers.",
    registers: [metrics],
    async collect() {
      this.set(await countDueJobs(services).catch(() => NaN));
    },
  });

  return Router()
    .get("/healthz", (_request, response) => void response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      const database = await db.$executeRaw`SELECT 1`.then(
        () => true,
        () => false,
      );
      const checks: Record<string, boolean> = { database };
      const disk = database ? await hasRoom() : undefined;
      if (disk !== undefined) checks.disk = disk;
      for (const [name, check] of Object.entries(readinessChecks)) checks[name] = check();
      const ready = Object.values(checks).every(Boolean);
      response.status(ready ? 200 : 503).json({ status: ready ? "ok" : "unavailable", ...checks });
    })
    .get("/metrics", async (request, response) => {
      const key = bearerToken(request.headers.authorization);
      if (!isSecret(key, config.metricsKey) && !isSecret(key, config.adminKey)) {
        throw new ApiError("UNAUTHENTICATED", "Send TIFFIN_METRICS_KEY as a bearer token.");
      }
      response.type(metrics.contentType).send(`${await metrics.metrics()}\n${jobMetrics?.() ?? ""}`);
    });
}
