import type { Summary } from "../outcome.js";

type Service = Pick<Summary, "orders" | "delivered" | "lateShare">;

export interface FleetRun<Result = Summary> {
  riders: number;
  summary: Result;
}

/** Some promises are missed with any fleet. One is large enough if it misses at most this share of orders more. */
export const TOLERANCE = 0.05;
/** From one size to the next. */
const STEP = 1.3;
const MAX_STEPS = 12;
const HALVINGS = 3;

/** Late, or never delivered. */
export function missedShare({ orders, delivered, lateShare }: Service): number {
  return (orders - delivered + lateShare * delivered) / orders;
}

/** The size from which every fleet tried was large enough, against the best share that is known to be possible. */
export function fewestRiders(runs: FleetRun<Service>[], best: number): number | undefined {
  return sizeFromWhich(runs, (summary) => missedShare(summary) <= best + TOLERANCE);
}

export function sizeFromWhich<Result>(
  runs: FleetRun<Result>[],
  isEnough: (summary: Result) => boolean,
): number | undefined {
  return runs[runs.findLastIndex(({ summary }) => !isEnough(summary)) + 1]?.riders;
}

export function bestShare(runs: FleetRun<Service>[]): number {
  return Math.min(...runs.map(({ summary }) => missedShare(summary)));
}

/** Replays one algorithm with fleets of different sizes. */
export class FleetSearch<Result extends Service> {
  /** From the smallest fleet. */
  readonly runs: FleetRun<Result>[] = [];

  constructor(private readonly replay: (riders: number) => Promise<Result>) {}

  /**
   * Grows the fleet until more riders stop helping, and shrinks it until service plainly suffers. Far too small a
   * fleet is never tried: its backlog makes it the slowest to replay.
   */
  async scan(own: number): Promise<void> {
    const ownShare = await this.missedWith(own);
    for (let [step, riders, share] = [1, own, ownShare]; step <= MAX_STEPS; step++) {
      const before = share;
      share = await this.missedWith((riders = Math.ceil(riders * STEP)));
      // While most orders are late, a few more riders may not yet show.
      if (step >= 2 && before - share < 0.01 && share < 0.6) break;
    }
    const plainlyWorse = bestShare(this.runs) + 2 * TOLERANCE;
    for (let [step, riders, share] = [1, own, ownShare]; step <= MAX_STEPS && riders > 1; step++) {
      if (share > plainlyWorse) break;
      share = await this.missedWith((riders = Math.floor(riders / STEP)));
    }
  }

  /** Tries sizes between the last that is too small and the first that is enough. */
  async bisect(best: number): Promise<void> {
    for (let halving = 0; halving < HALVINGS; halving++) {
      const enough = fewestRiders(this.runs, best) ?? 0;
      const tooFew = this.runs.findLast(({ riders }) => riders < enough)?.riders;
      if (tooFew === undefined || enough - tooFew < 2) return;
      await this.missedWith(Math.round((tooFew + enough) / 2));
    }
  }

  private async missedWith(riders: number): Promise<number> {
    const summary = await this.replay(riders);
    this.runs.push({ riders, summary });
    this.runs.sort((a, b) => a.riders - b.riders);
    return missedShare(summary);
  }
}
