import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { RequestError, type Client } from "./client.js";
import { MUTATIONS, type Mutation } from "./documents.js";

export interface Request {
  mutation: Mutation;
  dueAt: number;
  /** From when it was due to be sent until its answer. Infinity if none came. */
  ms: number;
  error?: string;
}

/**
 * Sends requests when they are due, whether or not earlier ones have been answered, and times each from when it was
 * due. So a server that stalls cannot slow the load down, and a generator that falls behind cannot hide latency.
 */
export class RequestScheduler {
  readonly requests: Request[] = [];
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly client: Client,
    private readonly run: AbortController,
    private readonly endsAt: number,
  ) {}

  every(intervalMs: number, firstAt: number, act: (dueAt: number) => Promise<unknown>): void {
    const repeat = async () => {
      for (let dueAt = firstAt; dueAt < this.endsAt && !this.run.signal.aborted; dueAt += intervalMs) {
        await until(dueAt);
        this.track(act(dueAt));
      }
    };
    this.track(repeat());
  }

  /** Gives the id in the answer, or undefined if the request failed. */
  async send(dueAt: number, mutation: Mutation, key: string, variables: object): Promise<string | undefined> {
    await until(dueAt);
    try {
      const { id } = await this.client.send(key, MUTATIONS[mutation], variables);
      this.requests.push({ mutation, dueAt, ms: Date.now() - dueAt });
      return id;
    } catch (error) {
      const isAnswer = error instanceof RequestError;
      const ms = isAnswer ? Date.now() - dueAt : Infinity;
      this.requests.push({ mutation, dueAt, ms, error: isAnswer ? error.code : (error as Error).message });
      return undefined;
    }
  }

  /** Sends a tap as the screens do: with an id of its own, its time, and the time at which it is sent. */
  async tap(dueAt: number, mutation: Mutation, key: string, variables: object): Promise<string | undefined> {
    await until(dueAt);
    const tap = { requestId: randomUUID(), at: new Date(dueAt), sentAt: new Date() };
    return this.send(dueAt, mutation, key, { ...variables, ...tap });
  }

  /** Resolves once the last request has ended. */
  async finished(): Promise<void> {
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }

  private track(work: Promise<unknown>): void {
    const tracked = work.catch((error) => this.run.abort(error)).finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
  }
}

/** It does not keep the process alive, so that an aborted run ends at once. */
export async function until(time: number): Promise<void> {
  if (time > Date.now()) await sleep(time - Date.now(), undefined, { ref: false });
}
