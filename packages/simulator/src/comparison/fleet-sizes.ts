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
const MOST_STEPS = 12;
const HALVINGS = 3;

/** Late, or never delivered. */
export function missedShare({ orders, delivered, lateShare }: Service): number {
  return (orders - delivered + lateShare * delivered) / orders;
}

/** The size from which every fleet tried was large enough, against the best share that is known to be possible. */
export function fewestRiders(runs: FleetRun<Service>[], best = bestShare(runs)): number | undefined {
  const lastTooSmall = runs.findLastIndex(({ summary }) => missedShare(summary) > best + TOLERANCE);
  return runs[lastTooSmall + 1]?.riders;
}

export function bestShare(runs: FleetRun<Service>[]): number {
  return Math.min(...runs.map(({ summary }) => missedShare(summary)));
}

/**
 * Grows the fleet until more riders stop helping, shrinks it until service plainly suffers, and then narrows down
 * where it becomes large enough. Far too small a fleet is never tried: its backlog makes it the slowest to replay.
 */
export async function tryFleetSizes<Result extends Service>(
  own: number,
  replay: (riders: number) => Promise<Result>,
): Promise<FleetRun<Result>[]> {
  const runs: FleetRun<Result>[] = [];
  const missedWith = async (riders: number) => {
    const summary = await replay(riders);
    runs.push({ riders, summary });
    runs.sort((a, b) => a.riders - b.riders);
    return missedShare(summary);
  };
  const ownShare = await missedWith(own);

  for (let [step, riders, share] = [1, own, ownShare]; step <= MOST_STEPS; step++) {
    const before = share;
    share = await missedWith((riders = Math.ceil(riders * STEP)));
    // While most orders are late, a few more riders may not yet show.
    if (step >= 2 && before - share < 0.01 && share < 0.6) break;
  }
  const plainlyWorse = bestShare(runs) + 2 * TOLERANCE;
  for (let [step, riders, share] = [1, own, ownShare]; step <= MOST_STEPS && riders > 1; step++) {
    if (share > plainlyWorse) break;
    share = await missedWith((riders = Math.floor(riders / STEP)));
  }
  for (let halving = 0; halving < HALVINGS; halving++) {
    const enough = fewestRiders(runs) ?? 0;
    const tooFew = runs.findLast(({ riders }) => riders < enough)?.riders;
    if (tooFew === undefined || enough - tooFew < 2) break;
    await missedWith(Math.round((tooFew + enough) / 2));
  }
  return runs;
}
