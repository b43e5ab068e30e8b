/**
 * What the forecast keeps between orders. Both kinds are stored as JSON, so fields may be added but never changed.
 * Levels and variances are in the square root of minutes, on which prep times are close to symmetric.
 */
export interface ZoneMemory {
  version: 1;
  /** Orders learned from. */
  count: number;
  level: number;
  /** The mean squared residual of a forecast. */
  variance: number;
  /** Sums for the slope of prep time on kitchen load. */
  loadMean: number;
  loadSquares: number;
  loadProducts: number;
  /** By hour of the day (UTC): the sum of residuals, and how many there were. */
  hourSums: number[];
  hourCounts: number[];
  /** By whole minute of prep: how often it came up, and how often the smooth curve said it would. */
  seen: number[];
  expected: number[];
  /** As in a kitchen's memory, over all kitchens. */
  reported: DecayingMean;
  tappedEarly?: DecayingMean;
  /** How far forecasts are moved toward a kitchen's own mean, by how many of its times are known. */
  meanShares?: number[];
  /** The minutes from a rider's arrival to the pickup, where the food was ready, and their squares. */
  handover?: { minutes: DecayingMean; squares: DecayingMean };
  /** As in a kitchen's memory, over all kitchens. */
  headsUp?: HeadsUpMemory;
}

export interface KitchenMemory {
  version: 1;
  count: number;
  /** The kitchen's level is this plus `zoneShare` of the zone's, a share that falls as its own orders come in. */
  level: number;
  zoneShare: number;
  levelVariance: number;
  /** How far it is from its own level of late. This fades within hours. */
  drift: number;
  /** When the last order learned from was placed. */
  at: number;
  /** Squared residuals. */
  spread: DecayingMean;
  /** The latest prep times, in whole minutes. One that is not known exactly is drawn from what is. */
  recent: number[];
  /** The hours of the day (UTC) of the last of those. */
  recentHours?: number[];
  firstQuotes: QuoteErrors;
  revisedQuotes: QuoteErrors;
  /** Of its orders, those marked ready before the pickup. */
  reported: DecayingMean;
  /** Of its Ready taps, those made before the food existed. */
  tappedEarly: DecayingMean;
  /** A running estimate of the load that it stays under nine times in ten. */
  peakLoad: number;
  /** Its orders, each fading with age. */
  demand: number;
  /** Missing until its first Almost ready tap. */
  headsUp?: HeadsUpMemory;
}

export interface HeadsUpMemory {
  /** Of its orders, those with an Almost ready tap. */
  used: DecayingMean;
  /** Of those taps, the ones that foretold the food. */
  trust: DecayingMean;
  /** The logarithms of the minutes from a tap to the food, and their squared residuals. */
  logLeads: DecayingMean;
  spread: DecayingMean;
}

/** A sum and a count in which old values decay exponentially. */
export interface DecayingMean {
  sum: number;
  count: number;
}

/** Minutes by which the food came after the quote. */
export interface QuoteErrors {
  errors: DecayingMean;
  squares: DecayingMean;
}

export const emptyMean = (): DecayingMean => ({ sum: 0, count: 0 });

/** `memory` is about how many values are remembered. */
export function addTo(share: DecayingMean, value: number, memory: number, weight = 1): void {
  const kept = 1 - weight / memory;
  share.sum = share.sum * kept + value * weight;
  share.count = share.count * kept + weight;
}

/** The mean, drawn toward `prior` as if that had been seen `strength` times. */
export function meanOf(share: DecayingMean, prior: number, strength: number): number {
  return (share.sum + prior * strength) / (share.count + strength);
}

export function observedMean({ sum, count }: DecayingMean): number | undefined {
  return count > 0 ? sum / count : undefined;
}
