/** The search's constants. The same values serve every problem; those in cost units are scaled by `costScale`. */
export const TUNING = {
  /** Stops kept in each order's neighbour list, and the nearby stops that they are chosen from. */
  neighbours: 48,
  neighbourPool: 256,
  /** Riders whose routes are tried for an insertion, besides those just ruined. */
  candidateRiders: 8,
  /** Riders drawn at random from the wider area for each insertion. */
  randomRiders: 2,
  /** A ruin takes a string of up to `longestString` stops from each of up to `maxRoutes` routes. */
  maxRoutes: 4,
  longestString: 7,
  /** The share of candidate riders skipped ("blinks"), so that the same orders do not always go back the same way. */
  blink: 0.03,
  /** The share of insertions in which one promising place within a route is skipped. */
  placeBlink: 0.03,
  /** The share of iterations that swap two routes' tails. */
  tailSwaps: 0.4,
  /** A tail swap takes a small share of a ruin's time, and a large first plan has many to gain from. Each iteration then adds these. */
  extraSwaps: 16,
  ordersForExtraSwaps: 600,
  /** Minutes of waiting that an order still to be placed is assumed able to fill, over its own ride. */
  fillableWait: 1.5,
  startTemperature: 0.3,
  endTemperature: 0.02,
  /** A problem with fewer orders than this starts hotter, in proportion. */
  fewOrders: 30,
  /** With fewer iterations than this for each order, the search starts cooler. */
  iterationsForFullTemperature: 500,
  /** For a warm start in which little changed: the temperature, the length of a round, and the rounds with no gain that end it. */
  warmTemperature: 0.04,
  warmIterationsPerOrder: 3,
  warmPatience: 2,
  /** A large zone has many stages, each of which carries on from the last, so its rounds need not grow further. */
  longestWarmRound: 400,
};
