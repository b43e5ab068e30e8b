import { InvalidArgumentError, Option, type Command } from "commander";
import {
  demandOf,
  evenFleet,
  hoursOf,
  hoursOnDuty,
  payBill,
  planShifts,
  proposeShifts,
  simulate,
  type Day,
  type Demand,
  type ShiftGoal,
  type Summary,
} from "#simulator";
import { positiveNumber, wholeNumber } from "../arguments.js";
import { addHistoryOptions, HISTORY_ARGUMENT, loadHistory, type HistoryFlags } from "../history.js";
import { addPayOptions, payRuleOf, type PayFlags } from "../pay-options.js";
import { startProgress } from "../progress.js";
import { ridersFor } from "../rider-source.js";
import { describeShifts } from "../shift-summary.js";

interface Options extends HistoryFlags, PayFlags {
  hours?: number;
  onTime?: number;
  minMinutes: number;
  maxMinutes: number;
  riders?: string;
  check: boolean;
  seed: number;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("shifts")
    .description(
      "Propose riders' shifts for a day like a past one, and check them by replaying it. Needs no database.",
    )
    .argument("<history>", HISTORY_ARGUMENT)
    .option("--hours <hours>", "the most rider hours in the day", positiveNumber)
    .addOption(
      new Option("--on-time <percent>", "find the fewest hours that deliver this share on time, such as 90")
        .argParser(percentage)
        .conflicts(["hours", "check"]),
    )
    .option("--min-minutes <minutes>", "the shortest shift", wholeNumber(15, 1440), 60)
    .option("--max-minutes <minutes>", "the longest shift", wholeNumber(15, 1440), 240)
    .option("--riders <n|file>", "for an orders file: the present rota, to compare with")
    .option("--no-check", "print the shifts at once, with no replay")
    .option("--seed <n>", "for the search and the replays", wholeNumber(0), 1)
    .option("--json", "print the shifts, in minutes after midnight, and the figures as JSON");
  addHistoryOptions(addPayOptions(command))
    .addHelpText(
      "after",
      "\nExamples:\n  tiffin shifts city --hours 150\n  tiffin shifts orders.csv --on-time 90 --min-minutes 180 --riders rota.csv --pay-per-hour 14",
    )
    .action(run);
}

function percentage(text: string): number {
  const percent = Number(text.replace(/%$/, ""));
  if (percent > 1 && percent <= 100) return percent;
  throw new InvalidArgumentError("It must be a percentage above 1 and up to 100, such as 90.");
}

function goalOf({ hours, onTime }: Options): ShiftGoal {
  if (hours !== undefined) return { hours };
  if (onTime !== undefined) return { onTimeShare: onTime / 100 };
  throw new Error("Give --hours, or a share to reach with --on-time.");
}

async function run(source: string, options: Options): Promise<void> {
  const goal = goalOf(options);
  if (options.minMinutes > options.maxMinutes)
    throw new Error(`--min-minutes is more than --max-minutes, which is ${options.maxMinutes}.`);
  const { day, orderHistory } = await loadHistory(source, options, ridersFor(source, options));
  const { riders, ...history } = day;
  const typical = riders[0] ?? (orderHistory && evenFleet(orderHistory, 1, options.vehicle)[0]);
  if (!typical) throw new Error(`${source} has no rider to show how fast riders are, and where they start.`);
  const { vehicle, capacity, metersPerMinute } = typical;
  const demand: Demand = {
    ...demandOf(history, orderHistory?.clockChangeAt),
    rider: {
      vehicle,
      capacity,
      metersPerMinute,
      tags: [...new Set(day.orders.flatMap(({ needs = [] }) => needs))],
    },
    starts: orderHistory ? undefined : riders.map(({ at }) => at),
  };

  const { shifts, reached, ...summaries } =
    "hours" in goal && !options.check
      ? { shifts: planShifts(demand, goal.hours, options, options.seed), reached: true }
      : await proposeAndCompare(day, demand, goal, options);
  const pay = payRuleOf(options);
  const figures = Object.fromEntries(
    Object.entries<Summary>(summaries).map(([name, summary]) => [
      name,
      { ...summary, payBill: pay && payBill(pay, summary) },
    ]),
  );
  console.log(
    options.json
      ? JSON.stringify({ shifts, hours: hoursOf(shifts), reached, ...figures })
      : describeShifts(shifts, figures, demand.replayedDays!.length),
  );
  if (reached) return;
  console.error(
    `No number of hours that was tried reached ${options.onTime}% on time. These shifts came nearest.`,
  );
  process.exitCode = 1;
}

async function proposeAndCompare(day: Day, demand: Demand, goal: ShiftGoal, options: Options) {
  const { seed, minMinutes, maxMinutes } = options;
  const progress = startProgress("steps", day.riders.length > 0 ? 200 : 100);
  try {
    const { summary: proposed, ...proposal } = await proposeShifts(demand, {
      ...{ goal, seed, minMinutes, maxMinutes },
      onProgress: (share) => progress.update(Math.floor(100 * share)),
    });
    if (day.riders.length === 0) return { ...proposal, proposed };
    const { summary } = await simulate(day, {
      seed,
      onProgress: (done) => progress.update(100 + Math.floor((100 * done) / day.orders.length)),
    });
    return { ...proposal, proposed, present: { ...summary, riderHours: hoursOnDuty(day.riders, demand) } };
  } finally {
    progress.stop();
  }
}
