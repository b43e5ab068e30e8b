/** How far an order has come: in a plan, with a rider on the way to collect it, or in the bag. */
export type EtaPhase = "planned" | "committed" | "carried";

/** What an ETA was made from. The first of each phase is kept with the order, to learn from once it is delivered. */
export interface EtaBasis {
  phase: EtaPhase;
  /** When the route has it delivered. */
  plannedAt: number;
  /** How long the route has the food waiting for its rider. Later plans often win some of that back. */
  foodWait: number;
  /** About how many minutes that could be out by. Errors are learned in this unit. */
  scale: number;
  /** The minutes from the food's median ready time to its 90th percentile, while it is cooking. */
  kitchenSpread?: number;
}

export type EtaBases = Partial<Record<EtaPhase, EtaBasis>>;

/** An expected delivery time, and the window that holds 80% of deliveries. */
export interface Eta {
  at: number;
  low: number;
  high: number;
  basis: EtaBasis;
}

/** A delivery's error and its basis's `foodWait`, both in units of the basis's `scale`. */
type Sample = [error: number, foodWait: number];

/** The error for each minute of `foodWait`, and the quantiles of what is left. */
interface Fit {
  slope: number;
  low: number;
  middle: number;
  high: number;
}

/** How much later than planned a zone's latest orders came. It is stored as JSON, so fields may be added but never changed. */
export interface EtaMemory {
  version: 1;
  phases: Partial<Record<EtaPhase, Fit & { samples: Sample[] }>>;
}

export const ETA = {
  samplesKept: 150,
  /** A new zone's quantiles, and how many deliveries they count as. A day's first deliveries are its quickest. */
  prior: { slope: 0, low: -0.9, middle: 0, high: 1.7 },
  priorStrength: { planned: 30, committed: 10, carried: 10 },
  /** Food can be far later than planned and its pickup hardly sooner. Until that is learned, these shares of `kitchenSpread` are added. */
  kitchenPrior: { low: 0, middle: 0.24, high: 0.6 },
  slopeStrength: 10,
  errorCap: 4,
  /** Delays have a long tail, so the time given lies a little after the median, toward the mean. */
  chances: { low: 0.1, middle: 0.56, high: 0.9 },
};

export function etaFrom(memory: EtaMemory | undefined, basis: EtaBasis, earliest: number): Eta {
  const { phase, plannedAt, foodWait, scale, kitchenSpread = 0 } = basis;
  const learned = memory?.phases[phase];
  const fitted = learned ?? ETA.prior;
  const unlearnedSpread = priorShareOf(phase, learned?.samples.length ?? 0) * kitchenSpread;
  const time = (name: keyof typeof ETA.chances) =>
    Math.max(
      earliest,
      plannedAt + fitted.slope * foodWait + fitted[name] * scale + ETA.kitchenPrior[name] * unlearnedSpread,
    );
  return { at: time("middle"), low: time("low"), high: time("high"), basis };
}

function priorShareOf(phase: EtaPhase, deliveries: number): number {
  const strength = ETA.priorStrength[phase];
  return strength ** 2 / (strength ** 2 + deliveries ** 2);
}

/** The bases with this ETA's among them, if it is the first of its phase. */
export function withFirstBasis(bases: EtaBases, { basis }: Eta): EtaBases {
  return bases[basis.phase] ? bases : { ...bases, [basis.phase]: basis };
}

export function learnEtaErrors(
  memory: EtaMemory | undefined,
  bases: EtaBases,
  deliveredAt: number,
): EtaMemory {
  const phases = { ...memory?.phases };
  for (const { phase, plannedAt, foodWait, scale } of Object.values(bases)) {
    const scaled = (minutes: number) => Math.round((100 * minutes) / scale) / 100;
    const sample: Sample = [scaled(deliveredAt - plannedAt), scaled(foodWait)];
    const samples = [...(phases[phase]?.samples ?? []), sample].slice(-ETA.samplesKept);
    phases[phase] = { ...fit(phase, samples), samples };
  }
  return { version: 1, phases };
}

function fit(phase: EtaPhase, samples: Sample[]): Fit {
  const slope = slopeOf(samples);
  const sorted = Float64Array.from(samples.map(([error, foodWait]) => error - slope * foodWait)).sort();
  const priorShare = priorShareOf(phase, samples.length);
  const quantile = (name: keyof typeof ETA.chances) =>
    priorShare * ETA.prior[name] + (1 - priorShare) * sorted[Math.floor(ETA.chances[name] * sorted.length)]!;
  return { slope, low: quantile("low"), middle: quantile("middle"), high: quantile("high") };
}

/** Least squares, with errors capped so that one forgotten tap cannot tilt it. No more can be won back than the wait itself. */
function slopeOf(samples: Sample[]): number {
  const meanWait = samples.reduce((sum, [, foodWait]) => sum + foodWait, 0) / samples.length;
  let [products, squares] = [0, ETA.slopeStrength];
  for (const [error, foodWait] of samples) {
    products += (foodWait - meanWait) * Math.max(-ETA.errorCap, Math.min(ETA.errorCap, error));
    squares += (foodWait - meanWait) ** 2;
  }
  return Math.max(-1, Math.min(0, products / squares));
}
