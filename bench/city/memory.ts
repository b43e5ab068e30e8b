import { listProcesses } from "../shared/processes.js";

/** The resident memory of a process, and with `withChildren` of those that it started too. */
export async function residentMegabytes(pid: number, withChildren = false): Promise<number> {
  return (await listProcesses())
    .filter((one) => one.pid === pid || (withChildren && one.parentPid === pid))
    .reduce((sum, { bytes }) => sum + bytes / 2 ** 20, 0);
}

/** Samples four times a second until `work` ends. */
export async function peakMegabytes(sample: () => Promise<number>, work: Promise<unknown>): Promise<number> {
  let peak = 0;
  const take = async () => void (peak = Math.max(peak, await sample()));
  const timer = setInterval(() => void take(), 250);
  await work.finally(() => clearInterval(timer));
  await take();
  return peak;
}
