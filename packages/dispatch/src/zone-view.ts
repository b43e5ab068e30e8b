import { byId, ridesOf, type Merchant, type Order, type Problem, type RideBetween, type Rider } from "#model";
import type { ReadyDistribution } from "./forecast/index.js";
import { planningCosts } from "./policy.js";
import type { OrderState, RiderState, ZoneState } from "./state.js";
import { windowPickupTime } from "./window.js";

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

  /** The merchant that the rider goes back to, unless it is no longer in the zone. */
  homeOf({ returnsTo }: RiderState): Merchant | undefined {
    return returnsTo === undefined ? undefined : this.merchants.get(returnsTo);
  }

  /** The time by which the order is ready with this chance. */
  readyBy(order: OrderState, chance: number): number {
    const { settings, forecast, now } = this.state;
    if (settings.prep === "ignored" || order.carriedBy !== undefined) return order.readyAt ?? order.placedAt;
    let distribution = this.forecasts.get(order);
    if (!distribution) this.forecasts.set(order, (distribution = forecast.distribution(order, now)));
    return distribution.quantile(chance);
  }

  /** A pickup before this would only leave the food in the bag until its window opens. −∞ if it has no window. */
  earliestPickup(order: OrderState, metersPerMinute?: number): number {
    if (order.deliverFrom === undefined || order.carriedBy !== undefined) return -Infinity;
    const { minutes } = this.ride(this.merchants.get(order.merchant)!.at, order.to, metersPerMinute);
    return windowPickupTime(this.state.settings.service, order.deliverFrom, minutes);
  }

  /** The latest pickup from which a direct ride keeps the order's promise. */
  lastOnTimePickup(order: OrderState): number {
    const { minutes } = this.ride(this.merchants.get(order.merchant)!.at, order.to);
    return windowPickupTime(this.state.settings.service, order.dueAt, minutes);
  }

  /** The time by which, with this chance, the order is both ready and due to be collected. */
  collectableBy(order: OrderState, chance: number, metersPerMinute?: number): number {
    return Math.max(this.readyBy(order, chance), this.earliestPickup(order, metersPerMinute));
  }

  /** The model's order, with one number for when it can be collected. */
  modelOrder(order: OrderState, chance: number, metersPerMinute?: number): Order {
    const { id, merchant, to, placedAt, dueAt, refuseAt, size, carriedBy, pinnedTo, declinedBy } = order;
    const { deliverFrom, maxBagMinutes } = order;
    const readyAt = this.collectableBy(order, chance, metersPerMinute);
    const pickedUpAt = maxBagMinutes === undefined || carriedBy === undefined ? undefined : order.pickedUpAt;
    const needs = order.needs?.length ? order.needs : undefined;
    return {
      id,
      merchant,
      to,
      placedAt,
      readyAt,
      dueAt,
      refuseAt,
      size,
      carriedBy,
      pinnedTo,
      declinedBy,
      deliverFrom,
      maxBagMinutes,
      pickedUpAt,
      needs,
    };
  }

  /** A problem under the zone's settings, with just the merchants that it needs. */
  problemOf(riders: Rider[], orders: Order[]): Problem {
    const { settings, merchants } = this.state;
    const needed = new Set([
      ...orders.map((order) => order.merchant),
      ...riders.flatMap((rider) => [rider.visiting, rider.returnsTo]),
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
