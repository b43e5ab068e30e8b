/** What a process must undo, whether it is stopping or has failed part of the way through starting. */
export class Teardown {
  private readonly steps: (() => unknown)[] = [];
  private running?: Promise<void>;

  add(step: () => unknown): void {
    this.steps.push(step);
  }

  /** Runs every step once, the latest first, and only then throws the first failure. */
  readonly run = (): Promise<void> => (this.running ??= this.runSteps());

  /** Runs `start`, and undoes whatever it had added if it fails. */
  static async guard<T>(start: (teardown: Teardown) => Promise<T>): Promise<T> {
    const teardown = new Teardown();
    try {
      return await start(teardown);
    } catch (error) {
      await teardown.run().catch(() => undefined);
      throw error;
    }
  }

  private async runSteps(): Promise<void> {
    const failures = [];
    for (const step of this.steps.toReversed()) {
      try {
        await step();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
