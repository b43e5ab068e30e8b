// Cost against time for the solvers, on generated stages or on problem files.
import { readdir, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { ALGORITHMS, type Algorithm, type Budget } from "#solvers";
import { positiveNumber, wholeNumber } from "../apps/cli/src/arguments.js";
import { chartSvg } from "../packages/simulator/src/report/chart.js";
import { inScratchFolder, runBenchmark } from "./shared/processes.js";
import { table } from "./shared/table.js";
import { generatedStage } from "./solver/generated-stage.js";
import { measure, type Measurement } from "./solver/measure.js";

interface Options {
  algorithms: Algorithm[];
  seconds: number[];
  iterationsPerOrder?: number;
  orders: number[];
  seeds: number;
  threads: number;
  referee?: string;
  chart?: string;
}

interface Row extends Measurement {
  stage: string;
  algorithm: Algorithm;
  budget: Budget;
}

const listOf = (parse: (text: string) => number) => (text: string) => text.split(",").map(parse);

await runBenchmark(
  new Command("npm run bench --")
    .description("Print cost against time for the solvers. Each solve runs alone, in a fresh process.")
    .argument("[paths...]", "problem files, or folders of them (default: generated stages)")
    .addOption(
      new Option("--algorithms <names...>").choices(ALGORITHMS).default(["lns", "cluster-ga", "annealing"]),
    )
    .option("--seconds <s,s,...>", "the budgets", listOf(positiveNumber), [0.1, 0.3, 1, 3])
    .option("--orders <n,n,...>", "the sizes of the generated stages", listOf(wholeNumber(1)), [60, 300])
    .option("--iterations-per-order <n>", "for generated stages: fixed work in place of time", wholeNumber(0))
    .option("--seeds <n>", "runs to average", wholeNumber(1), 3)
    .option("--threads <n>", "for lns", wholeNumber(1), 1)
    .option("--referee <script>", "take costs from `node SCRIPT plan PROBLEM PLAN`")
    .option("--chart <file.svg>", "draw the first stage's curves")
    .addHelpText("after", "\nExample:\n  npm run bench -- stages/ --algorithms lns --seconds 2 --seeds 5")
    .action((paths: string[], options: Options) => inScratchFolder((folder) => run(paths, options, folder))),
);

async function run(paths: string[], options: Options, folder: string): Promise<void> {
  const { seeds, threads, referee } = options;
  const rows: Row[] = [];
  for (const { file, budgets } of paths.length > 0
    ? await given(paths, options)
    : await generated(folder, options)) {
    const stage = basename(file, ".json");
    for (const algorithm of options.algorithms) {
      console.error(`${stage}: ${algorithm}`);
      for (const budget of budgets) {
        rows.push({
          stage,
          algorithm,
          budget,
          ...(await measure({ file, algorithm, budget, threads }, seeds, referee)),
        });
      }
    }
  }
  console.log(
    table(
      [
        "Stage",
        "Algorithm",
        "Budget",
        "Mean cost",
        "Unassigned",
        "Longest solve, s",
        "First plan, s",
        "Peak MB",
      ],
      rows.map((row) => [
        row.stage,
        row.algorithm,
        row.budget.seconds ? `${row.budget.seconds} s` : `${row.budget.iterations} iterations`,
        row.cost.toFixed(2),
        row.unassigned,
        row.seconds.toFixed(3),
        row.firstPlanSeconds.toFixed(3),
        row.megabytes.toFixed(0),
      ]),
    ),
  );
  if (options.chart) await writeFile(options.chart, chartOf(rows, options.algorithms));
}

async function given(paths: string[], { seconds }: Options): Promise<{ file: string; budgets: Budget[] }[]> {
  const files: string[] = [];
  for (const path of paths) {
    const names = (await stat(path)).isDirectory() ? await readdir(path) : undefined;
    files.push(
      ...(names?.filter((name) => name.endsWith(".json")).map((name) => join(path, name)) ?? [path]),
    );
  }
  if (files.length === 0) throw new Error(`There is no .json file in ${paths.join(" or ")}.`);
  return files.map((file) => ({ file, budgets: seconds.map((each) => ({ seconds: each })) }));
}

function generated(folder: string, { orders, seconds, iterationsPerOrder }: Options) {
  return Promise.all(
    orders.map(async (count) => {
      const file = join(folder, `generated-${count}.json`);
      await writeFile(file, JSON.stringify(generatedStage(count)));
      const budgets: Budget[] =
        iterationsPerOrder === undefined
          ? seconds.map((each) => ({ seconds: each }))
          : [{ iterations: iterationsPerOrder * count }];
      return { file, budgets };
    }),
  );
}

function chartOf(rows: Row[], algorithms: Algorithm[]): string {
  const { stage } = rows[0]!;
  const series = algorithms.map((name) => ({
    name,
    points: rows
      .filter((row) => row.stage === stage && row.algorithm === name)
      .map((row) => ({ x: row.budget.seconds ?? row.seconds, value: row.cost })),
  }));
  const svg = chartSvg({
    kind: "line",
    title: stage,
    xLabel: "Seconds",
    yLabel: `Cost of ${stage}`,
    logX: true,
    series,
  });
  // On its own the chart may be shown on a dark page.
  return svg.replace("<svg ", '<svg style="background:#fff" ');
}
