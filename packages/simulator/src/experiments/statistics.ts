/** A value and its 95% confidence interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean of two or more independent values, with Student's interval. */
export function estimate(values: readonly number[]): Estimate {
  const value = mean(values);
  const freedom = values.length - 1;
  const standardError = Math.sqrt(mean(values.map((each) => (each - value) ** 2)) / freedom);
  const margin = studentCriticalValue(freedom) * standardError;
  return { value, low: value - margin, high: value + margin };
}

/** The t with P(|T| < t) = 0.95 for whole degrees of freedom, by bisection on Abramowitz and Stegun's 26.7.3 and 26.7.4. */
function studentCriticalValue(freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const chanceWithin = (angle: number) => {
    let sum = 0;
    for (let power = freedom % 2, term = Math.cos(angle) ** power; power < freedom; power += 2) {
      sum += term;
      term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
    }
    return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
  };
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** The geometric mean of positive values, which one very large value does not dominate. */
export function geometricEstimate(values: readonly number[]): Estimate {
  const { value, low, high } = estimate(values.map(Math.log));
  return { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
}

/** The mean of `after` − `before`, where the two lists are paired by place. */
export function difference(before: readonly number[], after: readonly number[]): Estimate {
  return estimate(after.map((value, i) => value - before[i]!));
}

/**
 * mean(`after`) / mean(`before`) − 1 for paired lists of costs; a mean of ratios would not agree with the means that
 * the tables show. The interval is found for the ratio's logarithm by the delta method, so it never passes −100%.
 */
export function relativeChange(before: readonly number[], after: readonly number[]): Estimate {
  const [meanBefore, meanAfter] = [mean(before), mean(after)];
  const { low, high } = estimate(after.map((value, i) => value / meanAfter - before[i]! / meanBefore));
  const ratio = meanAfter / meanBefore;
  return { value: ratio - 1, low: ratio * Math.exp(low) - 1, high: ratio * Math.exp(high) - 1 };
}
