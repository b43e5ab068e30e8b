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
    .addHelpText("after", "\nExample:\n  npm run bench:days -- ../mdrplib/public_instances")
    .action(run),
);

async function run(folder: string, { referee }: { referee?: string }): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  if (names.length === 0) throw new Error(`${folder} holds no folder of a day.`);
  const limit = pLimit(availableParallelism());
  const replayAll = (half: boolean, flags: string[]) =>
    limit.map(
      names.filter((name) => HALF_SIZE.test(name) === half),
      (name) => replay(join(folder, name), flags, referee),
    );

  const [half, full] = await Promise.all([
    replayAll(true, ["--prep", "known", "--single-merchant"]),
    Promise.all(Object.values(FULL_DAY_MODES).map((flags) => replayAll(false, flags))),
  ]);
  if (half.length > 0)
    console.log(`Half-size days: ready times known, single-merchant trips\n\n${halfDays(half)}\n`);
  if (full[0]!.length === 0) return;
  console.log(`Full days: means of the days' figures\n\n${modes(full)}\n`);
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

function modes(results: Replay[][]): string {
  return table(
    ["Prep", "Undelivered", "Click-to-door", "Late", "Rider wait", "km an order"],
    Object.keys(FULL_DAY_MODES).map((mode, i) => [mode, ...service(results[i]!)]),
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
