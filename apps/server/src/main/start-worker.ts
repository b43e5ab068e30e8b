import express from "express";
import { monitoringRoutes } from "../api/http/monitoring.js";
import { sendError } from "../api/http/send-error.js";
import { readConfig } from "../platform/config.js";
import { listen } from "../platform/http/listen.js";
import { Teardown } from "../platform/teardown.js";
import { startRuntime, type StartOptions } from "./runtime.js";

export interface RunningWorker {
  /** Where its monitoring routes are, if it was given a port. */
  readonly url: string | undefined;
  /** Lets the jobs under way finish. */
  readonly stop: () => Promise<void>;
}

/** Runs jobs and nothing else. It listens only if `config.port` is given, so that several fit on one machine. */
export async function startWorker(options: StartOptions = {}): Promise<RunningWorker> {
  const config = readConfig({ ...options.config, worker: true }, options.env);
  return Teardown.guard(async (teardown) => {
    const port = options.config?.port === undefined ? undefined : await listen(config);
    teardown.add(() => port?.close());
    const runtime = await startRuntime(config, options, "worker", teardown);
    port?.serve(express().use(monitoringRoutes(runtime)).use(sendError(runtime.services.log)));
    return { url: port?.url, stop: teardown.run };
  });
}
