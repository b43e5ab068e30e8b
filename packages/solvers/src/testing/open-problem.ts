import { PRESETS, Random, type Problem } from "#model";

/** A problem of an exact size in which any rider may take any order. */
export function openProblem(seed, orderCount, riderCount, costs = PRESETS.paper.costs): Problem {
  const random = new Random(seed);
  const point = () => ({ x: random.below(4000), y: random.below(4000) });
  const times = (count, make) => Array.from({ length: Math.ceil(count) }, (_, i) => make(i));
  const merchants = times(orderCount / 2, (i) => ({ id: `m${i}`, at: point() }));
  return {
    travel: { metersPerMinute: 330 },
    service: { pickupMinutes: 2, dropoffMinutes: 2 },
    costs,
    merchants,
    riders: times(riderCount, (i) => ({
      id: `r${i}`,
      at: point(),
      freeAt: random.between(0, 4),
      capacity: 4,
    })),
    orders: times(orderCount, (i) => {
      const readyAt = random.between(0, 30);
      const merchant = random.pick(merchants).id;
      return {
        id: `o${i}`,
        merchant,
        to: point(),
        placedAt: -5,
        readyAt,
        dueAt: readyAt + 25,
        refuseAt: readyAt + 45,
      };
    }),
  };
}
