import pLimit, { type LimitFunction } from "p-limit";

/** Runs the tasks that share a key one at a time, in the order given. */
export class KeyedQueue {
  private readonly queues = new Map<string, LimitFunction>();

  run<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const queue = this.queues.get(key) ?? pLimit(1);
    this.queues.set(key, queue);
    return queue(async () => {
      try {
        return await task();
      } finally {
        if (queue.pendingCount === 0) this.queues.delete(key);
      }
    });
  }
}
