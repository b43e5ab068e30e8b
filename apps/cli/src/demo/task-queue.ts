type Task = (now: number) => Promise<unknown>;

/** Tasks to run at set times on the demo's clock. */
export class TaskQueue {
  /** Soonest first. */
  private readonly entries: { at: number; task: Task }[] = [];

  get nextAt(): number {
    return this.entries[0]?.at ?? Infinity;
  }

  /** Tasks with the same time run in the order added. */
  add(at: number, task: Task): void {
    this.entries.splice(this.entries.findLastIndex((entry) => entry.at <= at) + 1, 0, { at, task });
  }

  takeDue(now: number): Task | undefined {
    return this.nextAt <= now ? this.entries.shift()?.task : undefined;
  }
}
