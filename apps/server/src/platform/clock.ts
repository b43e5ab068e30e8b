/** The source of time for all domain logic. Sessions, rate limits and time-outs use real time instead. */
export interface Clock {
  now(): Date;
  /** How many seconds pass on this clock in one real second. */
  readonly speed: number;
  /** The real time for which to queue a job that is due when this clock reads `time`. */
  toRealTime(time: Date): Date;
}

export const realClock: Clock = { now: () => new Date(), speed: 1, toRealTime: (time) => time };

const YEAR_MS = 365 * 24 * 3_600_000;

/**
 * A clock that moves only when told to, for the demo and for tests. Nobody knows when it will read a later time,
 * so jobs due then are parked a thousand years on, and the job runner brings them back as the clock moves.
 */
export class ManualClock implements Clock {
  /** What screens are told, so that they can keep time in between. It does not move the clock. */
  speed = 0;
  private readonly listeners = new Set<() => void>();

  constructor(private time = new Date()) {}

  now(): Date {
    return new Date(this.time);
  }

  set(time: Date): void {
    this.time = new Date(time);
    for (const listener of this.listeners) listener();
  }

  advance(minutes: number): void {
    this.set(new Date(this.time.getTime() + Math.round(minutes * 60_000)));
  }

  /** Returns the function that stops listening. */
  onMove(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  toRealTime(time: Date): Date {
    return time <= this.time ? new Date() : parked(time);
  }

  /** The range of real times that holds the parked jobs whose time has come. */
  dueRange(): [Date, Date] {
    return [parked(new Date(0)), parked(this.time)];
  }
}

function parked(time: Date): Date {
  return new Date(time.getTime() + 1_000 * YEAR_MS);
}
