import { isPickup, orderOf, type Instance } from "../instance.js";

export interface Column {
  rider: number;
  orders: number[];
  nodes: number[];
  cost: number;
}

/** The cheapest route known for each rider and set of orders: the columns of the MILP. */
export class RoutePool {
  private readonly best = new Map<string, Column>();

  constructor(private readonly instance: Instance) {}

  /** Adds a feasible route, and returns the column for its rider and orders. */
  add(rider: number, nodes: number[]): Column {
    const orders = nodes
      .filter((node) => !isPickup(node))
      .map(orderOf)
      .sort((a, b) => a - b);
    const key = `${rider}:${orders.join()}`;
    const cost = this.instance.routeCost(rider, nodes);
    const known = this.best.get(key);
    if (!known) this.best.set(key, { rider, orders, nodes, cost });
    else if (cost < known.cost) Object.assign(known, { nodes, cost });
    return this.best.get(key)!;
  }

  addPlan(sequences: readonly number[][]): Column[] {
    return sequences.map((nodes, rider) => this.add(rider, nodes));
  }

  columns(): Column[] {
    return [...this.best.values()];
  }
}
