/** Events at the same instant run in this order. */
const PHASES = ["duty", "placed", "ready", "rider", "stage", "wake"] as const;
export type Phase = (typeof PHASES)[number];

interface Entry {
  at: number;
  phase: number;
  act: () => void | Promise<void>;
}

/** The simulated clock, and the events still to run. */
export class EventQueue {
  now = -Infinity;
  /** Latest first, so that the next is taken from the end. */
  private readonly entries: Entry[] = [];

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** Entries with the same time and phase run in the order added. */
  add(time: number, phase: Phase, act: Entry["act"]): void {
    const entry = { at: Math.max(time, this.now), phase: PHASES.indexOf(phase), act };
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.entries[middle]!;
      if ((other.at - entry.at || other.phase - entry.phase) > 0) low = middle + 1;
      else high = middle;
    }
    this.entries.splice(low, 0, entry);
  }

  async run(): Promise<void> {
    for (let entry; (entry = this.entries.pop());) {
      this.now = entry.at;
      await entry.act();
    }
  }
}
