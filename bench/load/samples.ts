import type { Client as Postgres } from "pg";
import type { Client } from "./client.js";
import type { Deployment } from "./deployment.js";

export const SAMPLES_A_MINUTE = 12;

/** The state of a run at one moment. Seconds, messages and bytes are totals so far. */
export interface Sample {
  at: number;
  openOrders: number;
  /** In the order of the deployment's processes. */
  processes: { residentBytes: number; heapBytes: number; cpuSeconds: number }[];
  generatorCpuSeconds: number;
  messages: number;
  bytes: number;
}

export async function takeSample(deployment: Deployment, db: Postgres, client: Client): Promise<Sample> {
  const { user, system } = process.cpuUsage();
  const own = { at: Date.now(), generatorCpuSeconds: (user + system) / 1e6, ...client.received };
  const processes = await Promise.all(
    deployment.processes.map(({ url }) => scrape(url, deployment.adminKey)),
  );
  const { rows } = await db.query<{ open: number }>(
    `SELECT count(*)::int AS open FROM "Order" WHERE "closedAt" IS NULL`,
  );
  return { ...own, processes, openOrders: rows[0]!.open };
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
