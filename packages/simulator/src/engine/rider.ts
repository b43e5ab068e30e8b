import {
  directRiders,
  steadyDirection,
  type DirectedStop,
  type Direction,
  type Leg,
  type OrderState,
  type RiderState,
} from "#dispatch";
import { TIME_TOLERANCE, type Point } from "#model";
import type { DayRider } from "../day.js";
import type { Visit } from "../outcome.js";
import type { EventQueue } from "./event-queue.js";
import type { World } from "./world.js";
import type { SimulatedZone } from "./zone.js";

/** A leg as it really goes. The planner's `Leg` holds what it expects, and what the rider has reported. */
interface Trip {
  to: Point;
  leftAt: number;
  arriveAt: number;
  /** The orders that the rider had come for, on arriving. */
  expected: string[];
  collected: OrderState[];
}

/** A rider who does as directed, and takes as long as the world says. */
export class SimulatedRider {
  /** What the planner knows of the rider. */
  readonly state: Omit<RiderState, "route"> & { route: DirectedStop[] };
  readonly visits: Visit[] = [];
  private trip: Trip | undefined;
  /** When the rider can really set off again, which the planner can only estimate. */
  private freeAt: number;
  private wakeAt: number | undefined;
  private collectAt: number | undefined;

  constructor(
    readonly profile: DayRider,
    private readonly zone: SimulatedZone,
    private readonly world: World,
    private readonly events: EventQueue,
  ) {
    const { id, at, vehicle, capacity, metersPerMinute, shiftStart, shiftEnd, tags } = profile;
    const { returnsTo } = zone;
    this.state = {
      id,
      at,
      freeAt: shiftStart,
      capacity,
      metersPerMinute,
      profile: vehicle,
      shiftEnd,
      tags,
      returnsTo,
      route: [],
    };
    this.freeAt = shiftStart;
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
    const { now } = this.events;
    // The arrival comes later in this same instant, and asks again from the right place.
    if (leg && leg.kind !== "move" && !leg.arrived && this.trip!.arriveAt <= now) return;
    this.follow(directRiders(this.zone.riderState(now, this))[0]!);
  }

  follow(direction: Direction): void {
    const { state } = this;
    const told = { ...state, wakeAt: this.wakeAt };
    const { route, leg, freeAt, wakeAt } = steadyDirection(direction, told, this.events.now);
    const before = state.leg;
    state.route = route;
    state.leg = leg;
    state.freeAt = freeAt;
    this.zone.tell(route, this.events.now);
    const sameLeg = before && leg && before.kind === leg.kind && before.leftAt === leg.leftAt;
    if (before && !sameLeg) this.leave(before);
    if (leg && !sameLeg) this.setOff(leg);

    if (wakeAt !== undefined && wakeAt !== this.wakeAt) {
      this.events.add(wakeAt, leg?.kind === "move" ? "rider" : "wake", () => {
        if (this.wakeAt !== wakeAt) return;
        this.wakeAt = undefined;
        this.updateDirection();
      });
    }
    this.wakeAt = wakeAt;
    if (leg?.kind === "pickup" && leg.arrived) this.schedulePickup(leg);
  }

  /** Where planning takes the rider to be. Nobody reports the end of a move, so it is taken to end on time. */
  get position(): Point {
    const { leg, at } = this.state;
    return leg?.kind === "move" && this.events.now >= leg.arriveAt ? this.trip!.to : at;
  }

  private setOff(leg: Leg): void {
    const { zone, state } = this;
    const order = leg.kind === "dropoff" ? leg.orders[0] : undefined;
    const to = order === undefined ? zone.merchants.get(leg.merchant!)!.at : zone.open.get(order)!.to;
    const leftAt = Math.max(leg.leftAt, this.freeAt);
    const arriveAt = leftAt + this.world.ride(this.profile, state.at, to, leftAt, order).minutes;
    const trip = (this.trip = { to, leftAt, arriveAt, expected: [], collected: [] });
    this.freeAt = arriveAt;
    if (leg.kind !== "move") this.events.add(arriveAt, "rider", () => this.arrive(trip));
  }

  private arrive(trip: Trip): void {
    if (trip !== this.trip) return;
    const { state, zone, events } = this;
    const leg = state.leg!;
    zone.learning.learnRide(this.profile, state.at, trip.to, leg.leftAt, events.now);
    state.leg = { ...leg, arriveAt: events.now, arrived: true };
    state.at = trip.to;
    trip.expected = leg.orders;
    if (leg.kind === "dropoff") {
      const { id, deliverFrom = -Infinity } = zone.open.get(leg.orders[0]!)!;
      const atDoor = events.now + this.world.doorMinutes(id) / 2;
      events.add(Math.max(atDoor, deliverFrom), "rider", () => this.deliver(id, trip));
    }
    this.updateDirection();
  }

  private deliver(order: string, { leftAt, arriveAt }: Trip): void {
    const { now } = this.events;
    this.zone.deliver(order, arriveAt, now);
    this.visits.push({ rider: this.state.id, kind: "dropoff", orders: [order], leftAt, doneAt: now });
    this.state.leg = this.trip = undefined;
    this.state.freeAt = now + this.zone.serviceAt(now).dropoffMinutes / 2;
    this.freeAt = now + this.world.doorMinutes(order) / 2;
    this.updateDirection();
  }

  private schedulePickup(leg: Leg): void {
    const soonest = Math.min(...this.toCollect(leg).map((order) => this.collectableAt(order, leg)));
    if (soonest === Infinity || soonest === this.collectAt) return;
    this.collectAt = soonest;
    this.events.add(soonest, "rider", () => this.collect());
  }

  private collect(): void {
    const { id, leg } = this.state;
    const { now } = this.events;
    this.collectAt = undefined;
    if (leg?.kind !== "pickup" || !leg.arrived) return;
    const onShift = now <= this.profile.shiftEnd + TIME_TOLERANCE;
    const ready = onShift ? this.toCollect(leg).filter((order) => this.collectableAt(order, leg) <= now) : [];
    if (onShift && ready.length === 0) return this.schedulePickup(leg);
    const { expected, collected } = this.trip!;
    this.zone.pickUp(ready, id, { arrivedAt: leg.arriveAt, expected }, now);
    collected.push(...ready);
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

  private collectableAt({ id, placedAt }: OrderState, { arriveAt }: Leg): number {
    const atCounter = Math.max(arriveAt, placedAt) + this.zone.settings.service.pickupMinutes / 2;
    return Math.max(this.world.orders.get(id)!.readyAt, atCounter);
  }

  /** Records a ride to a merchant once the planner is done with it. A ride that was called off is still ridden to its end. */
  private leave({ merchant }: Leg): void {
    const { id: rider } = this.state;
    const { to, leftAt, arriveAt, collected } = this.trip!;
    this.state.at = to;
    this.trip = undefined;
    const firstPlacedAt = Math.min(...collected.map((order) => order.placedAt));
    // Unless the rider leaves with an order that they could have set out for, the ride counts as a move.
    if (firstPlacedAt > leftAt) this.visits.push({ rider, kind: "move", merchant, leftAt, doneAt: arriveAt });
    if (collected.length === 0) return;
    this.visits.push({
      rider,
      kind: "pickup",
      merchant,
      orders: collected.map((order) => order.id),
      leftAt: firstPlacedAt > leftAt ? Math.max(arriveAt, firstPlacedAt) : leftAt,
      doneAt: Math.min(this.events.now, this.profile.shiftEnd),
    });
  }
}
