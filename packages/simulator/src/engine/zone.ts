import {
  acceptOrder,
  arrivalEvidence,
  PrepForecast,
  movesIdleRiders,
  withFirstBasis,
  type DirectedStop,
  type DispatchSettings,
  type EtaBases,
  type OrderState,
  type RiderState,
  type ZoneState,
} from "#dispatch";
import { byId, type Merchant, type Point, type Service } from "#model";
import type { DayOrder, DayRider } from "../day.js";
import type { OrderOutcome, ToldTimes } from "../outcome.js";
import type { ShownEta } from "./eta-score.js";
import { ForecastScore } from "./forecast-score.js";
import { TravelLearning } from "./learning.js";

interface KnownRider {
  profile: DayRider;
  state: RiderState;
  position: Point;
}

const DAY_MINUTES = 1440;

/** What the server would know of the day so far. The planner is given nothing but this. */
export class SimulatedZone {
  readonly forecast = new PrepForecast();
  readonly score = new ForecastScore();
  readonly merchants: ReadonlyMap<string, Merchant>;
  readonly open = new Map<string, OrderState>();
  readonly outcomes = new Map<string, OrderOutcome>();
  readonly told = new Map<string, ToldTimes>();
  readonly shownEtas = new Map<string, ShownEta[]>();
  readonly learning: TravelLearning;
  /** The merchant that riders go back to, in a zone that has only one. */
  readonly returnsTo: string | undefined;
  private readonly etaBases = new Map<string, EtaBases>();
  /** By merchant: the orders that are neither marked ready nor picked up. */
  private readonly cooking = new Map<string, Set<string>>();

  constructor(
    readonly settings: DispatchSettings,
    merchants: Merchant[],
    private readonly toldReadyTimes: boolean,
  ) {
    this.merchants = byId(merchants.map(({ id, at }) => ({ id, at })));
    this.learning = new TravelLearning(settings);
    this.returnsTo = merchants.length === 1 && movesIdleRiders(settings) ? merchants[0]!.id : undefined;
  }

  place(order: DayOrder): void {
    const { id, merchant, to, size, placedAt, readyAt, quotedReadyAt, deliverFrom, maxBagMinutes, needs } =
      order;
    const cooking = this.cooking.get(merchant) ?? new Set();
    const kitchenLoad = cooking.size;
    this.cooking.set(merchant, cooking.add(id));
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

  /** Returns false if the tap comes after the Ready tap or the pickup. */
  markAlmostReady(id: string, now: number): boolean {
    const order = this.open.get(id);
    if (!order || order.carriedBy !== undefined || order.readyAt !== undefined) return false;
    order.almostReadyAt = now;
    return true;
  }

  /** Returns false if the tap comes after the pickup. */
  markReady(id: string, now: number): boolean {
    const order = this.open.get(id);
    if (!order || order.carriedBy !== undefined) return false;
    order.readyAt ??= now;
    this.cooking.get(order.merchant)!.delete(id);
    return true;
  }

  /** `expected` are the orders that the rider had come for. */
  pickUp(
    orders: OrderState[],
    rider: string,
    { arrivedAt, expected }: { arrivedAt: number; expected: string[] },
    pickedUpAt: number,
  ): void {
    for (const order of orders) {
      const riderArrivedAt = expected.includes(order.id)
        ? arrivalEvidence(order, orders, arrivedAt)
        : undefined;
      order.carriedBy = rider;
      order.pickedUpAt = pickedUpAt;
      this.cooking.get(order.merchant)!.delete(order.id);
      this.forecast.learn({ ...order, riderArrivedAt, pickedUpAt });
      Object.assign(this.outcomes.get(order.id)!, { rider, pickedUpAt });
    }
  }

  deliver(id: string, arrivedAt: number, deliveredAt: number): void {
    const waitedForWindow = arrivedAt < (this.open.get(id)!.deliverFrom ?? -Infinity);
    this.learning.learnDelivery(
      this.etaBases.get(id) ?? {},
      waitedForWindow ? undefined : arrivedAt,
      deliveredAt,
    );
    this.open.delete(id);
    this.etaBases.delete(id);
    this.outcomes.get(id)!.deliveredAt = deliveredAt;
  }

  /** Tells customers the ETAs in a rider's route. */
  tell(route: DirectedStop[], now: number): void {
    for (const { order: id, eta } of route) {
      if (!eta) continue;
      const order = this.open.get(id)!;
      if (eta === order.eta) continue;
      order.eta = eta;
      this.shownEtas.set(id, [...(this.shownEtas.get(id) ?? []), { ...eta, from: now }]);
      this.etaBases.set(id, withFirstBasis(this.etaBases.get(id) ?? {}, eta));
      if (!this.told.has(id)) this.told.set(id, { first: eta.at, low: eta.low, high: eta.high });
      if (eta.basis.phase === "carried") this.told.get(id)!.atPickup ??= eta.at;
    }
  }

  /** An order that a stage left without a rider has no ETA, so its customer sees the promised time. */
  tellPromise(id: string): void {
    const { dueAt } = this.open.get(id)!;
    if (!this.told.has(id)) this.told.set(id, { first: dueAt, low: dueAt, high: dueAt });
  }

  serviceAt(now: number): Service {
    return this.learning.timingAt(now).service(this.settings.service);
  }

  wholeState(now: number, riders: KnownRider[]): ZoneState {
    return this.stateOf(now, riders, [...this.open.values()], [...this.merchants.values()]);
  }

  /** Just what directing one rider needs. */
  riderState(now: number, rider: KnownRider): ZoneState {
    const { route, leg, returnsTo } = rider.state;
    const ids = new Set(route.map((stop) => stop.order));
    const orders = [...ids].flatMap((id) => this.open.get(id) ?? []);
    const places = new Set(
      [leg?.merchant ?? [], returnsTo ?? [], orders.map((order) => order.merchant)].flat(),
    );
    return this.stateOf(
      now,
      [rider],
      orders,
      [...places].map((id) => this.merchants.get(id)!),
    );
  }

  private stateOf(now: number, known: KnownRider[], orders: OrderState[], merchants: Merchant[]): ZoneState {
    const { forecast, learning } = this;
    const timing = learning.timingAt(now);
    const settings = { ...this.settings, service: timing.service(this.settings.service) };
    const riders = known.map(({ profile, state, position }) => {
      const { metersPerMinute, reactionMinutes } = learning.ofRider(timing, profile);
      state.metersPerMinute = metersPerMinute;
      state.reactionMinutes = reactionMinutes;
      state.at = position;
      return state;
    });
    const minuteOfDay = now - DAY_MINUTES * Math.floor(now / DAY_MINUTES);
    return { now, minuteOfDay, settings, merchants, riders, orders, forecast, etaErrors: learning.etaErrors };
  }
}
