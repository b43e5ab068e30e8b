import { Option, type Command } from "commander";
import { readProblemFile } from "#importer";
import { evaluatePlan, UNASSIGNED_REASONS } from "#model";
import { ALGORITHMS, checkParameters, solve, type Algorithm, type Budget, type SolveRequest } from "#solvers";
import { namedNumber, positiveNumber, wholeNumber } from "../arguments.js";
import { readInputFile } from "../input-file.js";

interface Options extends Budget {
  algorithm?: Algorithm;
  seed?: number;
  threads?: number;
  param?: Record<string, number>;
}

const DEFAULT_SECONDS = 1;
/** Time enough for the proofs that `exact` is meant for. It returns as soon as it has one. */
const DEFAULT_EXACT_SECONDS = 60;

export function register(program: Command): void {
  program
    .command("solve")
    .description("Plan one stage from a problem file, and print the plan as JSON. Needs no database.")
    .argument("<problem>", "a JSON problem file, such as one downloaded from a stage's page")
    .addOption(new Option("--algorithm <name>", "the solver (default: lns)").choices(ALGORITHMS))
    .addOption(
      new Option(
        "--seconds <s>",
        `time for construction and search (default: ${DEFAULT_SECONDS}; ${DEFAULT_EXACT_SECONDS} for exact)`,
      )
        .argParser(positiveNumber)
        .conflicts(["iterations", "work"]),
    )
    .addOption(
      new Option("--iterations <n>", "a fixed amount of search, which gives the same plan on any machine")
        .argParser(wholeNumber(0))
        .conflicts("work"),
    )
    .option("--work <n,n,...>", "the `work` that an earlier solve printed, to get its plan again", (text) =>
      text.split(",").map(wholeNumber(0)),
    )
    .option("--seed <n>", "for the random choices (default: 1)", wholeNumber(0))
    .option("--threads <n>", "threads for lns (default: 1)", wholeNumber(1, 64))
    .option("--param <name=value>", "one of the algorithm's own settings; may be repeated", namedNumber)
    .addHelpText("after", "\nExample:\n  tiffin solve stage.json --seconds 2 --threads 2 > plan.json")
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  const { problem, solve: recorded = {} } = readProblemFile(await readInputFile(file));
  const request: SolveRequest = { problem, ...settingsOf(options, recorded) };
  const [fault] = checkParameters(request.algorithm, request.parameters ?? {});
  if (fault) throw new Error(`--param ${fault.name}: ${fault.message}`);

  const { plan, ...result } = await solve(request);
  const { cost, totals, schedules } = evaluatePlan(problem, plan);
  const unassigned = plan.unassigned.map((entry) => ({
    ...entry,
    message: UNASSIGNED_REASONS[entry.reason],
  }));
  const overBag = schedules
    .flatMap(({ stops }) => stops)
    .flatMap(({ order, overBagMinutes }) => (overBagMinutes ? [{ order, minutes: overBagMinutes }] : []));
  const { algorithm, seed, threads } = request;
  const { total, ...terms } = cost;
  console.log(
    JSON.stringify({
      cost: total,
      unassigned,
      routes: plan.routes,
      overBag,
      terms,
      totals,
      algorithm,
      seed,
      threads,
      ...result,
    }),
  );
  if (unassigned.length > 0)
    console.error(`${unassigned.length} of ${problem.orders.length} orders are unassigned.`);
  if (overBag.length > 0)
    console.error(
      `${overBag.length} of ${problem.orders.length} orders are in the bag longer than their maxBagMinutes.`,
    );
  if (result.optimal === false) {
    const bound = result.bound === undefined ? "" : ` No plan costs less than ${result.bound.toFixed(4)}.`;
    console.error(`This plan is not proved to be the best.${bound}`);
  }
}

/** Options come first, then what the file recorded. Recorded work and parameters belong to the recorded algorithm. */
function settingsOf(options: Options, recorded: Partial<SolveRequest>): Omit<SolveRequest, "problem"> {
  const { seconds, iterations, work } = options;
  const algorithm = options.algorithm ?? recorded.algorithm ?? "lns";
  const own = algorithm === (recorded.algorithm ?? "lns") ? recorded : {};
  const fallback = own.budget ?? { seconds: algorithm === "exact" ? DEFAULT_EXACT_SECONDS : DEFAULT_SECONDS };
  return {
    algorithm,
    warmStart: recorded.warmStart,
    seed: options.seed ?? recorded.seed ?? 1,
    budget: (seconds ?? iterations ?? work) === undefined ? fallback : { seconds, iterations, work },
    threads: options.threads ?? own.threads ?? 1,
    parameters: { ...own.parameters, ...options.param },
  };
}
