import type { Services } from "../core/context.js";
import { Hub, type Listener } from "../live/hub.js";
import { readZone } from "./read.js";
import { linkRows } from "./related.js";
import { mergeRows, type ZoneRows } from "./rows.js";
import { positionsTopic, zoneTopic } from "./topics.js";

/** Besides these two, a mirror's topics are the ids of its riders, merchants and orders. */
export const ANY_CHANGE = "any change";
/** Comes every second, for whatever changes with time or with riders' positions. */
export const TICK = "tick";

const TICK_MS = 1_000;
/** Screens that show many rows hear this much later than riders, so that their work never holds up a route. */
const CROWD_DELAY_MS = 100;
/** Rows outlast their last reader by this long, which spares the next stage or query a full read. */
const LINGER_MS = 120_000;

/**
 * One process's copy of a zone's live rows, shared by its subscribers, queries and stages. However many watch,
 * a change costs one read of the rows that it wrote. It holds only what has been committed.
 */
export class ZoneMirror extends Hub {
  /** Raised whenever an order ends or is reopened. */
  endings = 0;
  /** Raised whenever the rows may have changed. */
  reads = 0;
  private rows?: ZoneRows;
  private lastRead: Promise<unknown> = Promise.resolve();
  private nextRead?: Promise<ZoneRows>;
  private wantsPositions = false;
  private isBehind = false;
  private readonly crowd = new Set<string>();
  private crowdTimer?: NodeJS.Timeout;
  private stopFollowing?: () => void;
  private readonly expiry = setTimeout(() => this.expire(), LINGER_MS).unref();

  constructor(
    private readonly services: Pick<Services, "db" | "hub" | "log">,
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
      this.deliver(TICK, []);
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
    const { rows, wantsPositions: positions } = this;
    this.wantsPositions = this.isBehind = false;
    const newer = await readZone(
      this.services.db,
      this.zoneId,
      rows ? { since: rows.zone.revision, positions } : "live",
    );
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

  /** Listeners read on a later turn, by which time the rows have been merged. */
  private announce(rows: ZoneRows, newer: ZoneRows): void {
    const { crowd } = this;
    for (const id of newer.merchants.keys()) crowd.add(id);
    for (const rider of newer.riders.values()) {
      this.deliver(rider.id, []);
      for (const { order, kind } of rider.route) {
        crowd.add(order);
        if (kind === "pickup") crowd.add(rows.orders.get(order)?.merchantId ?? order);
      }
    }
    for (const order of newer.orders.values()) {
      if (order.closedAt ?? rows.orders.get(order.id)?.closedAt) this.endings++;
      if (order.riderId) this.deliver(order.riderId, []);
      crowd.add(order.id).add(order.merchantId);
    }
    this.crowdTimer ??= setTimeout(() => {
      this.crowdTimer = undefined;
      for (const topic of [...crowd, ANY_CHANGE]) this.deliver(topic, []);
      crowd.clear();
    }, CROWD_DELAY_MS).unref();
  }
}

const mirrors = new WeakMap<Services["db"], Map<string, ZoneMirror>>();

export function mirrorOf({ db, hub, log }: Services, zoneId: string): ZoneMirror {
  const zones = mirrors.get(db) ?? new Map<string, ZoneMirror>();
  const mirror = zones.get(zoneId) ?? new ZoneMirror({ db, hub, log }, zoneId, () => zones.delete(zoneId));
  mirrors.set(db, zones.set(zoneId, mirror));
  return mirror;
}
