import { once } from "node:events";
import { join } from "node:path";
import { clearDemoData, ManualClock, readConfig, startServer } from "#server";
import type { ListenFlags } from "../serving.js";
import { Api } from "./api.js";
import { generatedShow } from "./generated-show.js";
import { atSpeed, flatOut } from "./pace.js";
import { replayShow } from "./replay-show.js";

export interface DemoOptions extends ListenFlags {
  replay?: string;
  /** Infinite for as fast as the machine allows. */
  speed?: number;
  seed: number;
  exit?: boolean;
}

/** Starts a server and plays the city against it. Resolves once both have stopped. */
export async function runDemo(options: DemoOptions, signal: AbortSignal): Promise<void> {
  const { host, port, replay, seed } = options;
  const show = replay === undefined ? generatedShow(seed) : await replayShow(replay, seed);
  const speed = options.speed ?? show.defaultSpeed;
  const clock = new ManualClock(show.startsAt);
  clock.speed = speed < Infinity ? speed : 0;

  // A folder of its own even inside one that is named, so that the demo can never open or clear real data.
  const dataDir = join(readConfig({ dataDir: options.dataDir }).dataDir, "demo");
  const logLevel = process.env.TIFFIN_LOG_LEVEL ? undefined : "warn";
  const server = await startServer({
    config: { host, port, dataDir, logLevel, demo: true, worker: true },
    clock,
    prepare: clearDemoData,
  });
  const api = new Api(server.url, (error) =>
    server.services.log.warn({ err: error }, "the simulated city was refused"),
  );
  try {
    console.error("Setting up the city…");
    const theatre = { city: await show.createCity(api), clock, settled: server.settled };
    await show.prepare?.(theatre, signal);
    if (signal.aborted) return;
    console.log(`The Tiffin demo is running at ${server.url}`);
    await show.play(theatre, speed < Infinity ? atSpeed(theatre, speed) : flatOut(theatre), signal);
    if (options.exit || signal.aborted) return;
    clock.speed = 0;
    console.error("The day is over. Its stages and reports stay on the console until Ctrl-C.");
    await once(signal, "abort");
  } finally {
    await api.close();
    await server.stop();
  }
}
