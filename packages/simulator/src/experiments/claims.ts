import type { Estimate } from "./statistics.js";

/** A statement of the paper's, or a question of ours, beside what was measured. */
export interface Claim {
  statement: string;
  measured: string;
  /** Left out where the paper says nothing. */
  verdict?: Verdict;
}

export type Verdict = "Holds" | "Holds, but by less" | "Holds, and by more" | "Not shown" | "Does not hold";

export const VERDICT_RULES =
  "A claim holds if the whole 95% interval is on its side of zero; by less or by more, if the interval misses the " +
  "paper's figure. It does not hold if the interval is on the other side, and is not shown if the interval spans zero.";

/** A change within this share counts as none. */
export const NEGLIGIBLE = 0.05;

export function judgeDirection({ low, high }: Estimate, direction: "rises" | "falls"): Verdict {
  if (low <= 0 && high >= 0) return "Not shown";
  return low > 0 === (direction === "rises") ? "Holds" : "Does not hold";
}

export function judgeFigure(change: Estimate, claimed: number): Verdict {
  const verdict = judgeDirection(change, claimed > 0 ? "rises" : "falls");
  if (verdict !== "Holds" || (change.low <= claimed && claimed <= change.high)) return verdict;
  return Math.abs(change.value) < Math.abs(claimed) ? "Holds, but by less" : "Holds, and by more";
}

/** For a claim that nothing changes, given the relative change. */
export function judgeNoChange({ low, high }: Estimate): Verdict {
  if (low >= -NEGLIGIBLE && high <= NEGLIGIBLE) return "Holds";
  return low > NEGLIGIBLE || high < -NEGLIGIBLE ? "Does not hold" : "Not shown";
}

/** Such as "12.0% less (9.5 to 14.5)", or "1.0% less (3.0% less to 1.2% more)" where the interval spans zero. */
export function moreOrLess({ value, low, high }: Estimate): string {
  const size = (share: number) => decimal(Math.abs(100 * share), 1);
  const words = (share: number) => `${size(share)}% ${share < 0 ? "less" : "more"}`;
  if (low < 0 && high >= 0) return `${words(value)} (${words(low)} to ${words(high)})`;
  return `${words(value)} (${(value < 0 ? [high, low] : [low, high]).map(size).join(" to ")})`;
}

/** Such as "+1.20 (−0.30 to +2.70)". */
export function signed({ value, low, high }: Estimate): string {
  const text = (number: number) => (number > 0 ? "+" : "") + decimal(number, 2);
  return `${text(value)} (${text(low)} to ${text(high)})`;
}

/** Such as "3.10 ± 0.25". */
export function plusMinus({ value, high }: Estimate, digits: number): string {
  return `${decimal(value, digits)} ± ${decimal(high - value, digits)}`;
}

function decimal(value: number, digits: number): string {
  return Number(value.toFixed(digits)).toFixed(digits).replace("-", "−");
}
