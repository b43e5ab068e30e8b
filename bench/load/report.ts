import { availableParallelism, cpus } from "node:os";
import { mean, table } from "../shared/table.js";
import { MUTATIONS } from "./documents.js";
import { commitToRider, delayToStage, percentile, stageLateness } from "./figures.js";
import { READINGS_A_MINUTE, type Reading } from "./gauges.js";
import type { Load, Measured } from "./measure.js";

const MEGABYTE = 1e6;
const MEMORY_TARGET_MB = 1_000;

function whole(figure: number): string {
  if (Number.isNaN(figure)) return "none";
  return figure === Infinity ? "never" : Math.round(figure).toLocaleString("en");
}

const percent = (share: number) => `${whole(100 * share)}%`;
const msOf = (samples: { ms: number }[]) => samples.map(({ ms }) => ms);

/** The run as Markdown. The targets are those of one zone, so they are left out for several. */
export function report(load: Load, measured: Measured): string {
  return [
    summary(load, measured),
    latencies(measured, load.zones === 1),
    mutations(measured),
    processes(measured),
    minutes(measured),
    errors(measured),
  ].join("\n\n");
}

function summary(load: Load, { from, to, readings, stages, processes }: Measured): string {
  const open = readings.map(({ openOrders }) => openOrders);
  const perSecond = (total: "messages" | "bytes") => rate(readings, (reading) => reading[total]);
  return [
    `${load.zones} × (${whole(load.orders)} orders, ${load.riders} riders, ${load.kitchens} kitchens, ${load.boards} boards, ` +
      `${load.ordersPerSecond} new orders a second) for ${load.minutes} min after ${load.warmUpSeconds} s of warm-up.`,
    `Stages ran ${processes.length > 1 ? "apart from" : "in"} the server, on ${availableParallelism()} × ${cpus()[0]?.model}.`,
    "Kitchens and riders report at the rate of new orders, which is sooner than real cooking and riding would allow.",
    `Open orders: ${whole(mean(open))} on average, from ${whole(Math.min(...open))} to ${whole(Math.max(...open))}.`,
    `Stages: ${whole(stages.length)}, or ${((1000 * stages.length) / (to - from)).toFixed(2)} a second; ` +
      `${stages.filter((stage) => stage.fellBack).length} fell back on insertion.`,
    `Subscribers: ${whole(load.zones * (load.riders + load.kitchens + load.boards))}, who were sent ` +
      `${whole(perSecond("messages"))} messages and ${whole(perSecond("bytes") / 1000)} kB a second.`,
  ].join("\n");
}

function latencies(measured: Measured, withTargets: boolean): string {
  const { requests, delays, stages } = measured;
  const row = (name: string, times: number[], target?: { rank: number; ms: number }) => [
    name,
    whole(times.length),
    whole(times.filter((time) => time === Infinity).length),
    ...[50, 95, 99].map((rank) => whole(percentile(times, rank))),
    ...(target
      ? [
          `p${target.rank} under ${whole(target.ms)}`,
          percentile(times, target.rank) < target.ms ? "yes" : "no",
        ]
      : []),
  ];
  return table(
    [
      "Measure",
      "Samples",
      "Never came",
      "p50, ms",
      "p95, ms",
      "p99, ms",
      ...(withTargets ? ["Target", "Met"] : []),
    ],
    [
      row("Mutation", msOf(requests), { rank: 99, ms: 150 }),
      row(
        "Mutation other than a position",
        msOf(requests.filter(({ mutation }) => mutation !== "reportPosition")),
      ),
      row("Stage commit to the rider's subscription", commitToRider(measured), { rank: 99, ms: 250 }),
      row("Delay to the changed route arriving", msOf(delays), { rank: 95, ms: 3_000 }),
      row("Delay to the commit of a stage that knew of it", delayToStage(measured)),
      row("Stage falling due to its commit", stageLateness(measured)),
      row(
        "Stage start to its commit",
        stages.map(({ wholeMs }) => wholeMs),
      ),
      row(
        "Solving alone",
        stages.map(({ solveSeconds }) => 1000 * solveSeconds),
      ),
    ],
  );
}

