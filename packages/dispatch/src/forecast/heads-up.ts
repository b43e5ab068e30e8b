// What a kitchen's Almost ready taps say about its food. The minutes from the tap to the food are its "lead".
import { MINUTES, momentsOf, normalized, type Bins } from "./distribution.js";
import {
  addTo,
  emptyMean,
  meanOf,
  type HeadsUpMemory,
  type KitchenMemory,
  type ZoneMemory,
} from "./memory.js";
import type { QuotedForecast } from "./quotes.js";

/** Variances are of the lead's logarithm. A "strength" is how many taps a prior belief is worth. */
const HEADS_UP = {
  priorMinutes: 5,
  priorVariance: 0.15,
  priorTrust: 0.85,
  /** How much kitchens' leads differ from each other. */
  kitchenVariance: 0.15,
  zoneStrength: 5,
  spreadStrength: 8,
  trustStrength: 1.5,
  tapsRemembered: 40,
  trustRemembered: 15,
  /** A tap this soon after the start says only that the food takes no longer than the lead. */
  atOnceMinutes: 1,
  /** A later tap shifts the bins along, so that the food still falls inside them. */
  longestBinned: 80,
  /** The share of a forecast that no tap rules out, since any one tap can be a slip. */
  leastDoubt: 0.02,
};

const SHORTEST_LEAD_MINUTES = 0.5;

const newMemory = (): HeadsUpMemory => ({
  used: emptyMean(),
  trust: emptyMean(),
  logLeads: emptyMean(),
  spread: emptyMean(),
});
const NO_TAPS = newMemory();

/** A kitchen's habit with the tap, starting from the zone's. */
export class HeadsUpHabit {
  /** The share of its taps that say something about the food. */
  readonly trust: number;
  /** The chance that it taps an order, and is right to. It is 0 for a kitchen that never has. */
  readonly chance: number;
  private readonly logLead: number;
  private readonly variance: number;
  private readonly ownVariance: number;

  constructor(zone: ZoneMemory, kitchen: KitchenMemory) {
    const [all, own] = [zone.headsUp ?? NO_TAPS, kitchen.headsUp ?? NO_TAPS];
    const { priorMinutes, priorVariance, priorTrust, kitchenVariance, zoneStrength } = HEADS_UP;
    const zoneVariance = meanOf(all.spread, priorVariance, zoneStrength);
    this.ownVariance = Math.max(0.01, meanOf(own.spread, zoneVariance, HEADS_UP.spreadStrength));
    const strength = this.ownVariance / kitchenVariance;
    this.logLead = meanOf(own.logLeads, meanOf(all.logLeads, Math.log(priorMinutes), zoneStrength), strength);
    this.variance = this.ownVariance * (1 + 1 / (strength + own.logLeads.count));
    this.trust = Math.min(
      1 - HEADS_UP.leastDoubt,
      meanOf(own.trust, meanOf(all.trust, priorTrust, zoneStrength), HEADS_UP.trustStrength),
    );
    this.chance = this.trust * meanOf(own.used, 0, 1);
  }

  /** The median lead. */
  get leadMinutes(): number {
    return Math.exp(this.logLead);
  }

  /** The forecast after a tap: as far as the kitchen is trusted, its lead weighed against what was expected before. */
  afterTap(forecast: QuotedForecast, tapAt: number): QuotedForecast {
    const { origin, ifTrue, ifIdle } = this.readingsOf(forecast, tapAt);
    return {
      origin,
      bins: ifTrue.map((chance, bin) => this.trust * chance + (1 - this.trust) * ifIdle[bin]!),
    };
  }

  /** The forecast with no tap by `now`: food that is nearly ready would likely have had one. */
  beforeTap({ bins, origin }: QuotedForecast, now: number): QuotedForecast {
    if (this.chance === 0 || now < origin + HEADS_UP.atOnceMinutes) return { bins, origin };
    const untapped = (bin: number) => 1 - this.chance * (1 - this.leadWithin(origin + MINUTES[bin]! - now));
    return { origin, bins: normalized(bins.map((chance, bin) => chance * untapped(bin))) };
  }

