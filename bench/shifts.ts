// Replays Grubhub's half days with the shifts that `tiffin shifts` proposes, in place of the real ones.
import { cp, readdir, readFile, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import pLimit from "p-limit";
import { hoursOf, type ShiftSpan } from "#simulator";
import { replay, TIFFIN, type Replay } from "./delivery/replay.js";
import { inScratchFolder, jsonFrom, runBenchmark } from "./shared/processes.js";
import { mean, table } from "./shared/table.js";

/** Of the real hours. Between two of these, the hours that give the real shifts' service are interpolated. */
const BUDGETS = [1, 0.9, 0.8, 0.7, 0.6];

await runBenchmark(
  new Command("npm run bench:shifts --")
    .description(
      "Plan shifts for each Grubhub half day in a folder, replay them, and print the table of docs/benchmarks.md.",
    )
    .argument("<folder>", "holds No50t100s1p100 and No100t100s1p100 for each day N")
    .option("--referee <script>", "take figures from `node SCRIPT day DAY TRACE`")
    .action(run),
);

async function readRows(day: string, file: string): Promise<string[][]> {
  return (await readFile(join(day, file), "utf8"))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
}

function writeRows(day: string, file: string, rows: (string | number)[][]): Promise<void> {
  return writeFile(join(day, file), rows.map((row) => row.join("\t")).join("\n"));
}

/** The full day without the half day's orders, which are matched by their placement and ready times. */
async function writeOtherHalf(half: string, full: string, folder: string): Promise<void> {
  const timesOf = (row: string[]) => `${row[3]} ${row[5]}`;
  const taken = (await readRows(half, "orders.txt")).slice(1).map(timesOf);
  const others = (await readRows(full, "orders.txt")).filter((row) => {
    const index = taken.indexOf(timesOf(row));
    if (index >= 0) taken.splice(index, 1);
    return index < 0;
  });
  await cp(full, folder, { recursive: true });
  await writeRows(folder, "orders.txt", others);
}

/** The k-th shift starts where the k-th real courier did. */
function replayPlanned(half: string, history: string, hours: number, referee?: string): Promise<Replay> {
  return inScratchFolder(async (folder) => {
    const flags = ["--hours", String(hours), "--no-check", "--json"];
    const { shifts } = await jsonFrom<{ shifts: ShiftSpan[] }>(TIFFIN, ["shifts", history, ...flags]);
    const [header, ...real] = await readRows(half, "couriers.txt");
    const couriers = shifts.map(({ from, to }, k) => [
      `c${k + 1}`,
      ...real[k % real.length]!.slice(1, 3),
      from,
      to,
    ]);
    await cp(half, folder, { recursive: true });
    await writeRows(folder, "couriers.txt", [header!, ...couriers]);
    return replay(folder, [], referee);
  });
}

/** Click-to-door and the undelivered with the real hours, and the share of those hours that the real service does not need. */
async function measure(half: string, history: string, hours: number, real: Replay, referee?: string) {
  const runs: Replay[] = [];
  for (const budget of BUDGETS) {
    runs.push(await replayPlanned(half, history, hours * budget, referee));
    if (runs.at(-1)!.clickToDoor > real.clickToDoor) break;
  }
  const last = runs.length - 1;
  const [enough, tooFew] = [runs[last - 1]?.clickToDoor, runs[last]!.clickToDoor];
  const part =
    enough === undefined ? 0 : Math.min(1, (real.clickToDoor - enough) / Math.abs(tooFew - enough));
  const needed = enough === undefined ? 1 : BUDGETS[last - 1]! + part * (BUDGETS[last]! - BUDGETS[last - 1]!);
  const undelivered = runs.reduce((sum, { orders, delivered }) => sum + orders - delivered, 0);
  return [runs[0]!.clickToDoor, 100 * (1 - needed), undelivered];
}

async function run(folder: string, { referee }: { referee?: string }): Promise<void> {
  const days = (await readdir(folder)).flatMap((name) => /^(\d+)o50t100s1p100$/.exec(name)?.[1] ?? []);
  if (days.length === 0) throw new Error(`${folder} holds no half day, such as 0o50t100s1p100.`);
  const figures = await pLimit(availableParallelism()).map(days, (day) =>
    inScratchFolder(async (otherHalf) => {
      const half = join(folder, `${day}o50t100s1p100`);
      await writeOtherHalf(half, join(folder, `${day}o100t100s1p100`), otherHalf);
      const couriers = (await readRows(half, "couriers.txt")).slice(1);
      const hours = hoursOf(couriers.map((row) => ({ from: Number(row[3]), to: Number(row[4]) })));
      const real = await replay(half, [], referee);
      const own = await measure(half, half, hours, real, referee);
      return [hours, real.clickToDoor, ...own, ...(await measure(half, otherHalf, hours, real, referee))];
    }),
  );
  const means = figures[0]!.map((_, column) => mean(figures.map((row) => row[column]!)));
  const planned = (from: string) => [from, "Hours saved, %", "Undelivered"];
  console.log(
    table(
      ["Day", "Hours", "Real shifts", ...planned("From the day"), ...planned("From the other half")],
      [...figures, means].map((row, i) => [days[i] ?? "Mean", ...row.map((figure) => +figure.toFixed(2))]),
    ),
  );
}
