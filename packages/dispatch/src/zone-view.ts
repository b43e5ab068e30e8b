import { byId, ridesOf, type Merchant, type Order, type Problem, type RideBetween, type Rider } from "#model";
import type { ReadyDistribution } from "./forecast/index.js";
import { planningCosts } from "./policy.js";
import type { OrderState, ZoneState } from "./state.js";

/** A zone's state with look-ups, and with each order's forecast worked out at most once. */
export class ZoneView {
  readonly orders: ReadonlyMap<string, OrderState>;
  readonly merchants: ReadonlyMap<string, Merchant>;
  readonly ride: RideBetween;
  private readonly bags = new Map<string, OrderState[]>();
  private readonly forecasts = new Map<OrderState, ReadyDistribution>();

  constructor(readonly state: ZoneState) {
    this.orders = byId(state.orders);
    this.merchants = byId(state.merchants);
    this.ride = ridesOf(state.settings.travel);
    for (const order of state.orders) {
      if (order.carriedBy !== undefined)
        this.bags.set(order.carriedBy, [...this.bagOf(order.carriedBy), order]);
    }
  }

  bagOf(rider: string): readonly OrderState[] {
    return this.bags.get(rider) ?? [];
  }

  /** The time by which the order is ready with this chance. */
  readyBy(order: OrderState, chance: number): number {
    const { settings, forecast, now } = this.state;
    if (settings.prep === "ignored" || order.carriedBy !== undefined) return order.readyAt ?? order.placedAt;
    let distribution = this.forecasts.get(order);
    if (!distribution) this.forecasts.set(order, (distribution = forecast.distribution(order, now)));
    return distribution.quantile(chance);
  }

  /** The model's order, with one number for its ready time. */
  modelOrder(order: OrderState, chance: number): Order {
    const { id, merchant, to, placedAt, dueAt, refuseAt, size, carriedBy, pinnedTo, declinedBy } = order;
    const readyAt = this.readyBy(order, chance);
    return { id, merchant, to, placedAt, readyAt, dueAt, refuseAt, size, carriedBy, pinnedTo, declinedBy };
  }

  /** A problem under the zone's settings, with just the merchants that it needs. */
  problemOf(riders: Rider[], orders: Order[]): Problem {
    const { settings, merchants } = this.state;
    const needed = new Set([
      ...orders.map((order) => order.merchant),
      ...riders.map((rider) => rider.visiting),
    ]);
    return {
      travel: settings.travel,
      service: settings.service,
      costs: planningCosts(settings),
      merchants: merchants.filter(({ id }) => needed.has(id)).map(({ id, at }) => ({ id, at })),
      riders,
      orders,
      ...(settings.singleMerchant && { singleMerchant: true }),
    };
  }
}
