import { isBooked } from "../../domain/orders/states.js";
import { homeOf } from "../../domain/riders/own-drivers.js";
import { ordersOfMerchant, type ZoneRows } from "../../domain/rows.js";
import { Hub, type Listener } from "../../platform/notifications/hub.js";
import type { Store } from "../../store/store.js";
import { positionsTopic, zoneTopic } from "../../store/topics.js";
import type { CacheObserver, RowChanges, ZoneCache } from "../../store/zones/zone-cache.js";
import { Board } from "../board/board.js";
import { merchantStatus, riderStatus, setUpKey } from "./change-keys.js";

/** Comes as the zone's clock passes each step, for forecasts and estimates that move on with it. */
export const TIME_STEP = "time step";
const TIME_STEP_MS = 15_000;
/** Comes when the rider who is riding to this order's door has a new position. */
export const approachTopic = (orderId: string) => `approach ${orderId}`;

/** In real time: how often positions are read, and the clock is looked at. */
const TICK_MS = 1_000;
const BOARD_INTERVAL_MS = 250;
/** After waking this many listeners of a queue, the thread turns to whatever requests have come in. */
const LISTENERS_A_TURN = { urgent: 6, others: 1 };

/**
 * Turns a zone's changes into work for just those subscribers whom they concern. Besides the two above, its topics are the
 * ids of the zone and of its riders, merchants and orders.
 */
export class ZoneFeed implements CacheObserver {
  readonly board: Board;
  /** By merchant, and under the zone's id: the revision at which an order that is or was booked last changed. */
  private readonly bookingVersions = new Map<string, number>();
  private firstRevision?: number;
  private readonly hub = new Hub();
  /** The listeners that are yet to be woken. Riders whose orders have changed are the urgent ones. */
  private readonly waiting = { urgent: new Set<Listener>(), others: new Set<Listener>() };
  private isWaking = false;
  private readonly statuses = new Map<string, string>();
  private timeStep = 0;
  private refreshTimer?: NodeJS.Timeout;
  private refreshedAtMs = 0;
  private stopFollowing?: () => void;

  private constructor(
    private readonly store: Store,
    readonly cache: ZoneCache,
  ) {
    this.board = new Board(store, cache, () => this.bookingVersion(cache.zoneId));
  }

  /** The zone's one feed, with its rows up to date. It lasts for as long as the zone's cache. */
  static async of(store: Store, zoneId: string): Promise<ZoneFeed> {
    const cache = store.zoneCaches.of(zoneId);
    const feed = (cache.observer ??= new ZoneFeed(store, cache)) as ZoneFeed;
    const { zone } = await cache.current();
    feed.firstRevision ??= zone.revision;
    return feed;
  }

  get rows(): ZoneRows {
    return this.cache.rows!;
  }

  get isWatched(): boolean {
    return this.hub.topicCount > 0;
  }

  /** Of a merchant or of the zone. It grows when a booked order changes, even from one server to the next. */
  bookingVersion(id: string): number {
    return this.bookingVersions.get(id) ?? this.firstRevision ?? 0;
  }

  /** The zone is followed for as long as anyone listens. */
  listen(topics: readonly string[], listener: Listener): () => void {
    const stop = this.hub.listen(topics, listener);
    this.stopFollowing ??= this.follow();
    return () => {
      stop();
      if (this.isWatched) return;
      this.stopFollowing?.();
      this.stopFollowing = undefined;
    };
  }

  changed({ written, formerOrders, formerZone }: RowChanges): void {
    const { zone } = this.rows;
    for (const order of written.orders.values()) {
      const former = formerOrders.get(order.id);
      const wasBookedOrClosed = !former && order.number <= formerZone.orderCount;
      if (wasBookedOrClosed || (order.closedAt ?? former?.closedAt)) this.board.figures.outdate();
      if (wasBookedOrClosed || isBooked(order)) {
        for (const id of [zone.id, order.merchantId]) this.bookingVersions.set(id, zone.revision);
      }
      this.touch("orders", order.id);
      this.wake(order.riderId, "urgent");
      this.wake(former?.riderId, "urgent");
      this.touch("merchants", order.merchantId);
    }
    for (const id of written.merchants.keys()) {
      this.touch("merchants", id);
      for (const order of ordersOfMerchant(this.rows, id)) {
        this.board.touch("orders", order.id);
        this.wake(order.riderId);
      }
    }
    for (const rider of written.riders.values()) {
      this.touch("riders", rider.id);
      this.wake(homeOf(this.rows, rider)?.id);
      for (const { order, kind } of rider.route) {
        this.touch("orders", order);
        if (kind === "pickup") this.wake(this.rows.orders.get(order)?.merchantId);
      }
    }
    if (setUpKey(zone) !== setUpKey(formerZone)) this.board.touchAll();
    this.wake(zone.id);
    if (this.board.isWatched) this.refreshSoon();
  }

