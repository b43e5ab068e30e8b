import {
  binOf,
  BINS,
  fixedReadyTime,
  estimateOf,
  normalized,
  remainingReadyTime,
  type Bins,
  type ReadyDistribution,
} from "./distribution.js";
import type { PrepEvidence, PrepQuery, ReadyEstimate } from "./evidence.js";
import { forecastFromHistory, learnFromOutcome, newKitchen, newZone } from "./history.js";
import { addTo, meanOf, type KitchenMemory, type ZoneMemory } from "./memory.js";
import { learnQuote, withQuote } from "./quotes.js";
import { readyBoundsOf, type ReadyBounds } from "./ready-bounds.js";

/** An order counts toward its merchant's demand for about this long. */
const DEMAND_MINUTES = 180;
const TAPS_REMEMBERED = 30;
const MIN_ORDERS_FOR_PEAK = 10;
const UNKNOWN_KITCHEN = newKitchen(0);

export interface KitchenRecord {
  orders: number;
  medianPrepMinutes: number;
  /** How much later than quoted the food comes, on average. */
  quoteErrorMinutes: number | undefined;
  /** The orders in hand that the kitchen stays within nine times in ten. */
  usualPeakLoad: number | undefined;
}

/** Forecasts ready times, and learns from each order as it leaves the kitchen. */
export class PrepForecast {
  private readonly zone: ZoneMemory;
  private readonly kitchens: Map<string, KitchenMemory>;

  /** The saved memories are never written to. */
  constructor(saved: { zone?: ZoneMemory; kitchens?: Map<string, KitchenMemory> } = {}) {
    this.zone = saved.zone ? structuredClone(saved.zone) : newZone();
    this.kitchens = new Map(saved.kitchens);
  }

  zoneMemory(): ZoneMemory {
    return structuredClone(this.zone);
  }

  kitchenMemory(merchant: string): KitchenMemory {
    return structuredClone(this.kitchenOf(merchant));
  }

  distribution(order: PrepQuery, now: number): ReadyDistribution {
    const kitchen = this.kitchenOf(order.merchant);
    const tapsAreAccurate = hasAccurateTaps(kitchen);
    if (order.readyAt !== undefined && tapsAreAccurate) return fixedReadyTime(order.readyAt);
    const { bins, origin } = withQuote(kitchen, order, forecastFromHistory(this.zone, kitchen, order).bins);
    return remainingReadyTime(bins, origin, now, order.readyAt === undefined ? this.reliability(kitchen) : 0);
  }

  estimate(order: PrepQuery, now: number): ReadyEstimate {
    return estimateOf(this.distribution(order, now), order.placedAt);
  }

  /** Call once for each order, after its pickup or cancellation. */
  learn(evidence: PrepEvidence): void {
    const known = this.kitchens.get(evidence.merchant);
    const kitchen = known?.demand ? structuredClone(known) : newKitchen(evidence.placedAt);
    this.kitchens.set(evidence.merchant, kitchen);
    const bounds = readyBoundsOf(evidence, {
      reports: this.reliability(kitchen) > 0.8,
      tapsAreAccurate: hasAccurateTaps(kitchen),
    });
    if (bounds) this.learnFromBounds(kitchen, evidence, bounds);

    if (evidence.kitchenLoad !== undefined) {
      const step = 1 / Math.min(8, 1 + kitchen.count / 4);
      kitchen.peakLoad += evidence.kitchenLoad + 1 > kitchen.peakLoad ? 0.9 * step : -0.1 * step;
    }
    kitchen.demand = demandAt(kitchen, evidence.placedAt) + 1;
    kitchen.at = Math.max(kitchen.at, evidence.placedAt);
  }

  /** The chance that the merchant will say when the food is ready, and be believed. */
  reportChance(merchant: string): number {
    const kitchen = this.kitchenOf(merchant);
    return hasAccurateTaps(kitchen) ? this.reliability(kitchen) : 0;
  }

  /** The merchant's orders a minute, of late. */
  orderRate(merchant: string, now: number): number {
    return demandAt(this.kitchenOf(merchant), now) / DEMAND_MINUTES;
  }

  kitchenRecord(merchant: string): KitchenRecord {
    const kitchen = this.kitchenOf(merchant);
    const { errors } = kitchen.firstQuotes;
    const { bins } = forecastFromHistory(
      this.zone,
      { ...kitchen, drift: 0 },
      { merchant, placedAt: kitchen.at },
    );
    return {
      orders: kitchen.count,
      medianPrepMinutes: remainingReadyTime(bins, 0, 0, 1).quantile(0.5),
      quoteErrorMinutes: errors.count > 0 ? errors.sum / errors.count : undefined,
      usualPeakLoad: kitchen.count >= MIN_ORDERS_FOR_PEAK ? Math.ceil(kitchen.peakLoad) : undefined,
    };
  }

  private learnFromBounds(kitchen: KitchenMemory, evidence: PrepEvidence, bounds: ReadyBounds): void {
    const history = forecastFromHistory(this.zone, kitchen, evidence);
    const { bins, origin } = withQuote(kitchen, evidence, history.bins);
    const outcome = { bins: within(bins, bounds.from - origin, bounds.to - origin), origin };
    if (evidence.quote) learnQuote(kitchen, evidence.quote, outcome);
    // The hours before an order placed for later are not prep time.
    if (origin === evidence.placedAt) learnFromOutcome(this.zone, kitchen, evidence, history, outcome.bins);

    if (bounds.reported !== undefined) {
      addTo(kitchen.reported, Number(bounds.reported), TAPS_REMEMBERED);
      addTo(this.zone.reported, Number(bounds.reported), 10 * TAPS_REMEMBERED);
    }
    if (bounds.tappedEarly !== undefined)
      addTo(kitchen.tappedEarly, Number(bounds.tappedEarly), TAPS_REMEMBERED);
  }

  private kitchenOf(merchant: string): KitchenMemory {
    return this.kitchens.get(merchant) ?? UNKNOWN_KITCHEN;
  }

  /** The chance that the merchant marks food ready when it is. */
  private reliability(kitchen: KitchenMemory): number {
    return Math.min(0.995, meanOf(kitchen.reported, meanOf(this.zone.reported, 0.9, 3), 3));
  }
}

function hasAccurateTaps(kitchen: KitchenMemory): boolean {
  return meanOf(kitchen.tappedEarly, 0, 3) < 0.5;
}

function demandAt(kitchen: KitchenMemory, time: number): number {
  return kitchen.demand * Math.exp(-Math.max(0, time - kitchen.at) / DEMAND_MINUTES);
}

/** The chances, given that the prep time lay between these minutes. */
function within(bins: Bins, from: number, to: number): Bins {
  const first = from === to ? binOf(to) : binOf(from + 1e-3);
  const last = Math.max(first, binOf(Math.min(to, BINS)));
  return normalized(bins.map((chance, bin) => (bin >= first && bin <= last ? chance : 0)));
}
