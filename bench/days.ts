// Replays Grubhub's days with the default settings, and sets the results beside the published ones.
import { readdir } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { Command } from "commander";
import pLimit from "p-limit";
import { PUBLISHED } from "./delivery/published.js";
import { replay, type Replay } from "./delivery/replay.js";
import { runBenchmark } from "./shared/processes.js";
import { mean, table } from "./shared/table.js";

/** Of the instances that Grubhub made from a day, the one that changes nothing. */
const FULL_DAY = /^\d+o100t100s1p100$/;

const FULL_DAY_MODES = {
  learned: [],
  "learned, no idle moves": ["--no-idle-moves"],
  ignored: ["--prep", "ignored"],
  known: ["--prep", "known"],
  "`soonest`, known": ["--algorithm", "soonest", "--prep", "known"],
};

const WAIT_WEIGHTS = [undefined, 0.2];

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
    .option("--conditions <folder>", "also replay a full day for each day-N.json and heads-up-N.json in it")
    .option("--one-shop <folder>", "also replay each day in it")
    .option(
      "--quick",
      "leave out the tables of published days and of wait weights, which take most of the time",
    )
    .addHelpText("after", "\nExample:\n  npm run bench:days -- ../mdrplib/public_instances")
    .action(run),
);

interface Options {
  referee?: string;
  conditions?: string;
  oneShop?: string;
  quick?: boolean;
}

async function daysIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const days = entries.filter((entry) => entry.isDirectory()).map((entry) => join(folder, entry.name));
  if (days.length === 0) throw new Error(`${folder} holds no folder of a day.`);
  return days;
}

async function run(folder: string, { referee, conditions, oneShop, quick }: Options): Promise<void> {
  const days = await daysIn(folder);
  const limit = pLimit(availableParallelism());
  const replayAll = (some: string[], flags: string[] = []) =>
    limit.map(some, (day) => replay(day, flags, referee));
  const print = (title: string, results: Replay[], text: () => string) =>
    results.length > 0 && console.log(`${title}\n\n${text()}\n`);

  /** The full day of each file in the conditions folder that is named `PREFIX-N.json`. */
  async function replayWithFiles(prefix: string, flag: string): Promise<Replay[]> {
    const names = conditions ? await readdir(conditions) : [];
    const numbers = names.flatMap((name) => new RegExp(`^${prefix}-(\\d+)\\.json$`).exec(name)?.[1] ?? []);
    return limit.map(numbers, (number) =>
      replay(
        join(folder, `${number}o100t100s1p100`),
        [flag, join(conditions!, `${prefix}-${number}.json`)],
        referee,
      ),
    );
  }

  const fullSize = days.filter((day) => FULL_DAY.test(basename(day)));
  const full = await Promise.all(Object.values(FULL_DAY_MODES).map((flags) => replayAll(fullSize, flags)));
  const headsUp = await replayWithFiles("heads-up", "--heads-up");
  const names = [
    ...Object.keys(FULL_DAY_MODES),
    ...(headsUp.length > 0 ? ["learned, with Almost ready"] : []),
  ];
  print("Full days: means of the days' figures", full[0]!, () => modes("Prep", names, [...full, headsUp]));
  print("Full days: the default settings", full[0]!, () => fullDays(full[0]!));

  const rough = await replayWithFiles("day", "--conditions");
  print("Rough days", rough, () => roughDays(rough));
  const shops = await replayAll(oneShop ? await daysIn(oneShop) : []);
  print("One shop", shops, () =>
    modes("Day", [...shops.map(({ day }) => day), "Mean"], [...shops.map((day) => [day]), shops]),
  );
  if (quick) return;

  const published = days.filter((day) => basename(day) in PUBLISHED);
  const known = await replayAll(published, ["--prep", "known", "--single-merchant"]);
  print("Published days: ready times known, single-merchant trips", known, () => halfDays(known));
  const traded = await Promise.all(
    WAIT_WEIGHTS.map((weight) =>
      replayAll(days, ["--single-merchant", ...(weight ? ["--wait-weight", String(weight)] : [])]),
    ),
  );
  const weights = WAIT_WEIGHTS.map((weight) => String(weight ?? "default"));
  print("All days: prep learned, single-merchant trips", traded[0]!, () =>
    modes("Wait weight", weights, traded),
  );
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
  const meanOf = (key: "clickToDoor" | "lateShare" | "riderWait" | "heldNearby" | "kmPerOrder") =>
    mean(days.map((day) => day[key]));
  return [
    undelivered(days),
    two(meanOf("clickToDoor")),
    percent(meanOf("lateShare")),
    two(meanOf("riderWait")),
    two(meanOf("heldNearby")),
    two(meanOf("kmPerOrder")),
  ];
}

function modes(heading: string, names: string[], results: Replay[][]): string {
  return table(
    [heading, "Undelivered", "Click-to-door", "Late", "Rider wait", "Held nearby", "km an order"],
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
      "Held nearby",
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
