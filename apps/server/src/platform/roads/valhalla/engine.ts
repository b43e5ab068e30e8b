import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { availableParallelism, getPriority, setPriority } from "node:os";
import type { GeoPoint, Vehicle } from "#model";
import { RoadError, type Block, type RoadEngine } from "../engine.js";
import type { EngineAnswer, EngineTask } from "./engine-process.js";
import { spawnWithMemoryLimit } from "./install.js";

/** Requests and jobs each have an engine, so a small machine gives each one process. */
const PROCESSES = availableParallelism() > 2 ? 2 : 1;
/** A process that has grown past this is replaced. */
const MAX_RESIDENT_BYTES = 1e9;
const TASK_TIMEOUT_MS = 20_000;
/** Most tasks take less time than the exchange of a message does, so several go together. */
const TASKS_A_MESSAGE = 8;
const PRIORITIES = ["urgent", "stage", "line"] as const;

interface Waiting {
  task: EngineTask;
  resolve: (result: unknown) => void;
  reject: (error: RoadError) => void;
}

/** Valhalla on one map's tiles, in child processes that start when they are first needed. */
export class ValhallaEngine implements RoadEngine {
  readonly searchesPerBlock = 4;
  readonly freshMs = Infinity;
  private readonly queues = PRIORITIES.map((): Waiting[] => []);
  private readonly processes = new Set<ChildProcess>();
  private readonly idle: ChildProcess[] = [];
  private running = 0;
  private isStopped = false;

  /** `id` is the folder of the tiles. */
  constructor(readonly id: string) {}

  block(vehicle: Vehicle, sources: GeoPoint[], targets: GeoPoint[], isUrgent: boolean) {
    return this.enqueue<Block>({ kind: "block", vehicle, sources, targets }, isUrgent ? "urgent" : "stage");
  }

  line(vehicle: Vehicle, from: GeoPoint, to: GeoPoint) {
    return this.enqueue<GeoPoint[] | null>({ kind: "line", vehicle, from, to }, "line");
  }

  stop(): void {
    this.isStopped = true;
    this.failWaiting(new RoadError("The routing engine was stopped."));
    for (const child of this.processes) child.kill("SIGKILL");
  }

  private enqueue<Result>(task: EngineTask, priority: (typeof PRIORITIES)[number]): Promise<Result> {
    if (this.isStopped) return Promise.reject(new RoadError("The routing engine was stopped."));
    return new Promise((resolve, reject) => {
      this.queues[PRIORITIES.indexOf(priority)]!.push({
        task,
        resolve: resolve as Waiting["resolve"],
        reject,
      });
      if (this.running < PROCESSES) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.running++;
    for (let batch; (batch = this.queues.find(({ length }) => length > 0)?.splice(0, TASKS_A_MESSAGE));) {
      const child = this.idle.pop() ?? this.start();
      try {
        const answer = await ask(
          child,
          batch.map(({ task }) => task),
        );
        if ("error" in answer) throw new Error(answer.error);
        if (answer.residentBytes > MAX_RESIDENT_BYTES) child.kill("SIGKILL");
        else this.idle.push(child);
        batch.forEach(({ resolve }, index) => resolve(answer.results[index]));
      } catch (cause) {
        child.kill("SIGKILL");
        const error = new RoadError("The routing engine failed. The log has the cause.", { cause });
        for (const { reject } of batch) reject(error);
        this.failWaiting(error);
      }
    }
    this.running--;
  }

  private failWaiting(error: RoadError): void {
    for (const queue of this.queues) for (const { reject } of queue.splice(0)) reject(error);
  }

  private start(): ChildProcess {
    const script = createRequire(import.meta.url).resolve(
      "#built/apps/server/src/platform/roads/valhalla/engine-process.js",
    );
    const child = spawnWithMemoryLimit(process.execPath, ["--max-semi-space-size=1", script, this.id], {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      // It does one task at a time, and each further thread would keep memory of its own.
      env: { ...process.env, UV_THREADPOOL_SIZE: "1" },
    });
    // The server and Postgres come first. Set from here, it is in time for the child's threads to inherit it.
    if (child.pid) setPriority(child.pid, Math.max(5, getPriority()));
    this.processes.add(child);
    return child
      .on("error", () => undefined)
      .on("exit", () => {
        this.processes.delete(child);
        if (this.idle.includes(child)) this.idle.splice(this.idle.indexOf(child), 1);
      });
  }
}

async function ask(child: ChildProcess, tasks: EngineTask[]): Promise<EngineAnswer> {
  const controller = new AbortController();
  const onExit = (code: number | null, signal: string | null) =>
    controller.abort(`It ended with ${code ?? signal}.`);
  const timer = setTimeout(
    () => controller.abort("It did not answer in time."),
    TASK_TIMEOUT_MS * tasks.length,
  );
  try {
    child.once("exit", onExit).send(tasks);
    return (await once(child, "message", { signal: controller.signal }))[0] as EngineAnswer;
  } finally {
    clearTimeout(timer);
    child.off("exit", onExit);
  }
}
