import type { Client as Postgres } from "pg";
import { listProcesses } from "../shared/processes.js";
import type { Deployment } from "./deployment.js";

export const SAMPLES_A_MINUTE = 12;

/** What subscribers, webhooks and browsers have been sent. */
export type Received = Record<"messages" | "bytes" | "webhooks" | "pushes", number>;

/** The state of a run at one moment. Seconds, and what has been received, are totals so far. */
export interface Sample extends Received {
  at: number;
  openOrders: number;
  /** In the order of the deployment's processes. */
  processes: { residentBytes: number; heapBytes: number; cpuSeconds: number }[];
  generatorCpuSeconds: number;
  /** Of the processes that those have started: the routing engines. */
  childResidentBytes: number;
}

export async function takeSample(deployment: Deployment, db: Postgres, received: Received): Promise<Sample> {
  const { user, system } = process.cpuUsage();
  const own = { at: Date.now(), generatorCpuSeconds: (user + system) / 1e6, ...received };
  const processes = await Promise.all(
    deployment.processes.map(({ url }) => scrape(url, deployment.adminKey)),
  );
  const { rows } = await db.query<{ open: number }>(
    `SELECT count(*)::int AS open FROM "Order" WHERE "closedAt" IS NULL`,
  );
  return { ...own, processes, openOrders: rows[0]!.open, childResidentBytes: await childMemory(deployment) };
}

async function childMemory({ processes }: Deployment): Promise<number> {
  return (await listProcesses())
    .filter(({ parentPid }) => processes.some(({ pid }) => pid === parentPid))
    .reduce((sum, { bytes }) => sum + bytes, 0);
}

async function scrape(url: string, key: string): Promise<Sample["processes"][number]> {
  const headers = { authorization: `Bearer ${key}`, connection: "close" };
  const text = await (await fetch(`${url}/metrics`, { headers })).text();
  const metric = (name: string) => {
    const value = new RegExp(`^${name} (\\S+)`, "m").exec(text)?.[1];
    if (!value) throw new Error(`${url}/metrics has no ${name}.`);
    return Number(value);
  };
  return {
    residentBytes: metric("process_resident_memory_bytes"),
    heapBytes: metric("nodejs_heap_size_used_bytes"),
    cpuSeconds: metric("process_cpu_seconds_total"),
  };
}
