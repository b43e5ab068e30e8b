import { costTerms, ProblemIndex, routeViolations, scheduleRoute, type Problem } from "#model";

/** The most orders that any plan serves, and the least cost of serving that many. It uses the model alone. */
export function bruteForce(problem: Problem) {
  const index = new ProblemIndex(problem);
  let plans = new Map([[0, 0]]);
  for (const rider of problem.riders) {
    const next = new Map();
    for (const [orders, cost] of everyRoute(index, rider.id)) {
      for (const [earlier, earlierCost] of plans) {
        if (!(orders & earlier)) keepLeast(next, orders | earlier, cost + earlierCost);
      }
    }
    plans = next;
  }
  const scored = [...plans].map(([orders, cost]) => ({
    served: orders.toString(2).replaceAll("0", "").length,
    cost,
  }));
  return scored.sort((a, b) => b.served - a.served || a.cost - b.cost)[0];
}

/** The cheapest feasible route for each set of orders, as a bit mask. */
function everyRoute(index, rider) {
  const { orders, costs } = index.problem;
  const cheapest = new Map();
  const goOn = (stops, inBag, delivered) => {
    const route = { rider, stops };
    if (inBag === 0 && routeViolations(index, route).length === 0) {
      keepLeast(cheapest, delivered, costTerms(costs, scheduleRoute(index, route).totals).total);
    }
    orders.forEach(({ id, carriedBy }, i) => {
      const bit = 1 << i;
      if (inBag & bit) goOn([...stops, { order: id, kind: "dropoff" }], inBag ^ bit, delivered | bit);
      else if (!(delivered & bit) && !carriedBy)
        goOn([...stops, { order: id, kind: "pickup" }], inBag | bit, delivered);
    });
  };
  const bag = orders.reduce((mask, order, i) => (order.carriedBy === rider ? mask | (1 << i) : mask), 0);
  goOn([], bag, 0);
  return cheapest;
}

function keepLeast(map, key, cost) {
  map.set(key, Math.min(cost, map.get(key) ?? Infinity));
}
