import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { Option, type Command } from "commander";
import { defaultSettings } from "#dispatch";
import { PRESETS, type PresetName } from "#model";
import {
  generateDay,
  isScenarioName,
  readDay,
  SCENARIOS,
  simulate,
  type Day,
  type SimulationOptions,
} from "#simulator";
import { ALGORITHMS, checkParameters, type Algorithm } from "#solvers";
import { namedNumber, positiveNumber, wholeNumber } from "../arguments.js";
import { describeDay } from "../day-summary.js";
import { startProgress } from "../progress.js";

interface Options {
  prep: NonNullable<SimulationOptions["prep"]>;
  singleMerchant?: boolean;
  algorithm: Algorithm;
  param?: Record<string, number>;
  preset: PresetName;
  period?: number;
  idleMoves: boolean;
  seed: number;
  trace?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command("simulate")
    .description(
      "Replay a day through the server's own stage logic, and print its figures. Needs no database.",
    )
    .argument(
      "<day>",
      `a folder with a Grubhub or Rappi day, or a scenario: ${Object.keys(SCENARIOS).join(", ")}`,
    )
    .addOption(
      new Option("--prep <mode>", "whether ready times are told at placement, learned, or ignored")
        .choices(["known", "learned", "ignored"])
        .default("learned"),
    )
    .option("--single-merchant", "allow a pickup only with an empty bag")
    .addOption(new Option("--algorithm <name>", "the solver").choices(ALGORITHMS).default("lns"))
    .option("--param <name=value>", "one of the algorithm's own settings; may be repeated", namedNumber)
    .addOption(
      new Option("--preset <name>", "cost weights, promise and period")
        .choices(Object.keys(PRESETS))
        .default("service"),
    )
    .option("--period <minutes>", "plan only at the end of each period of this length", positiveNumber)
    .option("--no-idle-moves", "leave idle riders where they are")
    .option("--seed <n>", "for the solver, and for a scenario's city", wholeNumber(0), 1)
    .option("--trace <file>", "write every rider's visits here, as JSON")
    .option("--json", "print the figures as JSON")
    .addHelpText("after", "\nExample:\n  tiffin simulate city --prep ignored")
    .action(run);
}

async function run(source: string, options: Options): Promise<void> {
  const [fault] = checkParameters(options.algorithm, options.param ?? {});
  if (fault) throw new Error(`--param ${fault.name}: ${fault.message}`);
  const day = await loadDay(source, options.seed);
  // A path that cannot be written is found out before the replay, not after it.
  if (options.trace) await save(options.trace, "");

  const progress = startProgress("orders", day.orders.length);
  const { summary, trace } = await simulate(day, {
    ...simulationOptions(options),
    onProgress: (done) => progress.update(done),
  }).finally(() => progress.stop());

  if (options.trace) await save(options.trace, JSON.stringify(trace));
  console.log(options.json ? JSON.stringify({ day: day.name, ...summary }) : describeDay(day.name, summary));
}

async function loadDay(source: string, seed: number): Promise<Day> {
  return isScenarioName(source) && !existsSync(source) ? generateDay(source, seed) : readDay(source);
}

function simulationOptions({ prep, seed, period, ...options }: Options): SimulationOptions {
  const defaults = defaultSettings(options.preset);
  const settings = {
    ...defaults,
    ...(period !== undefined && { periodMinutes: period, stageOnEvents: false }),
    algorithm: options.algorithm,
    parameters: options.param ?? {},
    singleMerchant: options.singleMerchant ?? false,
    moveIdleRiders: defaults.moveIdleRiders && options.idleMoves,
  };
  return { settings, prep, seed };
}

async function save(file: string, text: string): Promise<void> {
  try {
    await writeFile(file, text);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${file}: ${code === "ENOENT" ? "its folder does not exist" : message}.`, {
      cause,
    });
  }
}
