import { basename } from "node:path";
import { Command } from "commander";
import { readGazetteer } from "#places";
import { addMap, MapFolder } from "#server";
import { positiveNumber, wholeNumber } from "../apps/cli/src/arguments.js";
import { withDeployment } from "./load/deployment.js";
import { measure, type Load } from "./load/measure.js";
import { report } from "./load/report.js";
import { inScratchFolder, interruptibleRun, runBenchmark } from "./shared/processes.js";

type Options = Partial<Load> &
  Pick<Load, "zones" | "warmUpSeconds" | "seed"> & { workers?: number; map?: string; checkout?: string };

const ONE_ZONE = {
  orders: 1_000,
  riders: 400,
  kitchens: 95,
  boards: 5,
  ordersPerSecond: 2,
  minutes: 10,
  workers: 0,
};
/** Fifty of these have the large zone's orders, riders and order rate between them. */
const ONE_OF_MANY = {
  orders: 20,
  riders: 8,
  kitchens: 2,
  boards: 1,
  ordersPerSecond: 0.04,
  minutes: 3,
  workers: 1,
};
/** Allowed for starting, setting up and the last answers. */
const SPARE_MS = 8 * 60_000;

async function benchmark(options: Options): Promise<void> {
  const load = { ...(options.zones === 1 ? ONE_ZONE : ONE_OF_MANY), ...options };
  const run = interruptibleRun();
  const limitMs = load.warmUpSeconds * 1000 + load.minutes * 60_000 + SPARE_MS;
  setTimeout(
    () => run.abort(new Error("The run took far longer than planned, and was given up.")),
    limitMs,
  ).unref();

  await inScratchFolder(async (folder) => {
    const doors = options.map ? await loadMap(folder, options.map) : undefined;
    await withDeployment(folder, load, run, async (deployment) =>
      console.log(report(load, await measure(deployment, { ...load, doors }, run))),
    );
  });
}

/** Returns the places of the map's addresses. */
async function loadMap(dataDir: string, file: string) {
  const maps = new MapFolder(dataDir);
  await addMap(maps, file, basename(file), () => undefined);
  return readGazetteer(await maps.addressIndexOf((await maps.current())!)).addresses.map(({ lat, lon }) => ({
    lat,
    lon,
  }));
}

const defaults = (name: keyof typeof ONE_ZONE) =>
  `(default: ${ONE_ZONE[name]}, or ${ONE_OF_MANY[name]} with several zones)`;

await runBenchmark(
  new Command()
    .description("Put real Tiffin processes, on loopback and a Postgres of their own, under a dinner rush.")
    .option("--zones <n>", "one large zone, or several small ones", wholeNumber(1), 1)
    .option(
      "--workers <n>",
      `worker processes; with 0 the server runs the stages ${defaults("workers")}`,
      wholeNumber(0, 8),
    )
    .option("--minutes <n>", `time measured ${defaults("minutes")}`, positiveNumber)
    .option("--warm-up-seconds <n>", "load before that", wholeNumber(0), 30)
    .option("--orders <n>", `open orders in a zone ${defaults("orders")}`, wholeNumber(1))
    .option("--riders <n>", `riders in a zone, each subscribed ${defaults("riders")}`, wholeNumber(1))
    .option("--kitchens <n>", `merchants in a zone, each subscribed ${defaults("kitchens")}`, wholeNumber(1))
    .option("--boards <n>", `dispatchers' boards in a zone ${defaults("boards")}`, wholeNumber(0))
    .option("--orders-per-second <n>", `new orders in a zone ${defaults("ordersPerSecond")}`, positiveNumber)
    .option("--map <file>", "an OpenStreetMap extract, for road times and real doors")
    .option("--checkout <folder>", "measure the server of another built checkout, such as a release")
    .option("--seed <n>", "for the places and the choices of riders", wholeNumber(0), 1)
    .action(benchmark),
);
