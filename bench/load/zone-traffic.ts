import { randomUUID } from "node:crypto";
import { near, newOrder, type LoadZone, type Member } from "./load-zone.js";
import type { Stop } from "./documents.js";
import type { Routes } from "./routes.js";
import type { RequestScheduler } from "./request-scheduler.js";

export const POSITION_MS = 5_000;
const MINUTE_MS = 60_000;
const TAP_GAP_MS = 500;
const DELAYED_SHARE = 0.25;
/** A delay puts the food this far beyond its planned pickup, so that the route has to change. */
const DELAY_MINUTES = 10;
export const CARRIED_SHARE = 1 / 3;
/** Visits are offered this much more often than orders come, and skipped when not needed, to make up for any refused. */
const HEADROOM = 1.25;

export interface Delay {
  dueAt: number;
  /** Until a rider was sent the changed route. Infinity if none was. */
  ms: number;
}

/**
 * One zone's customers, kitchens and riders. Riders act on the routes that they have been sent, but as soon as the
 * order rate asks, which is sooner than they could ride there.
 */
export class ZoneTraffic {
  readonly delays: Delay[] = [];
  /** Riders and orders that are in the middle of something. Orders stay here once delivered. */
  private readonly busy = new Set<string>();
  private readonly collected = new Set<string>();
  private surplus = 0;
  private carried = 0;

  constructor(
    private readonly loadZone: LoadZone,
    private readonly routes: Routes,
    private readonly scheduler: RequestScheduler,
  ) {}

  begin(at: number): void {
    const { random, riders, size } = this.loadZone;
    const every = (ms: number, act: (dueAt: number) => Promise<unknown>) =>
      this.scheduler.every(ms, at + random.between(0, ms), act);
    const orderMs = 1000 / size.ordersPerSecond;
    this.carried = riders.flatMap(({ id }) => inBag(this.routes.of(id))).length;

    for (const rider of riders) every(POSITION_MS, (dueAt) => this.reportPosition(dueAt, rider));
    every(orderMs, (dueAt) => this.place(dueAt));
    every(orderMs / DELAYED_SHARE, (dueAt) => this.delay(dueAt));
    every(orderMs / HEADROOM, (dueAt) => this.collect(dueAt));
    every(orderMs / HEADROOM, (dueAt) => this.deliver(dueAt));
  }

  private reportPosition(dueAt: number, { id, key, at }: Member): Promise<unknown> {
    const position = near(at, 0.0003, this.loadZone.random);
    return this.scheduler.send(dueAt, "reportPosition", key, { riderId: id, position });
  }

  private async place(dueAt: number): Promise<void> {
    const { random, kitchens, orderingKey } = this.loadZone;
    const kitchen = random.pick(kitchens);
    const input = newOrder(kitchen, random);
    const orderId = await this.scheduler.send(dueAt, "placeOrder", orderingKey, {
      input,
      requestId: randomUUID(),
    });
    if (!orderId) return;
    this.surplus++;
    this.busy.add(orderId);
    await this.scheduler.tap(Date.now() + TAP_GAP_MS, "reportPreparing", kitchen.key, { orderId });
    this.busy.delete(orderId);
  }

  private async delay(dueAt: number): Promise<void> {
    const [, stop] =
      this.choose((route) => route.find((one) => isCooking(one) && !this.collected.has(one.order.id))) ?? [];
    if (!stop) return;
    const orderId = stop.order.id;
    const [readyAt, doneAt] = [readyTime(stop), Date.parse(stop.doneAt)];
    const minutes = Math.min(240, Math.ceil(Math.max(0, doneAt - readyAt) / MINUTE_MS) + DELAY_MINUTES);
    const clearly = (DELAY_MINUTES / 2) * MINUTE_MS;

    this.busy.add(orderId);
    const arrival = this.routes.nextPickup(
      orderId,
      (pickup) =>
        isCooking(pickup) &&
        readyTime(pickup) > readyAt + clearly &&
        Date.parse(pickup.doneAt) > doneAt + clearly,
    );
    await this.scheduler.tap(dueAt, "delayOrder", this.kitchenKey(stop), { orderId, minutes });
    this.delays.push({ dueAt, ms: (await arrival) - dueAt });
    this.busy.delete(orderId);
  }

  private async collect(dueAt: number): Promise<void> {
    if (this.carried > this.loadZone.size.orders * CARRIED_SHARE) return;
    const [rider, stop] =
      this.choose(([next]) =>
        next?.kind === "PICKUP" && !this.collected.has(next.order.id) ? next : undefined,
      ) ?? [];
    if (!rider || !stop) return;
    const orderId = stop.order.id;
    this.carried++;
    this.busy.add(orderId);
    const [, isPickedUp] = await Promise.all([
      this.scheduler.tap(dueAt, "reportReady", this.kitchenKey(stop), { orderId }),
      this.visit(dueAt + TAP_GAP_MS, rider, stop),
    ]);
    this.busy.delete(orderId);
    if (isPickedUp) this.collected.add(orderId);
    else this.carried--;
  }

  private async deliver(dueAt: number): Promise<void> {
    if (this.surplus <= 0) return;
    const [rider, stop] = this.choose((route) => inBag(route)[0]) ?? [];
    if (!rider || !stop) return;
    this.surplus--;
    this.busy.add(stop.order.id);
    if (await this.visit(dueAt, rider, stop)) return void this.carried--;
    this.surplus++;
    this.busy.delete(stop.order.id);
  }

  /** The rider arrives at a stop and then finishes it. Says whether that was accepted. */
  private async visit(dueAt: number, rider: Member, { kind, order, at }: Stop): Promise<boolean> {
    const tap = (
      time: number,
      mutation: "reportArrived" | "reportPickedUp" | "reportDelivered",
      rest: object,
    ) => this.scheduler.tap(time, mutation, rider.key, { riderId: rider.id, ...rest });
    this.busy.add(rider.id);
    rider.at = at;
    const [, done] = await Promise.all([
      tap(dueAt, "reportArrived", { orderId: order.id, stop: kind }),
      kind === "PICKUP"
        ? tap(dueAt + TAP_GAP_MS, "reportPickedUp", { orderIds: [order.id] })
        : tap(dueAt + TAP_GAP_MS, "reportDelivered", { orderId: order.id }),
    ]);
    this.busy.delete(rider.id);
    return done !== undefined;
  }

  /** A free rider, at random, in whose route `find` finds the stop of a free order. */
  private choose(find: (route: Stop[]) => Stop | undefined): [Member, Stop] | undefined {
    const { riders, random } = this.loadZone;
    for (const rider of random.shuffle([...riders])) {
      const stop = this.busy.has(rider.id) ? undefined : find(this.routes.of(rider.id));
      if (stop && !this.busy.has(stop.order.id)) return [rider, stop];
    }
    return undefined;
  }

  private kitchenKey({ order }: Stop): string {
    return this.loadZone.kitchens.find(({ id }) => id === order.merchant.id)!.key;
  }
}

const readyTime = ({ order }: Stop) => Date.parse(order.readyEstimate!.median);

function isCooking({ kind, order }: Stop): boolean {
  return kind === "PICKUP" && order.kitchenState !== "READY" && order.readyEstimate !== null;
}

function inBag(route: Stop[]): Stop[] {
  return route.filter(
    ({ order }) => !route.some((stop) => stop.kind === "PICKUP" && stop.order.id === order.id),
  );
}
