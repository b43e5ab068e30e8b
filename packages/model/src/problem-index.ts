import type { Merchant, Order, Problem, Rider } from "./problem.js";
import { ridesOf, type RideBetween } from "./travel.js";

/** A problem with look-ups by id. Build it once to time many routes. */
export class ProblemIndex {
  readonly merchants: ReadonlyMap<string, Merchant>;
  readonly riders: ReadonlyMap<string, Rider>;
  readonly orders: ReadonlyMap<string, Order>;
  readonly ride: RideBetween;
  private readonly bags = new Map<string, Order[]>();

  constructor(readonly problem: Problem) {
    this.merchants = byId(problem.merchants);
    this.riders = byId(problem.riders);
    this.orders = byId(problem.orders);
    this.ride = ridesOf(problem.travel);
    for (const order of problem.orders) {
      if (order.carriedBy !== undefined)
        this.bags.set(order.carriedBy, [...this.bagOf(order.carriedBy), order]);
    }
  }

  merchant(id: string): Merchant {
    return found(this.merchants, id, "merchant");
  }

  rider(id: string): Rider {
    return found(this.riders, id, "rider");
  }

  order(id: string): Order {
    return found(this.orders, id, "order");
  }

  /** The orders that the rider starts with. */
  bagOf(rider: string): readonly Order[] {
    return this.bags.get(rider) ?? [];
  }
}

export function byId<Item extends { id: string }>(items: readonly Item[]): Map<string, Item> {
  const map = new Map<string, Item>();
  for (const item of items) map.set(item.id, item);
  return map;
}

function found<Item>(items: ReadonlyMap<string, Item>, id: string, kind: string): Item {
  const item = items.get(id);
  if (item === undefined) throw new RangeError(`The problem has no ${kind} "${id}".`);
  return item;
}
