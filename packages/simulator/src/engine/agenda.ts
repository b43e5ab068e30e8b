/** What happens at one instant happens in this order. */
const TURNS = ["duty", "placed", "ready", "rider", "stage", "wake"] as const;
export type Turn = (typeof TURNS)[number];

interface Entry {
  at: number;
  turn: number;
  act: () => void | Promise<void>;
}

/** The simulated clock, and everything that is still to happen. */
export class Agenda {
  now = -Infinity;
  /** Latest first, so that the next is taken from the end. */
  private readonly entries: Entry[] = [];

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** Entries with the same time and turn run in the order added. */
  add(time: number, turn: Turn, act: Entry["act"]): void {
    const entry = { at: Math.max(time, this.now), turn: TURNS.indexOf(turn), act };
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.entries[middle]!;
      if ((other.at - entry.at || other.turn - entry.turn) > 0) low = middle + 1;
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
