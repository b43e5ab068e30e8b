import { access, constants, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Argument, type Command } from "commander";
import { EFFORTS, EXPERIMENTS, runExperiments, type ExperimentName } from "#simulator";
import { wholeNumber } from "../arguments.js";
import { startProgress } from "../progress.js";

interface Options {
  quick?: boolean;
  seeds?: number;
  threads?: number;
  out?: string;
}

const NAMES = Object.keys(EXPERIMENTS) as ExperimentName[];

export function register(program: Command): void {
  const list = NAMES.map((name) => `  ${name.padEnd(13)}${EXPERIMENTS[name].about}`);
  program
    .command("experiment")
    .description("Run the paper's experiments, and write CSV files and an HTML report. Needs no database.")
    .addArgument(new Argument("[name]", "one experiment; all of them if left out").choices(NAMES))
    .option("--quick", "fewer seeds and shorter searches, to see the report within a minute")
    .option(
      "--seeds <n>",
      `generated peaks for each variant (default: ${EFFORTS.full.seeds}; ${EFFORTS.quick.seeds} with --quick)`,
      wholeNumber(2, 200),
    )
    .option("--threads <n>", "runs at a time (default: one for each core)", wholeNumber(1, 256))
    .option(
      "--out <dir>",
      "the folder for the results (default: results/NAME or results/all; --quick adds -quick)",
    )
    .addHelpText(
      "after",
      `\nExperiments:\n${list.join("\n")}\n\nExample:\n  tiffin experiment algorithms --quick`,
    )
    .action(run);
}

async function run(name: ExperimentName | undefined, { quick, seeds, threads, out }: Options): Promise<void> {
  const folder = out ?? join("results", `${name ?? "all"}${quick ? "-quick" : ""}`);
  await prepareFolder(folder);
  const usual = quick ? EFFORTS.quick : EFFORTS.full;
  const progress = startProgress("runs", 1);
  const files = await runExperiments(name ? [name] : NAMES, {
    effort: { ...usual, seeds: seeds ?? usual.seeds },
    threads,
    onProgress: (done, total) => progress.update(done, total),
  }).finally(() => progress.stop());

  for (const [file, text] of Object.entries(files)) await writeFile(join(folder, file), text);
  process.stdout.write(files["summary.md"]);
  console.error(`\nThe report is ${join(folder, "report.html")}, with its CSV files beside it.`);
}

/** Done first, so that a folder that cannot take the results does not waste the run. */
async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EEXIST" || code === "ENOTDIR" ? "a file is in the way" : message;
    throw new Error(`Cannot write to ${folder}: ${cause}. Choose another folder with --out.`, {
      cause: error,
    });
  }
}
