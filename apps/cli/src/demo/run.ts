import { once } from "node:events";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { clearDemoData, ManualClock, MapFolder, readConfig, startServer } from "#server";
import type { ListenFlags } from "../serving.js";
import { Api } from "./api.js";
import { cityInInventedTown, cityOnExtract } from "./demo-map.js";
import { generatedScenario } from "./generated-scenario.js";
import { atSpeed, atMaxSpeed } from "./runtime.js";
import { replayScenario } from "./replay-scenario.js";

export interface DemoOptions extends ListenFlags {
  replay?: string;
  map?: string;
  /** Infinite for as fast as the machine allows. */
  speed?: number;
  seed: number;
  exit?: boolean;
}

/** Starts a server and plays the city against it. Resolves once both have stopped. */
export async function runDemo(options: DemoOptions, signal: AbortSignal): Promise<void> {
  const { host, port, replay, seed } = options;
  // A folder of its own even inside one that is named, so that the demo can never open or clear real data.
  const dataDir = join(readConfig({ dataDir: options.dataDir }).dataDir, "demo");
  const maps = new MapFolder(dataDir);
  await rm(maps.path, { recursive: true, force: true });
  const onExtract = options.map === undefined ? undefined : await cityOnExtract(maps, options.map);
  const scenario =
    replay === undefined
      ? generatedScenario(seed, onExtract ?? (await cityInInventedTown(maps, seed)))
      : await replayScenario(replay, seed);
  const speed = options.speed ?? scenario.defaultSpeed;
  const clock = new ManualClock(scenario.startsAt);
  clock.speed = speed < Infinity ? speed : 0;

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
    const runtime = { city: await scenario.createCity(api), clock, settled: server.settled };
    await scenario.prepare?.(runtime, signal);
    if (signal.aborted) return;
    console.log(`The Tiffin demo is running at ${server.url}`);
    await scenario.play(runtime, speed < Infinity ? atSpeed(runtime, speed) : atMaxSpeed(runtime), signal);
    if (options.exit || signal.aborted) return;
    clock.speed = 0;
    console.error("The day is over. Its stages and reports stay on the console until Ctrl-C.");
    await once(signal, "abort");
  } finally {
    await api.close();
    await server.stop();
  }
}
