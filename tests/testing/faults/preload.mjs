// Loaded into a worker process with --import, to put solver.mjs in place of its solver.
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const { prototype } = (await import("#built/apps/server/src/services/stages/planning-pool.js"))
    .PlanningPool;
  const { solve } = prototype;
  prototype.solve = function (request) {
    this.solverModule = fileURLToPath(new URL("solver.mjs", import.meta.url));
    return solve.call(this, request);
  };
}
