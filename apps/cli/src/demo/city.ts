import type { Day, DayRider } from "#simulator";
import { TaskQueue } from "./task-queue.js";
import { RequestError, type Api, type Session } from "./api.js";
import { SimulatedDispatcher } from "./dispatcher.js";
import { createZone, requireGeoPoint, sessionAs, type ZoneIds, type ZoneOptions } from "./create-zone.js";
import { SimulatedKitchen } from "./kitchen.js";
import { ALL_ROUTES } from "./operations.js";
import { SimulatedRider } from "./rider.js";
import type { CityContext } from "./city-context.js";
import { dayClock, MINUTE } from "./time.js";

const DISPATCHER_INTERVAL = 5 * MINUTE;
/** Errors that a visitor can cause, such as by cancelling an order that a rider is about to collect. */
const EXPECTED_ERRORS = new Set<unknown>([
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
  private dispatcherRanAt = -Infinity;
  /** The orders that have been planned and not yet placed. */
  unplacedOrders = 0;

  private constructor(
    private readonly api: Api,
    readonly ids: ZoneIds,
    readonly dispatcherSession: Session,
    private readonly context: CityContext,
  ) {
    this.dispatcher = new SimulatedDispatcher(ids.zoneId, dispatcherSession);
  }

  /** Creates the day's zone, merchants and riders. */
  static async create(
    api: Api,
    day: Day,
    zoneOptions: ZoneOptions,
    generated?: CityContext["generated"],
  ): Promise<City> {
    const ids = await createZone(api, day, zoneOptions);
    const context = { tasks: new TaskQueue(), service: day.service, cooking: new Set<string>(), generated };
    const city = new City(api, ids, await sessionAs(api, "DISPATCHER"), context);
    for (const [id, merchantId] of ids.merchantIds) {
      const session = await sessionAs(api, "MERCHANT", { merchantId });
      city.kitchens.set(id, new SimulatedKitchen(merchantId, session, context));
    }
    return city;
  }

  /** Schedules a day's shifts and orders. Orders of different days need different prefixes for their external ids. */
  plan({ riders, orders }: Day, midnight: number, prefix = ""): void {
    const timeOf = dayClock(midnight);
    for (const rider of riders) {
      this.context.tasks.add(timeOf(rider.shiftStart), (now) =>
        this.beginShift(rider, now, timeOf(rider.shiftEnd)),
      );
    }
    this.unplacedOrders += orders.length;
    for (const order of orders) {
      this.context.tasks.add(timeOf(order.placedAt), () => {
        this.unplacedOrders--;
        return this.kitchens.get(order.merchant)!.place(order, prefix + order.id, timeOf);
      });
    }
  }

  /** When a merchant or a rider will next report something, if nothing changes. */
  get nextAt(): number {
    return [...this.riders].reduce(
      (soonest, rider) => Math.min(soonest, rider.nextAt),
      this.context.tasks.nextAt,
    );
  }

  /** Whether every order that was planned has been placed, and every order on the board has reached a final state. */
  async isFinished(): Promise<boolean> {
    return this.unplacedOrders === 0 && !(await this.dispatcher.hasUnfinishedOrders());
  }

  /** Runs every action that is due. */
  async act(now: number): Promise<void> {
    for (let task; (task = this.context.tasks.takeDue(now));) await this.ignoreExpectedErrors(task(now));
    for (const rider of this.riders) {
      await this.ignoreExpectedErrors(rider.act(now));
      if (!rider.isShiftOver) continue;
      this.riders.delete(rider);
      this.subscriptions.get(rider)?.();
      this.subscriptions.delete(rider);
    }
    if (now < this.dispatcherRanAt + DISPATCHER_INTERVAL) return;
    this.dispatcherRanAt = now;
    await this.ignoreExpectedErrors(this.dispatcher.cancelStuckOrders(now));
    if (this.context.generated) await this.ignoreExpectedErrors(this.dispatcher.dismissOldFailures(now));
  }

  /** Only the generated city's zone watches for stale riders, so only there do riders at rest send positions. */
  async sendPositions(): Promise<void> {
    const evenAtRest = this.context.generated !== undefined;
    await Promise.all(
      [...this.riders].map((rider) => this.ignoreExpectedErrors(rider.sendPosition(evenAtRest))),
    );
  }

  /** Gives each merchant and rider who has none a subscription of their own. */
  subscribe(): void {
    for (const actor of [...this.kitchens.values(), ...this.riders]) {
      if (!this.subscriptions.has(actor)) this.subscriptions.set(actor, actor.subscribe());
    }
  }

  /** Reads every route in one query, for when the clock moves faster than subscriptions deliver. */
  async readRoutes(): Promise<void> {
    const { riders } = await this.dispatcherSession.send(ALL_ROUTES, { zoneId: this.ids.zoneId });
    const views = new Map(riders.map((view) => [view.id, view]));
    for (const rider of this.riders) {
      const view = views.get(rider.id);
      if (view) rider.onUpdate(view);
    }
  }

  private async beginShift({ id, at }: DayRider, now: number, shiftEnd: number): Promise<void> {
    if (shiftEnd <= now) return;
    const riderId = this.ids.riderIds.get(id)!;
    const session = await sessionAs(this.api, "RIDER", { riderId });
    const rider = new SimulatedRider(riderId, session, this.context, requireGeoPoint(at), shiftEnd);
    await rider.act(now);
    this.riders.add(rider);
  }

  private async ignoreExpectedErrors(action: Promise<unknown>): Promise<void> {
    try {
      await action;
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      if (!EXPECTED_ERRORS.has(error.code) || process.env.TIFFIN_DEBUG) this.api.warn(error);
    }
  }
}
