import { estimateOf, fixedReadyTime, remainingReadyTime, type ReadyDistribution } from "./distribution.js";
import type { PrepEvidence, PrepQuery, ReadyEstimate } from "./evidence.js";
import { learnHandover } from "./handover.js";
import { HeadsUpHabit, learnHeadsUpUse } from "./heads-up.js";
import { forecastFromHistory, learnFromOutcome, newKitchen, newZone } from "./history.js";
import { observedMean, type KitchenMemory, type ZoneMemory } from "./memory.js";
import { outcomeOf, within } from "./outcome.js";
import { learnQuote, withQuote, type QuotedForecast } from "./quotes.js";
import { earlyTapChance, earlyTapShare, learnTapHabit, tapChance } from "./tap-trust.js";

/** An order counts toward its merchant's demand for about this long. */
const DEMAND_MINUTES = 180;
const MIN_ORDERS_FOR_PEAK = 10;
const UNKNOWN_KITCHEN = newKitchen(0);

export interface KitchenRecord {
  orders: number;
  medianPrepMinutes: number;
  /** How much later than quoted the food comes, on average. */
  quoteErrorMinutes: number | undefined;
  /** The orders in hand that the kitchen stays within nine times in ten. */
  usualPeakLoad: number | undefined;
  /** Of its latest orders, the share marked ready before the pickup. */
  tapShare: number | undefined;
  /** Of its latest Ready taps, the share that came before the food. */
  earlyTapShare: number | undefined;
  /** The usual minutes from its Almost ready tap to the food, and the share of those taps that are believed. */
  headsUp: { leadMinutes: number | undefined; trust: number } | undefined;
}

/** Forecasts ready times, and learns from each order as it leaves the kitchen. */
export class PrepForecast {
  private readonly zone: ZoneMemory;
  private readonly kitchens: Map<string, KitchenMemory>;

  /** The saved memories are never written to. */
  constructor(saved: { zone?: ZoneMemory; kitchens?: ReadonlyMap<string, KitchenMemory> } = {}) {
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
    const { readyAt } = order;
    const earlyShare = earlyTapShare(this.zone, kitchen);
    if (readyAt !== undefined && (earlyShare === 0 || readyAt > now)) return fixedReadyTime(readyAt);
    const { bins, origin } = this.withHeadsUp(kitchen, order, this.quoted(kitchen, order), readyAt ?? now);
    if (readyAt === undefined) return remainingReadyTime(bins, origin, now, tapChance(this.zone, kitchen));

    const doubt = earlyTapChance(earlyShare, bins, readyAt - origin);
    const ifEarly = remainingReadyTime(within(bins, readyAt - origin, Infinity), origin, now, 0);
    return {
      quantile: (chance) => (chance <= 1 - doubt ? readyAt : ifEarly.quantile(1 - (1 - chance) / doubt)),
    };
  }

  estimate(order: PrepQuery, now: number): ReadyEstimate {
    return estimateOf(this.distribution(order, now), order.placedAt);
  }

  /** The median ready time as of an Almost ready tap, without that tap and with it. */
  headsUpEffect(order: PrepQuery, tapAt: number): { without: number; with: number } {
    const kitchen = this.kitchenOf(order.merchant);
    const { bins, origin } = this.quoted(kitchen, order);
    return {
      without: remainingReadyTime(bins, origin, tapAt, tapChance(this.zone, kitchen)).quantile(0.5),
      with: this.distribution({ ...order, almostReadyAt: tapAt }, tapAt).quantile(0.5),
    };
  }

  /** Call once for each order, after its pickup or cancellation. */
  learn(evidence: PrepEvidence): void {
    const known = this.kitchens.get(evidence.merchant);
    const kitchen = known?.demand ? structuredClone(known) : newKitchen(evidence.placedAt);
    this.kitchens.set(evidence.merchant, kitchen);
    this.learnFromEvidence(kitchen, evidence);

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
    return tapChance(this.zone, kitchen) * (1 - earlyTapShare(this.zone, kitchen));
  }

