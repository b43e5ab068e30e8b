import type { GeoPoint } from "#model";
import type { Operation, Session } from "./api.js";
import {
  FOLLOW_ROUTE,
  REPORT_ARRIVED,
  REPORT_DELIVERED,
  REPORT_FAILED,
  REPORT_PICKED_UP,
  REPORT_POSITION,
  SET_ON_DUTY,
  type LegView,
  type RouteView,
} from "./operations.js";
import type { CityContext } from "./city-context.js";
import { iso, MINUTE } from "./time.js";
import { positionOn, tripFor, type Trip } from "./trip.js";

/** Well within the time after which a rider counts as stale. */
const RESTING_POSITION_EVERY = 2 * MINUTE;
const DEAD_PHONE_FOR = 12 * MINUTE;
/** How long a rider waits for food that only a visitor could report ready. */
const MAX_FOOD_WAIT = 10 * MINUTE;
/** A rider whom a visitor has taken off duty comes back after this long. */
const BREAK = 20 * MINUTE;

const MAX_STEPS_AT_ONCE = 12;

interface Step {
  at: number;
  take(): Promise<void>;
}

/** A rider for one shift, who does whatever their route says, whoever changed it. */
export class SimulatedRider {
  private view: RouteView | undefined;
  private trip: Trip | undefined;
  private now = -Infinity;
  private offDutySince: number | undefined;
  private lastSent: { at: number; position: GeoPoint } | undefined;
  private silentUntil = -Infinity;
  /** The orders to collect at this visit, each with the time since when the route has said so. */
  private toCollect = new Map<string, number>();

  constructor(
    readonly id: string,
    private readonly session: Session,
    private readonly context: CityContext,
    private position: GeoPoint,
    private readonly shiftEnd: number,
  ) {}

  get isShiftOver(): boolean {
    return this.now > this.shiftEnd && !this.view?.onDuty && this.view?.route.length === 0;
  }

  /** When the rider will next report something, if nothing changes. */
  get nextAt(): number {
    return this.nextStep()?.at ?? Infinity;
  }

  /** Returns the function that stops following. */
  subscribe(): () => void {
    return this.session.subscribe(FOLLOW_ROUTE, { riderId: this.id }, (view) => this.onUpdate(view));
  }

  onUpdate(view: RouteView): void {
    // A move that the server has ended was ridden to its end, even if the clock has passed that only just now.
    if (this.view?.leg?.kind === "MOVE" && this.trip && view.leg?.leftAt !== this.view.leg.leftAt) {
      this.position = this.trip.to;
    }
    this.view = view;
    this.toCollect = new Map(
      visitOf(view).map(({ orderId }) => [orderId, this.toCollect.get(orderId) ?? this.now]),
    );
    this.trip = tripFor(view, this.trip, this.position);
    this.offDutySince = view.onDuty ? undefined : (this.offDutySince ?? this.now);
  }

  /** Makes every report that has fallen due, each with the time at which it did. */
  async act(now: number): Promise<void> {
    this.now = now;
    for (let count = 0; count < MAX_STEPS_AT_ONCE; count++) {
      const step = this.nextStep();
      if (!step || step.at > now) break;
      await step.take();
    }
    if (this.trip) this.position = positionOn(this.trip, now);
  }

  async sendPosition(evenAtRest: boolean): Promise<void> {
    const { now, position } = this;
    const lastSent = (this.lastSent ??= { at: -Infinity, position });
    const overdue = evenAtRest && now >= lastSent.at + RESTING_POSITION_EVERY;
    if (now < this.silentUntil || (position === lastSent.position && !overdue)) return;
    if (this.view?.leg?.kind === "DROPOFF" && this.context.generated?.incidents.takeIfDue("phoneDies", now)) {
      this.silentUntil = now + DEAD_PHONE_FOR;
    }
    this.lastSent = { at: now, position };
    await this.session.send(REPORT_POSITION, { riderId: this.id, position });
  }

  private nextStep(): Step | undefined {
    const { view, trip, shiftEnd } = this;
    if (!view) return { at: this.now, take: () => this.setOnDuty(true) };
    if (view.leg && trip) return this.now < this.silentUntil ? undefined : this.stepOf(view, view.leg, trip);
    if (view.onDuty)
      return view.route.length > 0 ? undefined : { at: shiftEnd, take: () => this.setOnDuty(false) };
    const backAt = (this.offDutySince ?? Infinity) + BREAK;
    return backAt < shiftEnd && this.now < shiftEnd
      ? { at: backAt, take: () => this.setOnDuty(true) }
      : undefined;
  }

  private stepOf(view: RouteView, leg: LegView, { to, arriveAt }: Trip): Step | undefined {
    const { service, cooking, generated } = this.context;
    const [orderId] = leg.orderIds;
    if (leg.kind === "MOVE") return undefined;
    const step = (at: number, operation: () => [Operation<RouteView>, object]): Step => ({
      at,
      take: () => {
        const [report, variables] = operation();
        this.position = to;
        return this.report(report, { ...variables, at: iso(at) });
      },
    });
    if (!leg.arrived) return step(arriveAt, () => [REPORT_ARRIVED, { orderId, kind: leg.kind }]);
    if (leg.kind === "DROPOFF") {
      const deliverFrom = view.route.find((stop) => stop.orderId === orderId)?.order.deliverFrom;
      const atDoorAt = arriveAt + (service.dropoffMinutes / 2) * MINUTE;
      return step(deliverFrom ? Math.max(atDoorAt, Date.parse(deliverFrom)) : atDoorAt, () =>
        generated?.incidents.takeIfDue("nobodyHome", this.now)
          ? [REPORT_FAILED, { orderId, reason: "Nobody answers the door or the phone." }]
          : [REPORT_DELIVERED, { orderId }],
      );
    }

    const food = visitOf(view).map(({ orderId, order }) => {
      const insideAt = Math.max(arriveAt, Date.parse(order.placedAt)) + (service.pickupMinutes / 2) * MINUTE;
      const askedAt = Math.max(insideAt, this.toCollect.get(orderId)!);
      const unreportedAt = cooking.has(orderId) ? Infinity : askedAt + MAX_FOOD_WAIT;
      return { orderId, at: order.readyAt ? Math.max(askedAt, Date.parse(order.readyAt)) : unreportedAt };
    });
    const soonest = Math.min(...food.map(({ at }) => at));
    const orderIds = food.filter(({ at }) => at === soonest).map((order) => order.orderId);
    return soonest < Infinity ? step(soonest, () => [REPORT_PICKED_UP, { orderIds }]) : undefined;
  }

  private setOnDuty(onDuty: boolean): Promise<void> {
    return this.report(SET_ON_DUTY, {
      onDuty,
      ...(onDuty && { position: this.position, until: iso(this.shiftEnd) }),
    });
  }

  private async report(operation: Operation<RouteView>, variables: object): Promise<void> {
    this.onUpdate(await this.session.send(operation, { riderId: this.id, ...variables }));
  }
}

/** The pickups that the route begins with, at the merchant that the rider is bound for. */
function visitOf({ route, leg }: RouteView): RouteView["route"] {
  const elsewhere = route.findIndex(
    ({ kind, order }) => kind !== "PICKUP" || order.merchantId !== leg?.merchant?.id,
  );
  return route.slice(0, Math.max(0, elsewhere));
}
