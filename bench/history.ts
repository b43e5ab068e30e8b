import { randomUUID } from "node:crypto";
import { cpus } from "node:os";
import { Command } from "commander";
import { ManualClock, startServer, type RunningServer } from "#server";
import { wholeNumber } from "../apps/cli/src/arguments.js";
import { apiAt, type Api } from "./history/api.js";
import { DAY_END, ORDERS_A_DAY, STAGES_A_DAY } from "./history/day.js";
import { fill } from "./history/fill.js";
import { historyPages, type HistoryPage } from "./history/pages.js";
import { inScratchFolder, runBenchmark } from "./shared/processes.js";
import { table } from "./shared/table.js";

interface Options {
  days: number;
  runs: number;
}

const TARGET_MS = 200;
const WARM_UP_RUNS = 2;
const ANALYST_KEY = `mutation { createApiKey(input: { name: "Analyst", role: ANALYST }) { secret } }`;

const whole = (figure: number) => Math.round(figure).toLocaleString("en");

async function timePage({ name, load }: HistoryPage, api: Api, runs: number): Promise<string[]> {
  const times = [];
  let rows = 0;
  for (let run = 0; run < WARM_UP_RUNS + runs; run++) {
    const start = performance.now();
    rows = await load(api, run);
    if (run >= WARM_UP_RUNS) times.push(performance.now() - start);
    if (rows === 0) throw new Error(`"${name}" came back empty, so its time would mean nothing.`);
  }
  const median = times.sort((a, b) => a - b)[runs >> 1]!;
  return [name, whole(rows), whole(median), whole(times.at(-1)!), median < TARGET_MS ? "yes" : "no"];
}

async function measure({ url, services }: RunningServer, admin: Api, { days, runs }: Options): Promise<void> {
  const began = performance.now();
  const { zone, dayBytes } = await fill(services, admin, days);
  const seconds = (performance.now() - began) / 1000;
  const [stages, orders] = await Promise.all([services.db.stage.count(), services.db.order.count()]);
  console.log(`${whole(stages)} stages and ${whole(orders)} orders over ${days} days of one zone.`);
  console.log(`Filled in ${whole(seconds)} s on ${cpus().length} × ${cpus()[0]?.model}.`);
  console.log("Every day is a copy of the newest, and only the newest has stage records and events.\n");

  const analyst = apiAt(
    url,
    (await admin<{ createApiKey: { secret: string } }>(ANALYST_KEY)).createApiKey.secret,
  );
  const rows = [];
  for (const page of historyPages(zone, days)) rows.push(await timePage(page, analyst, runs));
  console.log(table(["Page", "Rows", "Median, ms", "Slowest, ms", `Median under ${TARGET_MS} ms`], rows));

  const sizes = [...dayBytes, ["All", [...dayBytes.values()].reduce((sum, bytes) => sum + bytes)] as const];
  console.log(
    `\nA day of ${whole(ORDERS_A_DAY)} orders and ${whole(STAGES_A_DAY)} stages, with its indexes:\n`,
  );
  console.log(
    table(
      ["Table", "Bytes"],
      sizes.map(([name, bytes]) => [name, whole(bytes)]),
    ),
  );
}

async function run(dataDir: string, options: Options): Promise<void> {
  const adminKey = randomUUID();
  const server = await startServer({
    // No environment is read, so that DATABASE_URL can never point the fill at real data.
    env: {},
    config: { port: 0, dataDir, adminKey, worker: false, logLevel: "warn" },
    clock: new ManualClock(DAY_END),
  });
  await measure(server, apiAt(server.url, adminKey), options).finally(server.stop);
}

await runBenchmark(
  new Command()
    .description(
      "Fill a Postgres of its own with history, time the history pages through the API, and weigh a day.",
    )
    .option("--days <n>", `days of ${ORDERS_A_DAY} orders and ${STAGES_A_DAY} stages`, wholeNumber(2), 100)
    .option("--runs <n>", "requests timed for each page", wholeNumber(1), 15)
    .action((options: Options) => inScratchFolder((folder) => run(folder, options))),
);
