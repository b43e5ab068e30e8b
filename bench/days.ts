// Replays Grubhub's days with the default settings, and sets the results beside the published ones.
import { readdir } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import pLimit from "p-limit";
import { PUBLISHED } from "./delivery/published.js";
import { replay, type Replay } from "./delivery/replay.js";
import { runBenchmark } from "./shared/processes.js";
import { mean, table } from "./shared/table.js";

/** Grubhub's names give the share of the real day's orders or restaurants that an instance keeps. */
const HALF_SIZE = /^\d+[or]50t/;

const FULL_DAY_MODES = {
  learned: [],
  "learned, no idle moves": ["--no-idle-moves"],
  ignored: ["--prep", "ignored"],
  known: ["--prep", "known"],
  "`soonest`, known": ["--algorithm", "soonest", "--prep", "known"],
};

const WAIT_WEIGHTS = [undefined, 0.6, 0.3, 0.1];

const two = (value: number | undefined) =>
  value === undefined || Number.isNaN(value) ? "" : value.toFixed(2);
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const undelivered = (days: Replay[]) => days.reduce((sum, day) => sum + day.orders - day.delivered, 0);

await runBenchmark(
  new Command("npm run bench:days --")
    .description(
      "Replay every Grubhub day in a folder, one to a core, and print the tables of docs/benchmarks.md.",
    )
    .argument("<folder>", "holds one folder for each day")
    .option("--referee <script>", "take figures from `node SCRIPT day DAY TRACE [--single-merchant]`")
    .option("--conditions <folder>", "also replay a rough day for each day-N.json in it")
    .addHelpText("after", "\nExample:\n  npm run bench:days -- ../mdrplib/public_instances")
    .action(run),
);

async function run(
  folder: string,
  { referee, conditions }: { referee?: string; conditions?: string },
): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  if (names.length === 0) throw new Error(`${folder} holds no folder of a day.`);
  const limit = pLimit(availableParallelism());
  const replayAll = (half: boolean, flags: string[]) =>
    limit.map(
      names.filter((name) => HALF_SIZE.test(name) === half),
      (name) => replay(join(folder, name), flags, referee),
    );

  const roughFiles = conditions
    ? (await readdir(conditions)).filter((file) => /^day-\d+\.json$/.test(file))
    : [];

  const [half, full, traded, rough] = await Promise.all([
    replayAll(true, ["--prep", "known", "--single-merchant"]),
    Promise.all(Object.values(FULL_DAY_MODES).map((flags) => replayAll(false, flags))),
    Promise.all(
      WAIT_WEIGHTS.map((weight) =>
        replayAll(true, ["--single-merchant", ...(weight ? ["--wait-weight", String(weight)] : [])]),
      ),
    ),
    limit.map(roughFiles, (file) =>
      replay(
        join(folder, `${parseInt(file.slice(4))}o100t100s1p100`),
        ["--conditions", join(conditions!, file)],
        referee,
      ),
    ),
  ]);
  if (half.length > 0)
    console.log(`Half-size days: ready times known, single-merchant trips\n\n${halfDays(half)}\n`);
  if (half.length > 0)
    console.log(
      `Half-size days: prep learned, single-merchant trips\n\n${modes(
        "Wait weight",
        WAIT_WEIGHTS.map((weight) => String(weight ?? "default")),
        traded,
      )}\n`,
    );
  if (rough.length > 0) console.log(`Rough days\n\n${roughDays(rough)}\n`);
  if (full[0]!.length === 0) return;
  console.log(
    `Full days: means of the days' figures\n\n${modes("Prep", Object.keys(FULL_DAY_MODES), full)}\n`,
  );
  console.log(`Full days: the default settings\n\n${fullDays(full[0]!)}`);
}

function halfDays(days: Replay[]): string {
  const row = (name: string, some: Replay[]) => [
    name,
    undelivered(some),
    two(mean(some.map((day) => day.clickToDoor))),
    two(mean(some.map((day) => PUBLISHED[day.day]?.heuristic ?? NaN))),
    two(mean(some.map((day) => PUBLISHED[day.day]?.hindsight ?? NaN))),
  ];
  return table(
    ["Day", "Undelivered", "Tiffin", "Published heuristic", "Published, with hindsight"],
    [...days.map((day) => row(day.day, [day])), row("Mean", days)],
  );
}

function service(days: Replay[]): (string | number)[] {
  const meanOf = (key: "clickToDoor" | "lateShare" | "riderWait" | "kmPerOrder") =>
    mean(days.map((day) => day[key]));
  return [
    undelivered(days),
    two(meanOf("clickToDoor")),
    percent(meanOf("lateShare")),
    two(meanOf("riderWait")),
    two(meanOf("kmPerOrder")),
  ];
}

function modes(heading: string, names: string[], results: Replay[][]): string {
  return table(
    [heading, "Undelivered", "Click-to-door", "Late", "Rider wait", "km an order"],
    names.map((mode, i) => [mode, ...service(results[i]!)]),
  );
}

function roughDays(days: Replay[]): string {
  return table(
    [
      "Day",
      "Undelivered",
      "Click-to-door",
      "Late",
      "Rider wait",
      "km an order",
      "First ETA's error",
      "Bias",
      "Error at pickup",
      "Window held",
      "Width",
      "Error on show",
      "Held on show",
      "Changes",
    ],
    days.map((day) => {
      const { firstError, firstBias, pickupError, windowHeld, windowMinutes } = day.eta;
      return [
        day.day,
        ...service([day]),
        ...[firstError, firstBias, pickupError].map(two),
        percent(windowHeld),
        two(windowMinutes),
        two(day.eta.shownError),
        percent(day.eta.shownWindowHeld),
        two(day.eta.changesPerOrder),
      ];
    }),
  );
}

function fullDays(days: Replay[]): string {
  return table(
    [
      "Day",
      "Orders",
      "Click-to-door",
      "Rider wait",
      "km an order",
      "In 80% interval",
      "Forecast error",
      "Running mean's error",
      "Replay, s",
    ],
    days.map(({ forecast, ...day }) => [
      day.day,
      day.orders,
      two(day.clickToDoor),
      two(day.riderWait),
      two(day.kmPerOrder),
      percent(forecast.intervalCoverage),
      two(forecast.meanAbsoluteError),
      two(forecast.runningMeanError),
      day.seconds.toFixed(0),
    ]),
  );
}
