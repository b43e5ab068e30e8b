import { availableParallelism, cpus } from "node:os";
import { mean, table } from "../shared/table.js";
import { MUTATIONS } from "./documents.js";
import { commitToRider, delayToStage, percentile, stageLateness } from "./figures.js";
import { SAMPLES_A_MINUTE, type Received, type Sample } from "./samples.js";
import type { Load, Measured } from "./measure.js";

const MEGABYTE = 1e6;

function whole(figure: number): string {
  if (Number.isNaN(figure)) return "none";
  return figure === Infinity ? "never" : Math.round(figure).toLocaleString("en");
}

const percent = (share: number) => `${whole(100 * share)}%`;
const msOf = (samples: { ms: number }[]) => samples.map(({ ms }) => ms);

/** The run as Markdown. */
export function report(load: Load, measured: Measured): string {
  return [
    summary(load, measured),
    latencies(measured),
    mutations(measured),
    processes(measured),
    minutes(measured),
    errors(measured),
  ].join("\n\n");
}

function summary(load: Load, { from, to, samples, stages, processes }: Measured): string {
  const open = samples.map(({ openOrders }) => openOrders);
  const perSecond = (total: keyof Received) => rate(samples, (sample) => sample[total]);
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
    `Sent out each second: ${perSecond("webhooks").toFixed(1)} webhooks and ${perSecond("pushes").toFixed(1)} pushes.`,
  ].join("\n");
}

function latencies(measured: Measured): string {
  const { requests, delays, stages } = measured;
  const row = (name: string, times: number[]) => [
    name,
    whole(times.length),
    whole(times.filter((time) => time === Infinity).length),
    ...[50, 95, 99].map((rank) => whole(percentile(times, rank))),
  ];
  return table(
    ["Measure", "Samples", "Never came", "p50, ms", "p95, ms", "p99, ms"],
    [
      row("Mutation", msOf(requests)),
      row(
        "Mutation other than a position",
        msOf(requests.filter(({ mutation }) => mutation !== "reportPosition")),
      ),
      row("Stage commit to the rider's subscription", commitToRider(measured)),
      row("Delay to the changed route arriving", msOf(delays)),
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

function processes({ processes, samples }: Measured): string {
  const stages = processes.flatMap(({ stageTimes }) => stageTimes).length;
  const rows = processes.map(({ name, stageTimes }, index) => {
    const peak = peakMegabytes(samples, index, "residentBytes");
    const byMinute = samplesByMinute(samples).map((minute) => peakMegabytes(minute, index, "residentBytes"));
    return [
      name,
      percent(rate(samples, (sample) => sample.processes[index]!.cpuSeconds)),
      `${whole(stageTimes.length)} (${percent(stageTimes.length / Math.max(1, stages))})`,
      ...[byMinute[0]!, byMinute.at(-1)!, peak].map(whole),
    ];
  });
  return table(
    ["Process", "CPU, of one core", "Stages", "First minute, MB", "Last minute, MB", "Peak, MB"],
    [...rows, ["Load generator", percent(rate(samples, (sample) => sample.generatorCpuSeconds))]],
  );
}

function minutes({ processes, samples }: Measured): string {
  return table(
    [
      "Minute",
      "Open orders",
      ...processes.flatMap(({ name }) => [`${name}, MB`, "Its main heap, MB"]),
      "Routing engines, MB",
      "All, MB",
    ],
    samplesByMinute(samples).map((minute, index) =>
      [
        index + 1,
        mean(minute.map(({ openOrders }) => openOrders)),
        ...processes.flatMap((_, at) => [
          peakMegabytes(minute, at, "residentBytes"),
          peakMegabytes(minute, at, "heapBytes"),
        ]),
        Math.max(...minute.map(({ childResidentBytes }) => childResidentBytes)) / MEGABYTE,
        Math.max(...minute.map(residentBytesOfAll)) / MEGABYTE,
      ].map(whole),
    ),
  );
}

function residentBytesOfAll({ processes, childResidentBytes }: Sample): number {
  return processes.reduce((sum, { residentBytes }) => sum + residentBytes, childResidentBytes);
}

function errors({ requests, processes }: Measured): string {
  const causes = requests.flatMap(({ mutation, error }) => (error ? [`${mutation}: ${error}`] : []));
  const lines = [
    ...[...new Set(causes)].map(
      (cause) => `- ${causes.filter((other) => other === cause).length} × ${cause}`,
    ),
    ...processes
      .filter(({ warnings }) => warnings.length > 0)
      .map(
        ({ name, warnings }) =>
          `- ${name} logged ${warnings.length} warnings or errors, first: ${warnings[0]}`,
      ),
  ];
  return lines.length > 0 ? `Errors:\n\n${lines.join("\n")}` : "No errors.";
}

/** How much a running total grew each second. */
function rate(samples: Sample[], total: (sample: Sample) => number): number {
  const [first, last] = [samples[0]!, samples.at(-1)!];
  return (1000 * (total(last) - total(first))) / (last.at - first.at);
}

function peakMegabytes(samples: Sample[], process: number, gauge: "residentBytes" | "heapBytes"): number {
  return Math.max(...samples.map((sample) => sample.processes[process]![gauge])) / MEGABYTE;
}

/** The closing reading belongs to the last minute. */
function samplesByMinute(samples: Sample[]): Sample[][] {
  const byMinute: Sample[][] = [];
  for (const [index, sample] of samples.entries()) {
    const minute = Math.floor(Math.min(index, samples.length - 2) / SAMPLES_A_MINUTE);
    (byMinute[minute] ??= []).push(sample);
  }
  return byMinute;
}
