import type { ReadyEstimate } from "#dispatch";
import type { DayOrder } from "../day.js";
import type { Summary } from "../outcome.js";

/** Scores each forecast made at placement, beside the mean of the merchant's prep times so far. */
export class ForecastScore {
  private readonly merchants = new Map<string, { sum: number; count: number }>();
  private readonly zone = { sum: 0, count: 0 };
  private readonly sums = { orders: 0, covered: 0, error: 0, runningMeanError: 0 };

  addForecast({ merchant, placedAt, readyAt }: DayOrder, { low, median, high }: ReadyEstimate): void {
    // A new merchant's running mean is the zone's. Before there is one, it is given the forecast's own guess.
    const { sum, count } = this.merchants.get(merchant) ?? this.zone;
    const runningMean = count > 0 ? placedAt + sum / count : median;
    this.sums.orders++;
    this.sums.covered += Number(low <= readyAt && readyAt <= high);
    this.sums.error += Math.abs(median - readyAt);
    this.sums.runningMeanError += Math.abs(runningMean - readyAt);
  }

  observe({ merchant, placedAt, readyAt }: DayOrder): void {
    const own = this.merchants.get(merchant) ?? { sum: 0, count: 0 };
    this.merchants.set(merchant, own);
    for (const tally of [own, this.zone]) {
      tally.sum += readyAt - placedAt;
      tally.count++;
    }
  }

  result(): Summary["forecast"] {
    const { covered, error, runningMeanError } = this.sums;
    const orders = this.sums.orders || 1;
    return {
      intervalCoverage: covered / orders,
      meanAbsoluteError: error / orders,
      runningMeanError: runningMeanError / orders,
    };
  }
}
