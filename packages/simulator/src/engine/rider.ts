import { directRiders, type Direction, type Leg, type OrderState, type RiderState } from "#dispatch";
import { TIME_TOLERANCE } from "#model";
import type { DayRider } from "../day.js";
import type { Visit } from "../outcome.js";
import type { EventQueue } from "./event-queue.js";
import type { SimulatedZone } from "./zone.js";

/** A rider who does exactly as directed, and takes exactly as long as the timing rule says. */
export class SimulatedRider {
  readonly state: RiderState;
  readonly visits: Visit[] = [];
  /** The orders taken in the visit under way. */
  private collected: OrderState[] = [];
  private wakeAt: number | undefined;

  constructor(
    readonly profile: DayRider,
    private readonly zone: SimulatedZone,
    private readonly events: EventQueue,
  ) {
    const { id, at, capacity, metersPerMinute, shiftStart, shiftEnd, tags } = profile;
    this.state = { id, at, freeAt: shiftStart, capacity, metersPerMinute, shiftEnd, tags, route: [] };
  }

  get isWorking(): boolean {
    const { now } = this.events;
    const { shiftStart, shiftEnd } = this.profile;
    return (
      now >= shiftStart && (now <= shiftEnd || this.state.route.length > 0 || this.state.leg !== undefined)
    );
  }

  /** Gets new directions, after an action or a report. */
  updateDirection(): void {
    const { leg } = this.state;
    // The arrival comes later in this same instant, and asks again from the right place.
    if (leg && !leg.arrived && leg.arriveAt <= this.events.now) return;
    this.follow(directRiders(this.zone.riderState(this.events.now, this.state))[0]!);
  }

  follow({ route, leg, freeAt, wakeAt }: Direction): void {
    const before = this.state.leg;
    Object.assign(this.state, { route, leg, freeAt });
    const sameLeg = before && leg && before.kind === leg.kind && before.leftAt === leg.leftAt;
    if (before && !sameLeg) this.leave(before);
    if (leg && !sameLeg) this.events.add(leg.arriveAt, "rider", () => this.arrive());

    if (wakeAt !== undefined && wakeAt !== this.wakeAt) {
      this.events.add(wakeAt, "wake", () => {
        if (this.wakeAt !== wakeAt) return;
        this.wakeAt = undefined;
        this.updateDirection();
      });
    }
    this.wakeAt = wakeAt;
    if (leg?.kind === "pickup" && leg.arrived) this.schedulePickup(leg);
  }

  private arrive(): void {
    const { state, zone, events } = this;
    const leg = state.leg!;
    state.leg = { ...leg, arriveAt: events.now, arrived: true };
    if (leg.kind === "dropoff") {
      const { to, deliverFrom = -Infinity } = zone.open.get(leg.orders[0]!)!;
      state.at = to;
      const atDoor = events.now + zone.settings.service.dropoffMinutes / 2;
      events.add(Math.max(atDoor, deliverFrom), "rider", () => this.deliver(leg));
    } else {
      state.at = zone.merchants.get(leg.merchant!)!.at;
    }
    this.updateDirection();
  }

  private deliver({ orders, leftAt }: Leg): void {
    const { now } = this.events;
    this.zone.deliver(orders[0]!, now);
    this.visits.push({ rider: this.state.id, kind: "dropoff", orders, leftAt, doneAt: now });
    this.state.leg = undefined;
    this.state.freeAt = now + this.zone.settings.service.dropoffMinutes / 2;
    this.updateDirection();
  }

  private schedulePickup(leg: Leg): void {
    const soonest = Math.min(...this.toCollect(leg).map((order) => this.collectableAt(order, leg)));
    if (soonest < Infinity) this.events.add(soonest, "rider", () => this.collect());
  }

  private collect(): void {
    const { id, leg } = this.state;
    const { now } = this.events;
    if (leg?.kind !== "pickup" || !leg.arrived) return;
    if (now <= this.profile.shiftEnd + TIME_TOLERANCE) {
      const ready = this.toCollect(leg).filter((order) => this.collectableAt(order, leg) <= now);
      if (ready.length === 0) return;
      for (const order of ready) this.zone.pickUp(order, id, leg.arriveAt, now);
      this.collected.push(...ready);
    }
    this.updateDirection();
  }

  /** The orders that the route begins by picking up at this merchant. */
  private toCollect({ merchant }: Leg): OrderState[] {
    const orders: OrderState[] = [];
    for (const stop of this.state.route) {
      const order = this.zone.open.get(stop.order)!;
      if (stop.kind !== "pickup" || order.merchant !== merchant) break;
      orders.push(order);
    }
    return orders;
  }

  private collectableAt({ readyAt = Infinity, placedAt }: OrderState, { arriveAt }: Leg): number {
    return Math.max(readyAt, Math.max(arriveAt, placedAt) + this.zone.settings.service.pickupMinutes / 2);
  }

  /** Records a ride to a merchant once the rider is done there. */
  private leave({ merchant, leftAt, arriveAt }: Leg): void {
    const { id: rider } = this.state;
    const orders = this.collected.splice(0);
    const firstPlacedAt = Math.min(...orders.map((order) => order.placedAt));
    // Unless the rider leaves with an order that they could have set out for, the ride counts as a move.
    if (firstPlacedAt > leftAt) this.visits.push({ rider, kind: "move", merchant, leftAt, doneAt: arriveAt });
    if (orders.length === 0) return;
    this.visits.push({
      rider,
      kind: "pickup",
      merchant,
      orders: orders.map((order) => order.id),
      leftAt: firstPlacedAt > leftAt ? Math.max(arriveAt, firstPlacedAt) : leftAt,
      doneAt: Math.min(this.events.now, this.profile.shiftEnd),
    });
  }
}
