import { writeFile } from "node:fs/promises";
import { Option, type Command } from "commander";
import { defaultSettings } from "#dispatch";
import { PRESETS, type PresetName } from "#model";
import {
  compare,
  comparisonReport,
  payBill,
  readConditions,
  readHeadsUp,
  renderReport,
  simulate,
  type Day,
  type ReportNotes,
  type SimulationOptions,
  type Summary,
} from "#simulator";
import { ALGORITHMS, checkParameters, type Algorithm } from "#solvers";
import { namedNumber, positiveNumber, wholeNumber } from "../arguments.js";
import { describeDay } from "../day-summary.js";
import {
  addHistoryOptions,
  HISTORY_ARGUMENT,
  historyKindOf,
  loadHistory,
  type HistoryFlags,
} from "../history.js";
import { readInputFile } from "../input-file.js";
import { addPayOptions, payRuleOf, type PayFlags } from "../pay-options.js";
import { startProgress } from "../progress.js";
import { ridersFor } from "../rider-source.js";

interface Options extends HistoryFlags, PayFlags {
  riders?: string;
  prep: NonNullable<SimulationOptions["prep"]>;
  singleMerchant?: boolean;
  algorithm: Algorithm;
  param?: Record<string, number>;
  preset: PresetName;
  period?: number;
  waitWeight?: number;
  idleMoves: boolean;
  conditions?: string;
  headsUp?: string;
  learnTravel: boolean;
  seed: number;
  trace?: string;
  report?: string | true;
  json?: boolean;
}

const DEFAULT_REPORT = "report.html";

export function register(program: Command): void {
  const command = program
    .command("simulate")
    .description(
      "Replay a day through the server's own stage logic, and print its figures. Needs no database.",
    )
    .argument("<day>", HISTORY_ARGUMENT)
    .option("--riders <n|file>", "for an orders file: how many riders, or a file that lists them")
    .option(
      "--report [file]",
      `compare with soonest, other fleet sizes and periods, as HTML (default: ${DEFAULT_REPORT})`,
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
    .option(
      "--wait-weight <weight>",
      "what a minute of a rider's waiting costs; less sends riders sooner (default: the preset's)",
      positiveNumber,
    )
    .option("--no-idle-moves", "leave idle riders where they are")
    .option("--conditions <file>", "play a rough day: riders' pace, traffic and kitchens' taps, as JSON")
    .option("--heads-up <file>", "the minute of each order's Almost ready tap, as JSON")
    .option("--no-learn-travel", "plan with the set speeds and door time, whatever happens")
    .option("--seed <n>", "for the solver, and for a scenario's city", wholeNumber(0), 1)
    .option("--trace <file>", "write every rider's visits and every order's ETAs here, as JSON")
    .option("--json", "print the figures as JSON");
  addHistoryOptions(addPayOptions(command))
    .addHelpText(
      "after",
      "\nExamples:\n  tiffin simulate city --prep ignored\n  tiffin simulate orders.csv --riders 20 --report --pay-per-hour 14\n  tiffin simulate export.csv --riders 6 --data-dir .tiffin/data",
    )
    .action(run);
}

async function run(source: string, options: Options): Promise<void> {
  const [fault] = checkParameters(options.algorithm, options.param ?? {});
  if (fault) throw new Error(`--param ${fault.name}: ${fault.message}`);
  if (options.riders === undefined && historyKindOf(source) === "file")
    throw new Error("An orders file needs --riders: how many, or a file that lists them.");
  const { day, orderHistory, remarks } = await loadHistory(source, options, ridersFor(source, options));
  if (options.conditions !== undefined && options.report)
    throw new Error("--report tries other fleets, whose riders --conditions does not describe.");
  const simulation = {
    ...simulationOptions(options),
    conditions: await loadForDay(day, options.conditions, readConditions),
    headsUp: await loadForDay(day, options.headsUp, readHeadsUp),
  };
  const report = options.report === true ? DEFAULT_REPORT : options.report;
  // A path that cannot be written is found out before the replay, not after it.
  for (const file of [options.trace, report]) if (file) await save(file, "", "a");

  const progress = startProgress("orders", day.orders.length);
  const { summary, trace } = await simulate(day, {
    ...simulation,
    onProgress: (done) => progress.update(done),
  }).finally(() => progress.stop());

  if (options.trace) await save(options.trace, JSON.stringify(trace));
  const pay = payRuleOf(options);
  const bill = pay && payBill(pay, summary);
  console.log(
    options.json
      ? JSON.stringify({ day: day.name, ...summary, payBill: bill })
      : describeDay(day.name, summary, bill),
  );
  if (!report) return;
  await save(
    report,
    await reportOn(day, simulation, summary, { actual: orderHistory?.actual, remarks, pay }),
  );
  console.error(`Wrote ${report}.`);
}

async function loadForDay<Contents>(
  day: Day,
  file: string | undefined,
  read: (bytes: Uint8Array, day: Day) => Contents,
): Promise<Contents | undefined> {
  if (file === undefined) return undefined;
  const bytes = await readInputFile(file);
  try {
    return read(bytes, day);
  } catch (cause) {
    throw new Error(`${file}: ${(cause as Error).message}`, { cause });
  }
}

async function reportOn(
  day: Day,
  options: SimulationOptions,
  own: Summary,
  notes: ReportNotes,
): Promise<string> {
  const progress = startProgress("replays", 1);
  const comparison = await compare(day, options, own, (done, begun) => progress.update(done, begun)).finally(
    () => progress.stop(),
  );
  return renderReport(comparisonReport(day, comparison, notes));
}

function simulationOptions({ prep, seed, period, ...options }: Options): SimulationOptions {
  const defaults = defaultSettings(options.preset);
  const settings = {
    ...defaults,
    ...(period !== undefined && { periodMinutes: period, stageOnEvents: false }),
    costs: { ...defaults.costs, perWaitMinute: options.waitWeight ?? defaults.costs.perWaitMinute },
    algorithm: options.algorithm,
    parameters: options.param ?? {},
    singleMerchant: options.singleMerchant ?? false,
    moveIdleRiders: defaults.moveIdleRiders && options.idleMoves,
    learnTravel: options.learnTravel,
  };
  return { settings, prep, seed };
}

async function save(file: string, text: string, flag = "w"): Promise<void> {
  try {
    await writeFile(file, text, { flag });
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${file}: ${code === "ENOENT" ? "its folder does not exist" : message}.`, {
      cause,
    });
  }
}
