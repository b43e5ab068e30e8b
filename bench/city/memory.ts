import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** The resident memory of a process, and with `withChildren` of those that it started too. */
export async function residentMegabytes(pid: number, withChildren = false): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  return stdout
    .split("\n")
    .map((line) => line.trim().split(/ +/).map(Number))
    .filter(([own, parent]) => own === pid || (withChildren && parent === pid))
    .reduce((sum, [, , kilobytes]) => sum + kilobytes! / 1024, 0);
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
