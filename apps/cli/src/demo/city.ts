import type { Day, DayRider } from "#simulator";
import { Agenda } from "./agenda.js";
import { Refusal, type Api, type Session } from "./api.js";
import { SimulatedDispatcher } from "./dispatcher.js";
import { createDistrict, onMap, stepInto, type District, type ZoneOutline } from "./district.js";
import { SimulatedKitchen } from "./kitchen.js";
import { ALL_ROUTES } from "./operations.js";
import { SimulatedRider } from "./rider.js";
import type { Surroundings } from "./surroundings.js";
import { dayClock, MINUTE } from "./time.js";

const DISPATCHER_LOOKS_EVERY = 5 * MINUTE;
/** What a visitor can bring about, such as by cancelling an order that a rider is about to collect. */
const TOLERATED = new Set<unknown>([
  "IMPOSSIBLE_TRANSITION",
  "MERCHANT_PAUSED",
  "NOT_FOUND",
  "CONFLICT",
  "OUTSIDE_ZONE",
]);

/** The merchants and riders of one zone. It moves only when told the time, and knows nothing but the public API. */
export class City {
  private readonly kitchens = new Map<string, SimulatedKitchen>();
  private readonly riders = new Set<SimulatedRider>();
  private readonly subscriptions = new Map<SimulatedKitchen | SimulatedRider, () => void>();
  private readonly dispatcher: SimulatedDispatcher;
  private dispatcherLookedAt = -Infinity;
  /** The orders that have been planned and not yet placed. */
  ordersToCome = 0;

  private constructor(
    private readonly api: Api,
    readonly district: District,
    readonly office: Session,
    private readonly around: Surroundings,
  ) {
    this.dispatcher = new SimulatedDispatcher(district.zoneId, office);
  }

  /** Creates the day's zone, merchants and riders. */
  static async found(
    api: Api,
    day: Day,
    outline: ZoneOutline,
    invention?: Surroundings["invention"],
  ): Promise<City> {
    const district = await createDistrict(api, day, outline);
    const around = { agenda: new Agenda(), service: day.service, cooking: new Set<string>(), invention };
    const city = new City(api, district, await stepInto(api, "DISPATCHER"), around);
    for (const [id, merchantId] of district.merchantIds) {
      const session = await stepInto(api, "MERCHANT", { merchantId });
      city.kitchens.set(id, new SimulatedKitchen(merchantId, session, around));
    }
    return city;
  }

  /** Books a day's shifts and orders. Orders of different days need different prefixes for their external ids. */
  plan({ riders, orders }: Day, midnight: number, prefix = ""): void {
    const timeOf = dayClock(midnight);
    for (const rider of riders) {
      this.around.agenda.add(timeOf(rider.shiftStart), (now) =>
        this.beginShift(rider, now, timeOf(rider.shiftEnd)),
      );
    }
    this.ordersToCome += orders.length;
    for (const order of orders) {
      this.around.agenda.add(timeOf(order.placedAt), () => {
        this.ordersToCome--;
        return this.kitchens.get(order.merchant)!.place(order, prefix + order.id, timeOf);
      });
    }
  }

  /** When a merchant or a rider will next report something, if nothing changes. */
  get nextAt(): number {
    return [...this.riders].reduce(
      (soonest, rider) => Math.min(soonest, rider.nextAt),
      this.around.agenda.nextAt,
    );
  }

  /** Whether every order that was planned has been placed, and every order has reached a final state. */
  async isFinished(): Promise<boolean> {
    return this.ordersToCome === 0 && !(await this.dispatcher.hasUnfinishedOrders());
  }

  /** Has everyone do what has fallen due. */
  async act(now: number): Promise<void> {
    for (let task; (task = this.around.agenda.takeDue(now));) await this.tolerate(task(now));
    for (const rider of this.riders) {
      await this.tolerate(rider.act(now));
      if (!rider.hasGoneHome) continue;
      this.riders.delete(rider);
      this.subscriptions.get(rider)?.();
      this.subscriptions.delete(rider);
    }
    if (now < this.dispatcherLookedAt + DISPATCHER_LOOKS_EVERY) return;
    this.dispatcherLookedAt = now;
    await this.tolerate(this.dispatcher.cancelLostOrders(now));
    if (this.around.invention) await this.tolerate(this.dispatcher.dismissOldFailures(now));
  }

  /** Only the generated city's zone watches for stale riders, so only there do riders at rest send positions. */
  async sendPositions(): Promise<void> {
    const evenAtRest = this.around.invention !== undefined;
    await Promise.all([...this.riders].map((rider) => this.tolerate(rider.sendPosition(evenAtRest))));
  }

  /** Gives each merchant and rider who has none a subscription of their own. */
  follow(): void {
    for (const actor of [...this.kitchens.values(), ...this.riders]) {
      if (!this.subscriptions.has(actor)) this.subscriptions.set(actor, actor.follow());
    }
  }

  /** Reads every route in one query, for when the clock will not wait for subscriptions. */
  async readRoutes(): Promise<void> {
    const { riders } = await this.office.send(ALL_ROUTES, { zoneId: this.district.zoneId });
    const views = new Map(riders.map((view) => [view.id, view]));
    for (const rider of this.riders) {
      const view = views.get(rider.id);
      if (view) rider.see(view);
    }
  }

  private async beginShift({ id, at }: DayRider, now: number, shiftEnd: number): Promise<void> {
    if (shiftEnd <= now) return;
    const riderId = this.district.riderIds.get(id)!;
    const session = await stepInto(this.api, "RIDER", { riderId });
    const rider = new SimulatedRider(riderId, session, this.around, onMap(at), shiftEnd);
    await rider.act(now);
    this.riders.add(rider);
  }

  private async tolerate(action: Promise<unknown>): Promise<void> {
    try {
      await action;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!TOLERATED.has(error.code) || process.env.TIFFIN_DEBUG) this.api.warn(error);
    }
  }
}
