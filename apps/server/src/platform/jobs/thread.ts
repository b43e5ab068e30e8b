import { once } from "node:events";
import { getPriority, setPriority } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import type { Logger } from "pino";
import type { Registry } from "prom-client";
import { repeat } from "../repeat.js";
import type { RunningJobs } from "./runner.js";

const REPORT_MS = 100;
const RESTART_MS = 1_000;
/** The metrics are sent with one report in this many. */
const REPORTS_A_METRIC = 10;

interface Report {
  isHealthy: boolean;
  metrics?: string;
}

/** Lets other threads go first. Only Linux gives each thread a priority: elsewhere this would slow the whole process. */
export function lowerThreadPriority(steps: number): void {
  if (process.platform === "linux" && !isMainThread) setPriority(Math.min(19, getPriority() + steps));
}

/** Runs the module, which must call `serveJobs`, in a thread of its own, and again if that thread fails. */
export function startJobThread(module: string, workerData: unknown, log: Logger): Required<RunningJobs> {
  let last: Report = { isHealthy: false };

  async function run(stopping: AbortSignal): Promise<void> {
    const thread = new Worker(module, { workerData });
    const stop = () => thread.postMessage("stop");
    stopping.addEventListener("abort", stop);
    thread.on("message", (report: Report) => (last = { ...last, ...report }));
    try {
      await once(thread, "exit");
      throw new Error("It ended.");
    } finally {
      last = { isHealthy: false };
      stopping.removeEventListener("abort", stop);
    }
  }

  return {
    isHealthy: () => last.isHealthy,
    metrics: () => last.metrics ?? "",
    stop: repeat(RESTART_MS, run, (error) =>
      log.error({ err: error }, "the job thread failed, and will start again"),
    ),
  };
}

/** In the job thread: reports on the jobs until it is told to stop. */
export async function serveJobs(jobs: RunningJobs, registry: Registry): Promise<void> {
  let reports = 0;
  const report = async () => {
    const metrics = reports++ % REPORTS_A_METRIC === 0 && { metrics: await registry.metrics() };
    parentPort!.postMessage({ isHealthy: jobs.isHealthy(), ...metrics } satisfies Report);
  };
  const stopReporting = repeat(REPORT_MS, report, () => undefined);
  await once(parentPort!, "message");
  await stopReporting();
}
