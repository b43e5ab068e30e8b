import type { Eta } from "#dispatch";
import type { OrderOutcome, Summary, ToldTimes } from "../outcome.js";

/** An ETA, and when it began to be shown. */
export type ShownEta = Eta & { from: number };

export function scoreEtas(
  orders: OrderOutcome[],
  told: ReadonlyMap<string, ToldTimes>,
  shown: ReadonlyMap<string, ShownEta[]>,
): Summary["eta"] {
  const delivered = orders.flatMap(({ id, deliveredAt }) =>
    deliveredAt === undefined ? [] : { deliveredAt, etas: shown.get(id)!, ...told.get(id)! },
  );
  const mean = (measure: (order: (typeof delivered)[number]) => number) =>
    delivered.reduce((sum, order) => sum + measure(order), 0) / (delivered.length || 1);
  const whileShown = (measure: (eta: Eta, deliveredAt: number) => number) =>
    mean(({ deliveredAt, etas }) => {
      const weighted = etas.map(
        (eta, index) => ((etas[index + 1]?.from ?? deliveredAt) - eta.from) * measure(eta, deliveredAt),
      );
      return weighted.reduce((sum, part) => sum + part, 0) / (deliveredAt - etas[0]!.from || 1);
    });
  return {
    firstError: mean(({ deliveredAt, first }) => Math.abs(deliveredAt - first)),
    firstBias: mean(({ deliveredAt, first }) => deliveredAt - first),
    pickupError: mean(({ deliveredAt, atPickup }) => Math.abs(deliveredAt - atPickup!)),
    windowHeld: mean(({ deliveredAt, low, high }) => Number(low <= deliveredAt && deliveredAt <= high)),
    windowMinutes: mean(({ low, high }) => high - low),
    shownError: whileShown(({ at }, deliveredAt) => Math.abs(deliveredAt - at)),
    shownWindowHeld: whileShown(({ low, high }, deliveredAt) =>
      Number(low <= deliveredAt && deliveredAt <= high),
    ),
    changesPerOrder: mean(({ etas }) => etas.length - 1),
  };
}
