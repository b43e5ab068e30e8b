import type { OrderOutcome, Summary, ToldTimes } from "../outcome.js";

export function scoreEtas(orders: OrderOutcome[], told: ReadonlyMap<string, ToldTimes>): Summary["eta"] {
  const delivered = orders.flatMap(({ id, deliveredAt }) =>
    deliveredAt === undefined ? [] : { deliveredAt, ...told.get(id)! },
  );
  const mean = (measure: (order: (typeof delivered)[number]) => number) =>
    delivered.reduce((sum, order) => sum + measure(order), 0) / (delivered.length || 1);
  return {
    firstError: mean(({ deliveredAt, first }) => Math.abs(deliveredAt - first)),
    firstBias: mean(({ deliveredAt, first }) => deliveredAt - first),
    pickupError: mean(({ deliveredAt, atPickup }) => Math.abs(deliveredAt - atPickup!)),
    windowHeld: mean(({ deliveredAt, low, high }) => Number(low <= deliveredAt && deliveredAt <= high)),
    windowMinutes: mean(({ low, high }) => high - low),
  };
}