  /** `outcome` has the chances of the ready time, given the tap and all that followed it. */
  learn(
    zone: ZoneMemory,
    kitchen: KitchenMemory,
    forecast: QuotedForecast,
    tapAt: number,
    outcome: Bins,
  ): void {
    const { origin, ifTrue, ifIdle } = this.readingsOf(forecast, tapAt);
    const wasTrue = outcome.reduce((sum, chance, bin) => {
      const [trusted, idle] = [this.trust * ifTrue[bin]!, (1 - this.trust) * ifIdle[bin]!];
      return trusted > 0 ? sum + (chance * trusted) / (trusted + idle) : sum;
    }, 0);
    const [all, own] = [(zone.headsUp ??= newMemory()), (kitchen.headsUp ??= newMemory())];
    addTo(all.trust, wasTrue, 10 * HEADS_UP.tapsRemembered);
    addTo(own.trust, wasTrue, HEADS_UP.trustRemembered);
    if (tapAt < forecast.origin + HEADS_UP.atOnceMinutes) return;

    const logLeads = MINUTES.map((minutes) =>
      Math.log(Math.max(SHORTEST_LEAD_MINUTES, origin + minutes - tapAt)),
    );
    const { mean, variance } = momentsOf(outcome, logLeads);
    const limit = 3 * Math.sqrt(this.variance);
    const error = Math.max(-limit, Math.min(limit, mean - this.logLead));
    const spread = ((error ** 2 + variance) * this.ownVariance) / this.variance;
    addTo(own.logLeads, this.logLead + error, HEADS_UP.tapsRemembered);
    addTo(own.spread, spread, HEADS_UP.tapsRemembered);
    // A kitchen that is not believed must not spoil what new kitchens start from.
    addTo(all.logLeads, this.logLead + error, 10 * HEADS_UP.tapsRemembered, wasTrue);
    addTo(all.spread, spread, 10 * HEADS_UP.tapsRemembered, wasTrue);
  }

  /** The chances of the ready time if the tap follows the kitchen's lead, and if it says only that the food is not yet done. */
  private readingsOf(forecast: QuotedForecast, tapAt: number) {
    const elapsed = tapAt - forecast.origin;
    const isBinned = elapsed >= 0 && elapsed <= HEADS_UP.longestBinned;
    const [origin, minutes] = isBinned ? [forecast.origin, elapsed] : [tapAt, 0];
    const isAtOnce = isBinned && elapsed < HEADS_UP.atOnceMinutes;
    const afterTap = (bins: Bins | undefined) =>
      MINUTES.map((_, bin) => (bin > minutes ? (isBinned && bins ? bins[bin]! + Number.EPSILON : 1) : 0));
    const ifIdle = afterTap(forecast.bins);
    // A true tap is the kitchen's later word, so it is weighed against history and not against a quote.
    const ifTrue = afterTap(forecast.history).map(
      (chance, bin) =>
        chance * ((isAtOnce ? 1 : this.leadWithin(bin - minutes)) - this.leadWithin(bin - 1 - minutes)),
    );
    return { origin, ifTrue: normalized(ifTrue), ifIdle: normalized(ifIdle) };
  }

  /** The chance of a lead of at most `minutes`. It is log-logistic, which has heavier tails than the log-normal. */
  private leadWithin(minutes: number): number {
    if (minutes <= 0) return 0;
    const scale = Math.sqrt(3 * this.variance) / Math.PI;
    return 1 / (1 + Math.exp((this.logLead - Math.log(minutes)) / scale));
  }
}

/** Counts an order toward the share that a kitchen taps, from its first tap on. */
export function learnHeadsUpUse({ headsUp }: KitchenMemory, wasTapped: boolean): void {
  if (headsUp) addTo(headsUp.used, Number(wasTapped), HEADS_UP.tapsRemembered);
}
