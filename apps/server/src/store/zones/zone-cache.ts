import { isBooked } from "../../domain/orders/states.js";
import { mergeRows, type ZoneRows } from "../../domain/rows.js";
import { Hub, type Listener } from "../../platform/notifications/hub.js";
import type { Platform } from "../../platform/platform.js";
import { linkRows } from "../relations.js";
import { readZone, type ZoneSource } from "./read-zone.js";
import { positionsTopic, zoneTopic } from "./topics.js";

/** Besides these two, a cache's topics are the ids of its riders, merchants and orders. */
export const ANY_CHANGE = "any change";
/** Comes every second, for whatever changes with time or with riders' positions. */
export const TICK = "tick";

const TICK_MS = 1_000;
/** Boards and kitchens are notified this much later than riders, so that their work never delays a route. */
const BATCH_DELAY_MS = 100;
/** Rows are kept this long after their last reader, which saves the next stage or query a full read. */
const IDLE_EXPIRY_MS = 120_000;

/**
 * One process's copy of a zone's live rows, shared by its subscribers, queries and stages. However many watch,
 * a change costs one read of the rows that it wrote. It holds only what has been committed.
 */
export class ZoneCache extends Hub {
  /** Raised whenever an order ends or is reopened. */
  closedOrderVersion = 0;
  /** Raised whenever the rows may have changed. */
  reads = 0;
  /** By merchant, and under the zone's id: the revision at which an order that is or was booked last changed. */
  readonly bookingVersions = new Map<string, number>();
  private rows?: ZoneRows;
  private lastRead: Promise<unknown> = Promise.resolve();
  private nextRead?: Promise<ZoneRows>;
  private wantsPositions = false;
  private isBehind = false;
  private readonly batchedTopics = new Set<string>();
  private batchTimer?: NodeJS.Timeout;
  private stopFollowing?: () => void;
  private readonly expiry = setTimeout(() => this.expire(), IDLE_EXPIRY_MS).unref();

  constructor(
    private readonly services: Pick<Platform, "hub" | "log"> & ZoneSource,
    readonly zoneId: string,
    private readonly forget: () => void,
  ) {
    super();
  }

  /** The rows with everything that was committed before this call. They change in place as more comes in. */
  current(): Promise<ZoneRows> {
    this.wantsPositions = true;
    this.expiry.refresh();
    return this.catchUp();
  }

  /** For a listener: the rows as they stand, or the current ones when it is starting or may have missed a change. */
  async rowsFor({ everything }: { everything: boolean }): Promise<ZoneRows> {
    return everything || !this.rows ? this.current() : this.rows;
  }

  override listen(topics: readonly string[], listener: Listener): () => void {
    const stop = super.listen(topics, listener);
    this.stopFollowing ??= this.follow();
    return () => {
      stop();
      if (this.topicCount > 0) return;
      this.stopFollowing?.();
      this.stopFollowing = undefined;
      this.expiry.refresh();
    };
  }

  private expire(): void {
    if (this.stopFollowing) return;
    this.rows = undefined;
    this.forget();
  }

  private follow(): () => void {
    const { hub, log } = this.services;
    const catchUp = () =>
      this.catchUp().catch((error) => {
        this.isBehind = true;
        log.debug({ err: error, zoneId: this.zoneId }, "could not read a zone's changes, and will try again");
      });
    const tick = async () => {
      if (this.isBehind || this.wantsPositions) await catchUp();
      this.deliver(TICK);
    };
    const stops = [
      hub.listen([zoneTopic(this.zoneId)], () => void catchUp()),
      hub.listen([positionsTopic(this.zoneId)], () => (this.wantsPositions = true)),
    ];
    const ticker = setInterval(() => void tick(), TICK_MS).unref();
    return () => {
      clearInterval(ticker);
      for (const stop of stops) stop();
    };
  }

  /** Reads run one at a time, and all who ask during one share the next. */
  private catchUp(): Promise<ZoneRows> {
    if (!this.nextRead) {
      this.nextRead = this.lastRead.then(() => {
        this.nextRead = undefined;
        return this.read();
      });
      this.lastRead = this.nextRead.catch(() => (this.wantsPositions = true));
    }
    return this.nextRead;
  }

  private async read(): Promise<ZoneRows> {
    const { rows } = this;
    this.wantsPositions = this.isBehind = false;
    const newer = await readZone(this.services, this.zoneId, rows ? { since: rows } : "live");
    this.reads++;
    if (!rows) {
      linkRows(newer);
      return (this.rows = newer);
    }
    if (newer.zone.revision < rows.zone.revision) {
      // The database has been restored from a backup.
      this.rows = undefined;
      this.resync();
      return this.read();
    }
    if (newer.zone.revision === rows.zone.revision) newer.zone = rows.zone;
    else this.announce(rows, newer);
    mergeRows(rows, newer);
    linkRows(newer, rows);
    for (const order of newer.orders.values()) if (!order.live) rows.orders.delete(order.id);
    return rows;
  }

  /** Listeners read on a later tick, by which time the rows have been merged. */
  private announce(rows: ZoneRows, newer: ZoneRows): void {
    const { batchedTopics } = this;
    for (const id of newer.merchants.keys()) batchedTopics.add(id);
    for (const rider of newer.riders.values()) {
      this.deliver(rider.id);
      for (const { order, kind } of rider.route) {
        batchedTopics.add(order);
        if (kind === "pickup") batchedTopics.add(rows.orders.get(order)?.merchantId ?? order);
      }
    }
    for (const order of newer.orders.values()) {
      if (order.closedAt ?? rows.orders.get(order.id)?.closedAt) this.closedOrderVersion++;
      const isNew = order.number > rows.zone.orderCount;
      if (isBooked(order) || !(isNew || rows.orders.has(order.id))) {
        for (const id of [this.zoneId, order.merchantId]) this.bookingVersions.set(id, newer.zone.revision);
      }
      if (order.riderId) this.deliver(order.riderId);
      batchedTopics.add(order.id).add(order.merchantId);
    }
    this.batchTimer ??= setTimeout(() => {
      this.batchTimer = undefined;
      for (const topic of [...batchedTopics, ANY_CHANGE]) this.deliver(topic);
      batchedTopics.clear();
    }, BATCH_DELAY_MS).unref();
  }
}

export class ZoneCaches {
  private readonly caches = new Map<string, ZoneCache>();

  constructor(private readonly platform: Pick<Platform, "hub" | "log"> & ZoneSource) {}

  of(zoneId: string): ZoneCache {
    const cache =
      this.caches.get(zoneId) ?? new ZoneCache(this.platform, zoneId, () => this.caches.delete(zoneId));
    this.caches.set(zoneId, cache);
    return cache;
  }
}
