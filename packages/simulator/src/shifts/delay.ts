import { QUARTER_MINUTES } from "./demand.js";
import type { Workload } from "./workload.js";

/** Most of the ride to a merchant is made while the food cooks, and only this share of it delays the order. */
const LATE_SHARE_OF_APPROACH = 0.6;
/** Stands in for no rider at all, so that the wait is long but finite. */
const FEWEST_RIDERS = 0.1;

/**
 * A queueing estimate of the minutes by which orders are delayed in each quarter hour. The number of orders that want a
 * rider at one moment is Poisson. If they outnumber the riders, a new one waits for riders to finish. Otherwise it waits
 * for the nearest idle rider, whose distance falls with the root of their number.
 */
export class Delays {
  private readonly known: number[][];

  constructor(private readonly workload: Workload) {
    this.known = workload.busy.map(() => []);
  }

  /** `riders` need not be whole. */
  at(quarter: number, riders: number): number {
    const whole = Math.floor(riders + 1e-9);
    const low = this.withWhole(quarter, whole);
    return low + (riders - whole) * (this.withWhole(quarter, whole + 1) - low);
  }

  private withWhole(quarter: number, riders: number): number {
    const known = this.known[quarter];
    return known ? (known[riders] ??= this.estimate(this.workload.busy[quarter]!, riders)) : 0;
  }

  private estimate(busy: number, riders: number): number {
    if (busy === 0) return 0;
    const { tripMinutes, approachMinutes } = this.workload;
    const reach = 6 * Math.sqrt(busy) + 3;
    let [weight, weights, delay] = [1, 0, 0];
    for (let wanted = Math.max(0, Math.floor(busy - reach)); wanted <= busy + reach; wanted++) {
      const queued = (Math.max(0, wanted + 1 - riders) * tripMinutes) / Math.max(FEWEST_RIDERS, riders);
      delay +=
        weight *
        (queued + (LATE_SHARE_OF_APPROACH * approachMinutes) / Math.sqrt(Math.max(1, riders - wanted)));
      weights += weight;
      weight *= busy / (wanted + 1);
    }
    return ((busy * QUARTER_MINUTES) / tripMinutes) * (delay / weights);
  }
}