  moved(riderIds: Iterable<string>): void {
    for (const id of riderIds) {
      this.board.touch("positions", id);
      const leg = this.rows.riders.get(id)?.leg;
      if (leg?.kind === "dropoff") this.wake(approachTopic(leg.orders[0]!));
    }
  }

  replaced(): void {
    this.board.reset();
    this.hub.resync();
  }

  private touch(table: "orders" | "riders" | "merchants", id: string): void {
    this.board.touch(table, id);
    this.wake(id);
  }

  private follow(): () => void {
    const { hub, log } = this.store;
    const { zoneId } = this.cache;
    /** What the next tick has to read. */
    let behind: "positions" | "everything" | undefined;
    const fail = (error: unknown) => {
      behind = "everything";
      log.debug({ err: error, zoneId }, "could not read a zone's changes, and will try again");
    };
    const catchUp = () => {
      behind = undefined;
      return this.cache.current().catch(fail);
    };
    const tick = async () => {
      if (behind === "everything") await catchUp();
      else if (behind) {
        behind = undefined;
        await this.cache.readPositions().catch(fail);
      }
      this.refreshSoon();
    };
    const stops = [
      hub.listen([zoneTopic(zoneId)], () => void catchUp()),
      hub.listen([positionsTopic(zoneId)], () => (behind ??= "positions")),
    ];
    const ticker = setInterval(() => void tick(), TICK_MS).unref();
    void catchUp();
    return () => {
      clearInterval(ticker);
      for (const stop of stops) stop();
    };
  }

  private refreshSoon(): void {
    const refresh = () => {
      this.refreshTimer = undefined;
      this.refreshedAtMs = performance.now();
      try {
        this.lookAtClock();
        this.board.update();
      } catch (error) {
        this.store.log.error(
          { err: error, zoneId: this.cache.zoneId },
          "a zone's screens could not be updated",
        );
      }
    };
    this.refreshTimer ??= setTimeout(
      refresh,
      Math.max(0, this.refreshedAtMs + BOARD_INTERVAL_MS - performance.now()),
    ).unref();
  }

  /** Finds, once for all subscribers, what has changed with no write. */
  private lookAtClock(): void {
    const { rows, statuses } = this;
    const now = this.store.clock.now();
    const differs = (id: string, status: string) => statuses.get(id) !== status && statuses.set(id, status);
    for (const [id, rider] of rows.riders)
      if (differs(id, riderStatus(rows, rider, now))) this.touch("riders", id);
    for (const [id, merchant] of rows.merchants)
      if (differs(id, merchantStatus(rows, merchant, now))) this.touch("merchants", id);

    const timeStep = Math.floor(now.getTime() / TIME_STEP_MS);
    if (timeStep !== this.timeStep) {
      this.timeStep = timeStep;
      this.board.touchAll();
      this.wake(TIME_STEP);
    }
  }

  private wake(topic: string | null | undefined, queue: keyof ZoneFeed["waiting"] = "others"): void {
    for (const listener of this.hub.listenersOf(topic ?? "")) this.waiting[queue].add(listener);
    if (!this.isWaking) this.wakeNextTurn();
  }

  private wakeNextTurn(): void {
    const { urgent, others } = this.waiting;
    this.isWaking = urgent.size + others.size > 0;
    if (!this.isWaking) return;
    setImmediate(() => {
      const queue = urgent.size > 0 ? "urgent" : "others";
      let room = LISTENERS_A_TURN[queue];
      for (const listener of this.waiting[queue]) {
        if (room-- === 0) break;
        urgent.delete(listener);
        others.delete(listener);
        listener({ everything: false });
      }
      this.wakeNextTurn();
    });
  }
}
