import {
  acceptOrder,
  PrepForecast,
  type DispatchSettings,
  type OrderState,
  type RiderState,
  type ZoneState,
} from "#dispatch";
import { byId, type Merchant } from "#model";
import type { DayOrder } from "../day.js";
import type { OrderOutcome } from "../outcome.js";
import { ForecastScore } from "./forecast-score.js";

const DAY_MINUTES = 1440;

/** What the server would know of the day so far. The planner is given nothing but this. */
export class SimulatedZone {
  readonly forecast = new PrepForecast();
  readonly score = new ForecastScore();
  readonly merchants: ReadonlyMap<string, Merchant>;
  readonly open = new Map<string, OrderState>();
  readonly outcomes = new Map<string, OrderOutcome>();
  private readonly cooking = new Map<string, number>();

  constructor(
    readonly settings: DispatchSettings,
    merchants: Merchant[],
    private readonly toldReadyTimes: boolean,
  ) {
    this.merchants = byId(merchants.map(({ id, at }) => ({ id, at })));
  }

  place(order: DayOrder): void {
    const { id, merchant, to, size, placedAt, readyAt, quotedReadyAt, deliverFrom, maxBagMinutes, needs } =
      order;
    const kitchenLoad = this.cooking.get(merchant) ?? 0;
    this.cooking.set(merchant, kitchenLoad + 1);
    const quote = quotedReadyAt === undefined ? undefined : { readyAt: quotedReadyAt, revised: false };
    const query = { merchant, placedAt, kitchenLoad, quote };
    this.score.addForecast(order, this.forecast.estimate(query, placedAt));

    // The promise never rests on a told ready time, so that the prep modes are held to the same kind of promise.
    const from = this.merchants.get(merchant)!.at;
    const promise = acceptOrder(this.settings, this.forecast, {
      ...query,
      from,
      to,
      dueAt: order.dueAt,
      deliverFrom,
    });
    const { dueAt, refuseAt } = { ...promise, refuseAt: order.refuseAt ?? promise.refuseAt };
    const limits = { deliverFrom, maxBagMinutes, needs };
    this.open.set(id, {
      id,
      to,
      size,
      dueAt,
      refuseAt,
      ...limits,
      ...query,
      ...(this.toldReadyTimes && { readyAt }),
    });
    this.outcomes.set(id, { id, placedAt, readyAt, dueAt, refuseAt, deliverFrom });
  }

  markReady(order: DayOrder): void {
    this.open.get(order.id)!.readyAt = order.readyAt;
    this.cooking.set(order.merchant, this.cooking.get(order.merchant)! - 1);
    this.score.observe(order);
  }

  pickUp(order: OrderState, rider: string, riderArrivedAt: number, pickedUpAt: number): void {
    order.carriedBy = rider;
    order.pickedUpAt = pickedUpAt;
    this.forecast.learn({ ...order, riderArrivedAt, pickedUpAt });
    Object.assign(this.outcomes.get(order.id)!, { rider, pickedUpAt });
  }

  deliver(order: string, deliveredAt: number): void {
    this.open.delete(order);
    this.outcomes.get(order)!.deliveredAt = deliveredAt;
  }

  wholeState(now: number, riders: RiderState[]): ZoneState {
    return this.stateOf(now, riders, [...this.open.values()], [...this.merchants.values()]);
  }

  /** Just what directing one rider needs. */
  riderState(now: number, rider: RiderState): ZoneState {
    const ids = new Set(rider.route.map((stop) => stop.order));
    const orders = [...ids].flatMap((id) => this.open.get(id) ?? []);
    const places = new Set([rider.leg?.merchant ?? [], orders.map((order) => order.merchant)].flat());
    return this.stateOf(
      now,
      [rider],
      orders,
      [...places].map((id) => this.merchants.get(id)!),
    );
  }

  private stateOf(now: number, riders: RiderState[], orders: OrderState[], merchants: Merchant[]): ZoneState {
    const { settings, forecast } = this;
    const minuteOfDay = now - DAY_MINUTES * Math.floor(now / DAY_MINUTES);
    return { now, minuteOfDay, settings, merchants, riders, orders, forecast };
  }
}