  /** The merchant's orders a minute, of late. `inHand` are those that have not left it, and so are not yet learned. */
  orderRate(merchant: string, now: number, inHand = 0): number {
    return (demandAt(this.kitchenOf(merchant), now) + inHand) / DEMAND_MINUTES;
  }

  kitchenRecord(merchant: string): KitchenRecord {
    const kitchen = this.kitchenOf(merchant);
    const { errors } = kitchen.firstQuotes;
    const { bins } = forecastFromHistory(
      this.zone,
      { ...kitchen, drift: 0 },
      { merchant, placedAt: kitchen.at },
    );
    const { leadMinutes, trust } = new HeadsUpHabit(this.zone, kitchen);
    return {
      orders: kitchen.count,
      medianPrepMinutes: remainingReadyTime(bins, 0, 0, 1).quantile(0.5),
      quoteErrorMinutes: observedMean(errors),
      usualPeakLoad: kitchen.count >= MIN_ORDERS_FOR_PEAK ? Math.ceil(kitchen.peakLoad) : undefined,
      tapShare: observedMean(kitchen.reported),
      earlyTapShare: observedMean(kitchen.tappedEarly),
      headsUp: kitchen.headsUp && {
        leadMinutes: kitchen.headsUp.logLeads.count > 0 ? leadMinutes : undefined,
        trust,
      },
    };
  }

  private learnFromEvidence(kitchen: KitchenMemory, evidence: PrepEvidence): void {
    const { zone } = this;
    const history = forecastFromHistory(zone, kitchen, evidence);
    const quoted = withQuote(kitchen, evidence, history.bins);
    // A tap after the food foretold nothing. It is left in an order whose Ready or pickup was sent late.
    const { almostReadyAt: tapAt, readyAt = Infinity, pickedUpAt = Infinity } = evidence;
    const almostReadyAt = tapAt !== undefined && tapAt <= Math.min(readyAt, pickedUpAt) ? tapAt : undefined;
    const habit = new HeadsUpHabit(zone, kitchen);
    const forecast = almostReadyAt === undefined ? quoted : habit.afterTap(quoted, almostReadyAt);
    const outcome = outcomeOf(zone, kitchen, forecast, evidence);
    if (!outcome) return;
    const { bins, reported, tappedEarly, handoverMinutes } = outcome;
    if (almostReadyAt !== undefined) habit.learn(zone, kitchen, quoted, almostReadyAt, bins);
    learnHeadsUpUse(kitchen, almostReadyAt !== undefined);
    if (evidence.quote) learnQuote(kitchen, evidence.quote, { bins, origin: forecast.origin });
    // The hours before an order placed for later are not prep time.
    if (forecast.origin === evidence.placedAt) learnFromOutcome(zone, kitchen, evidence, history, bins);
    if (reported) learnTapHabit(zone, kitchen, "reported", reported.value, reported.weight);
    if (tappedEarly !== undefined) learnTapHabit(zone, kitchen, "tappedEarly", tappedEarly);
    if (handoverMinutes !== undefined) learnHandover(zone, handoverMinutes);
  }

  private quoted(kitchen: KitchenMemory, order: PrepQuery): QuotedForecast {
    return withQuote(kitchen, order, forecastFromHistory(this.zone, kitchen, order).bins);
  }

  private withHeadsUp(kitchen: KitchenMemory, order: PrepQuery, forecast: QuotedForecast, now: number) {
    const habit = new HeadsUpHabit(this.zone, kitchen);
    return order.almostReadyAt === undefined
      ? habit.beforeTap(forecast, now)
      : habit.afterTap(forecast, order.almostReadyAt);
  }

  private kitchenOf(merchant: string): KitchenMemory {
    return this.kitchens.get(merchant) ?? UNKNOWN_KITCHEN;
  }
}

function demandAt(kitchen: KitchenMemory, time: number): number {
  return kitchen.demand * Math.exp(-Math.max(0, time - kitchen.at) / DEMAND_MINUTES);
}
