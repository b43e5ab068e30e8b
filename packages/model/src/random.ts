/** A small seeded generator (SplitMix32), so that every solve and simulation can be replayed. */
export class Random {
  // Held in a typed array because V8 would box a 32-bit field on some platforms.
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = mixSeeds(seed, 0);
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = (this.state[0]! + 0x9e3779b9) | 0;
    this.state[0] = state;
    return (scramble(state) >>> 0) / 0x1_0000_0000;
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return (this.next() * bound) | 0;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  normal(mean: number, deviation: number): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.next()));
    return mean + deviation * radius * Math.cos(2 * Math.PI * this.next());
  }

  pick<Item>(items: readonly Item[]): Item {
    if (items.length === 0) throw new RangeError("Cannot pick from an empty list.");
    return items[this.below(items.length)]!;
  }

  /** Shuffles the first `length` items in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(
    items: Items,
    length = items.length,
  ): Items {
    for (let i = length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    return items;
  }
}

/** An unrelated seed, below 2³¹, for each stream of one seed. */
export function mixSeeds(seed: number, stream: number): number {
  return scramble(scramble(seed | 0) + Math.imul(stream + 1, 0x9e3779b9)) >>> 1;
}

function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}