function mutations({ requests }: Measured): string {
  const rows = Object.keys(MUTATIONS).map((name) => {
    const own = requests.filter(({ mutation }) => mutation === name);
    const figures = [own.length, own.filter(({ error }) => error).length];
    return [name, ...[...figures, ...[50, 99].map((rank) => percentile(msOf(own), rank))].map(whole)];
  });
  return table(["Mutation", "Sent", "Errors", "p50, ms", "p99, ms"], rows);
}

function processes({ processes, readings }: Measured): string {
  const stages = processes.flatMap(({ stageTimes }) => stageTimes).length;
  const rows = processes.map(({ name, stageTimes }, index) => {
    const peak = peakMegabytes(readings, index, "residentBytes");
    const byMinute = readingsByMinute(readings).map((minute) =>
      peakMegabytes(minute, index, "residentBytes"),
    );
    return [
      name,
      percent(rate(readings, (reading) => reading.processes[index]!.cpuSeconds)),
      `${whole(stageTimes.length)} (${percent(stageTimes.length / Math.max(1, stages))})`,
      ...[byMinute[0]!, byMinute.at(-1)!, peak].map(whole),
      peak < MEMORY_TARGET_MB ? "yes" : "no",
    ];
  });
  return table(
    [
      "Process",
      "CPU, of one core",
      "Stages",
      "First minute, MB",
      "Last minute, MB",
      "Peak, MB",
      "Under 1 GB",
    ],
    [...rows, ["Load generator", percent(rate(readings, (reading) => reading.generatorCpuSeconds))]],
  );
}

function minutes({ processes, readings }: Measured): string {
  return table(
    ["Minute", "Open orders", ...processes.flatMap(({ name }) => [`${name}, MB`, "Its main heap, MB"])],
    readingsByMinute(readings).map((minute, index) =>
      [
        index + 1,
        mean(minute.map(({ openOrders }) => openOrders)),
        ...processes.flatMap((_, at) => [
          peakMegabytes(minute, at, "residentBytes"),
          peakMegabytes(minute, at, "heapBytes"),
        ]),
      ].map(whole),
    ),
  );
}

function errors({ requests, processes }: Measured): string {
  const causes = requests.flatMap(({ mutation, error }) => (error ? [`${mutation}: ${error}`] : []));
  const lines = [
    ...[...new Set(causes)].map(
      (cause) => `- ${causes.filter((other) => other === cause).length} × ${cause}`,
    ),
    ...processes
      .filter(({ complaints }) => complaints.length > 0)
      .map(
        ({ name, complaints }) =>
          `- ${name} logged ${complaints.length} warnings or errors, first: ${complaints[0]}`,
      ),
  ];
  return lines.length > 0 ? `Errors:\n\n${lines.join("\n")}` : "No errors.";
}

/** How much a running total grew each second. */
function rate(readings: Reading[], total: (reading: Reading) => number): number {
  const [first, last] = [readings[0]!, readings.at(-1)!];
  return (1000 * (total(last) - total(first))) / (last.at - first.at);
}

function peakMegabytes(readings: Reading[], process: number, gauge: "residentBytes" | "heapBytes"): number {
  return Math.max(...readings.map((reading) => reading.processes[process]![gauge])) / MEGABYTE;
}

/** The closing reading belongs to the last minute. */
function readingsByMinute(readings: Reading[]): Reading[][] {
  const byMinute: Reading[][] = [];
  for (const [index, reading] of readings.entries()) {
    const minute = Math.floor(Math.min(index, readings.length - 2) / READINGS_A_MINUTE);
    (byMinute[minute] ??= []).push(reading);
  }
  return byMinute;
}
