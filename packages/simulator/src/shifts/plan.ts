import { Random } from "#model";
import { Delays } from "./delay.js";
import { QUARTER_MINUTES, type Demand } from "./demand.js";
import { workloadOf } from "./workload.js";

/** In minutes from the start of the period planned. */
export interface ShiftSpan {
  from: number;
  to: number;
}

export interface ShiftLimits {
  minMinutes: number;
  maxMinutes: number;
}

const ITERATIONS = { forEachShift: 700, atMost: 30_000 };
/** The share of its first quarter hour that a shift loses, and of the one after its end that its last delivery fills. */
const START_LOSS = 0.6;
const RUN_OVER = 0.25;

/** Shifts of at most `hours` in all, on whole quarter hours, that keep the estimated delays least. Nothing is simulated. */
export function planShifts(demand: Demand, hours: number, limits: ShiftLimits, seed = 1): ShiftSpan[] {
  const [shortest, longest] = quartersWithin(limits);
  if (hours * 4 < shortest)
    throw new Error(
      `${hours} hours are less than the shortest shift, of ${shortest * QUARTER_MINUTES} minutes.`,
    );
  const workload = workloadOf(demand);
  const rota = new Rota(new Delays(workload), workload.busy.length);
  const random = new Random(seed);
  let spare = Math.min(Math.floor(hours * 4 + 1e-9), usefulQuarters(workload.busy, shortest));

  /** Spends the spare quarter hours on shifts of random lengths, each where it helps most. */
  const fill = () => {
    const added: Shift[] = [];
    while (spare >= shortest) {
      const drawn = Math.min(spare, shortest + random.below(longest - shortest + 1));
      const length = spare - drawn < shortest ? Math.min(spare, longest) : drawn;
      added.push(rota.add({ start: rota.bestStart(length), length }));
      spare -= length;
    }
    return added;
  };

  const shifts = fill();
  const iterations = Math.min(ITERATIONS.atMost, ITERATIONS.forEachShift * shifts.length);
  for (let i = 0; i < iterations; i++) {
    const [delayBefore, spareBefore] = [rota.delay, spare];
    const removed = Array.from({ length: Math.min(shifts.length, 1 + random.below(4)) }, () =>
      rota.remove(shifts.splice(random.below(shifts.length), 1)[0]!),
    );
    for (const { length } of removed) spare += length;
    const added = fill();
    if (rota.delay <= delayBefore + 1e-9) {
      shifts.push(...added);
      continue;
    }
    for (const shift of added) rota.remove(shift);
    shifts.push(...removed.map((shift) => rota.add(shift)));
    spare = spareBefore;
  }
  return shifts
    .map(({ start, length }) => ({ from: start * QUARTER_MINUTES, to: (start + length) * QUARTER_MINUTES }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
}

export function quartersWithin({ minMinutes, maxMinutes }: ShiftLimits): [shortest: number, longest: number] {
  const shortest = Math.max(1, Math.ceil(minMinutes / QUARTER_MINUTES));
  const longest = Math.floor(maxMinutes / QUARTER_MINUTES);
  if (shortest <= longest) return [shortest, longest];
  throw new Error(`No shift of whole quarter hours lasts from ${minMinutes} to ${maxMinutes} minutes.`);
}

/** Beyond this, more riders would only stand about. */
function usefulQuarters(busy: number[], shortest: number): number {
  const riders = busy.reduce((sum, mean) => sum + (mean > 0 ? 3 * mean + 4 * Math.sqrt(mean) + 1 : 0), 0);
  return riders && Math.max(shortest, Math.ceil(riders));
}

/** In quarter hours. */
interface Shift {
  start: number;
  length: number;
}

/** The riders at work in each quarter hour, and the delay that is estimated with them. */
class Rota {
  /** Counted from that with no riders. */
  delay = 0;
  private readonly riders: number[] = [];
  /** By quarter hour: the change in delay from one more shift that spans it, begins in it, or has just ended. */
  private readonly changes = { within: [] as number[], first: [] as number[], after: [] as number[] };

  constructor(
    private readonly delays: Delays,
    private readonly quarters: number,
  ) {
    for (let quarter = 0; quarter < quarters; quarter++) this.change(quarter, 0);
  }

  add(shift: Shift, sign = 1): Shift {
    const { start, length } = shift;
    this.change(start, sign * (1 - START_LOSS));
    for (let quarter = start + 1; quarter < start + length; quarter++) this.change(quarter, sign);
    this.change(start + length, sign * RUN_OVER);
    return shift;
  }

  remove(shift: Shift): Shift {
    return this.add(shift, -1);
  }

  bestStart(length: number): number {
    const { within, first, after } = this.changes;
    let [best, least, middle] = [0, Infinity, 0];
    for (let quarter = 1; quarter < length; quarter++) middle += within[quarter] ?? 0;
    for (let start = 0; start < this.quarters; start++) {
      const change = first[start]! + middle + (after[start + length] ?? 0);
      if (change < least - 1e-9) [best, least] = [start, change];
      middle += (within[start + length] ?? 0) - (within[start + 1] ?? 0);
    }
    return best;
  }

  private change(quarter: number, by: number): void {
    if (quarter >= this.quarters) return;
    const { delays, changes } = this;
    const before = this.riders[quarter] ?? 0;
    const riders = (this.riders[quarter] = Math.max(0, before + by));
    const delay = delays.at(quarter, riders);
    this.delay += delay - delays.at(quarter, before);
    changes.within[quarter] = delays.at(quarter, riders + 1) - delay;
    changes.first[quarter] = delays.at(quarter, riders + 1 - START_LOSS) - delay;
    changes.after[quarter] = delays.at(quarter, riders + RUN_OVER) - delay;
  }
}
