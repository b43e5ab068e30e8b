import { studentDensity, MINUTES, momentsOf, normalized, type Bins } from "./distribution.js";
import type { PrepQuery, Quote } from "./evidence.js";
import { addTo, meanOf, type KitchenMemory, type QuoteErrors } from "./memory.js";

/** Until a merchant shows otherwise, a quote is taken to be right on average, give or take this many minutes. */
const PRIOR_DEVIATION = { first: 4, revised: 2.5 };
const PRIOR_STRENGTH = 3;
const QUOTES_REMEMBERED = 40;
/** A later quote shifts the bins along, so that an order placed hours ahead still falls inside them. */
const LONGEST_BINNED_QUOTE = 60;

export interface QuotedForecast {
  bins: Bins;
  /** The time that the bins count from. */
  origin: number;
  /** The forecast without the quote, if that counts from the same origin. */
  history?: Bins;
}

/** The forecast once the merchant's quote, corrected by their usual error, is weighed against their history. */
export function withQuote(kitchen: KitchenMemory, order: PrepQuery, history: Bins): QuotedForecast {
  const { quote, placedAt } = order;
  if (!quote) return { bins: history, origin: placedAt, history };
  const { bias, variance } = accuracyOf(kitchen, quote);
  const origin = Math.max(placedAt, quote.readyAt - LONGEST_BINNED_QUOTE);
  // Otherwise "+5 min", from a kitchen that tends to ask for more than it needs, could bring the rider sooner.
  const correction = quote.revised ? Math.max(0, bias) : bias;
  const centre = Math.max(0, quote.readyAt + correction - origin);
  const quoted = normalized(
    MINUTES.map((minutes, bin) => (bin === 0 ? 0 : studentDensity(minutes - centre, variance))),
  );
  // History says nothing about a revised time, or about an order placed for later.
  if (origin > placedAt) return { bins: quoted, origin };
  if (quote.revised) return { bins: quoted, origin, history };

  const share = 1 / (1 + (variance / momentsOf(history, MINUTES).variance) ** 3);
  return { bins: quoted.map((chance, bin) => share * chance + (1 - share) * history[bin]!), origin, history };
}

export function learnQuote(kitchen: KitchenMemory, quote: Quote, outcome: QuotedForecast): void {
  const { bias, variance } = accuracyOf(kitchen, quote);
  const { mean, variance: outcomeVariance } = momentsOf(outcome.bins, MINUTES);
  const limit = 3 * Math.sqrt(variance);
  const error = bias + Math.max(-limit, Math.min(limit, outcome.origin + mean - quote.readyAt - bias));
  const { errors, squares } = errorsOf(kitchen, quote);
  addTo(errors, error, QUOTES_REMEMBERED);
  addTo(squares, error * error + outcomeVariance, QUOTES_REMEMBERED);
}

function errorsOf(kitchen: KitchenMemory, quote: Quote): QuoteErrors {
  return quote.revised ? kitchen.revisedQuotes : kitchen.firstQuotes;
}

function accuracyOf(kitchen: KitchenMemory, quote: Quote): { bias: number; variance: number } {
  const { errors, squares } = errorsOf(kitchen, quote);
  const prior = PRIOR_DEVIATION[quote.revised ? "revised" : "first"] ** 2;
  const bias = meanOf(errors, 0, 1);
  const scatter = {
    sum: squares.sum - 2 * bias * errors.sum + bias * bias * errors.count,
    count: squares.count,
  };
  return { bias, variance: Math.max(0.5, meanOf(scatter, prior, PRIOR_STRENGTH)) };
}
