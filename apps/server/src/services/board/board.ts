import { byId } from "#model";
import { findAlerts, subjectOf } from "../../domain/alerts/find-alerts.js";
import { overloadOf } from "../../domain/alerts/overload.js";
import { estimatedPosition } from "../../domain/riders/estimate.js";
import { riderLocation } from "../../domain/riders/location.js";
import { inZone, type ZoneRows } from "../../domain/rows.js";
import { countBooked } from "../../store/orders/booked.js";
import type { Store } from "../../store/store.js";
import type { ZoneCache } from "../../store/zones/zone-cache.js";
import { merchantKey, orderKey, riderKey, zoneKey } from "../live/change-keys.js";
import { Figures, type ShiftFigures } from "./figures.js";
import type { BoardUpdate } from "./update.js";

/** A rider whose position is only estimated is sent again this often. */
const ESTIMATE_STEP_MS = 30_000;

const TABLES = ["orders", "riders", "merchants", "positions"] as const;
type Table = (typeof TABLES)[number];
type Ids = Record<Table, ReadonlySet<string>>;

/** The change key of everything that a board has been sent. */
class Shown {
  readonly keys = { ...byTable(() => new Map<string, string>()), alerts: new Map<string, string>() };
  heading?: string;
  isOverloaded = false;
  figures?: ShiftFigures;
}

function byTable<Value>(make: (table: Table) => Value): Record<Table, Value> {
  return Object.fromEntries(TABLES.map((table) => [table, make(table)])) as Record<Table, Value>;
}

/** Works out a zone's board updates once for all of its subscribers, from the ids that have been touched. */
export class Board {
  readonly figures: Figures;
  private readonly listeners = new Set<(update: BoardUpdate) => void>();
  private shown = new Shown();
  private touched = byTable(() => new Set<string>());
  private booked?: { version: number; count: Promise<number> };

  constructor(
    private readonly store: Store,
    private readonly cache: ZoneCache,
    private readonly bookingVersion: () => number,
  ) {
    this.figures = new Figures(store, cache);
  }

  get isWatched(): boolean {
    return this.listeners.size > 0;
  }

  whole(): BoardUpdate {
    return this.changes(new Shown(), this.allIds(), this.store.clock.now())!;
  }

  /** The listener is given the whole board at once. Returns the function that stops listening. */
  listen(listener: (update: BoardUpdate) => void): () => void {
    // The others are first brought to the very state that it is given, since all are sent the same changes from then on.
    const now = this.store.clock.now();
    this.touchAll();
    this.update(now);
    const shown = new Shown();
    listener(this.changes(shown, this.allIds(), now)!);
    if (!this.isWatched) this.shown = shown;
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  touch(table: Table, id: string): void {
    if (this.isWatched) this.touched[table].add(id);
  }

  touchAll(): void {
    for (const table of TABLES) for (const id of this.cache.rows![table].keys()) this.touch(table, id);
  }

  /** Has the next update be a whole one. */
  reset(): void {
    this.shown = new Shown();
    this.booked = undefined;
    this.figures.outdate();
    this.touchAll();
  }

  /** Sends the listeners whatever has changed. */
  update(now = this.store.clock.now()): void {
    if (!this.isWatched) return;
    this.figures.refreshSoon();
    const update = this.changes(this.shown, this.touched, now);
    this.touched = byTable(() => new Set());
    if (update) for (const listener of this.listeners) listener(update);
  }

  private allIds(): Ids {
    return byTable((table) => new Set(this.cache.rows![table].keys()));
  }

  /** What differs from `shown` among these ids, or undefined if nothing does. It brings `shown` up to date. */
  private changes(shown: Shown, ids: Ids, now: Date): BoardUpdate | undefined {
    const rows = this.cache.rows!;
    const { keys } = shown;
    const estimatedAt = new Date(Math.floor(now.getTime() / ESTIMATE_STEP_MS) * ESTIMATE_STEP_MS);
    const [orders, removedOrderIds] = compare(keys.orders, ids.orders, rows.orders, (order) =>
      orderKey(rows, order, now),
    );
    const [riders, removedRiderIds] = compare(keys.riders, ids.riders, rows.riders, (rider) => {
      const estimate = estimatedPosition(rider, rows.positions.get(rider.id), estimatedAt);
      return rider.archived ? undefined : `${riderKey(rows, rider, now)} ${estimate?.lat}`;
    });
    const [merchants, removedMerchantIds] = compare(
      keys.merchants,
      ids.merchants,
      rows.merchants,
      (merchant) => (merchant.archived ? undefined : merchantKey(rows, merchant, now)),
    );
    const [positions] = compare(
      keys.positions,
      ids.positions,
      rows.positions,
      ({ riderId, lat, lon, reportedAt }) =>
        isOnBoard(rows, riderId) ? [lat, lon, reportedAt.getTime()].join() : undefined,
    );
    const overload = overloadOf(rows, now);
    const subjects = alertSubjects(rows, ids);
    if (shown.isOverloaded !== (overload !== null))
      for (const id of rows.orders.keys()) subjects.orders.add(id);
    shown.isOverloaded = overload !== null;
    const found = byId(findAlerts(rows, now, subjects, overload));
    const isSubject = (id: string) =>
      subjectOf(id) === rows.zone.id || Object.values(subjects).some((table) => table.has(subjectOf(id)));
    const alertIds = new Set([...found.keys(), ...[...keys.alerts.keys()].filter(isSubject)]);
    const [alerts, removedAlertIds] = compare(keys.alerts, alertIds, found, (alert) => JSON.stringify(alert));

    const lists = {
      ...{ orders, removedOrderIds, riders, removedRiderIds, merchants, removedMerchantIds },
      ...{ positions, alerts, removedAlertIds },
    };
    const upcomingVersion = this.bookingVersion();
    const heading = zoneKey(rows.zone, now) + upcomingVersion;
    const figures = this.figures.latest === shown.figures ? null : this.figures.latest!;
    if (heading === shown.heading && !figures && Object.values(lists).every((list) => list.length === 0))
      return undefined;
    const full = shown.heading === undefined;
    Object.assign(shown, { heading, figures: this.figures.latest });
    const upcomingCount = () => this.countBooked(upcomingVersion);
    const withRows = <Row extends object>(list: Row[]) => list.map((row) => inZone(row, rows));
    return {
      full,
      now,
      zone: rows.zone,
      figures,
      upcomingVersion,
      upcomingCount,
      ...lists,
      orders: withRows(orders),
      riders: withRows(riders),
      merchants: withRows(merchants),
    };
  }

  /** Counted again only when a booked order has changed. */
  private countBooked(version: number): Promise<number> {
    if (this.booked?.version !== version) {
      this.booked = { version, count: countBooked(this.store.db, { zoneId: this.cache.zoneId }) };
      this.booked.count.catch(() => (this.booked = undefined));
    }
    return this.booked.count;
  }
}

/** Those whose alerts may differ when these rows do. Alerts that follow from the time are found when all are touched. */
function alertSubjects(rows: ZoneRows, ids: Ids) {
  const orders = [...ids.orders].flatMap((id) => rows.orders.get(id) ?? []);
  const carried = [...ids.riders].flatMap((id) => rows.riders.get(id)?.route.map(({ order }) => order) ?? []);
  return {
    orders: new Set([...ids.orders, ...carried]),
    riders: new Set([...ids.riders, ...ids.positions, ...orders.flatMap(({ riderId }) => riderId ?? [])]),
    merchants: ids.merchants,
  };
}

/** Whether the rider's position is newer than their last stop. */
function isOnBoard({ riders, positions }: ZoneRows, riderId: string): boolean {
  const rider = riders.get(riderId);
  return !!rider && !rider.archived && riderLocation(rider, positions.get(riderId)).reportedAt !== null;
}

/** The rows that are new or have changed, and the ids of those that have gone. A row with no key is not shown. */
function compare<Row>(
  keys: Map<string, string>,
  ids: Iterable<string>,
  rows: ReadonlyMap<string, Row>,
  keyOf: (row: Row) => string | undefined,
): [Row[], string[]] {
  const changed: Row[] = [];
  const removed: string[] = [];
  for (const id of ids) {
    const row = rows.get(id);
    const key = row && keyOf(row);
    if (key === keys.get(id)) continue;
    if (row && key) {
      keys.set(id, key);
      changed.push(row);
    } else {
      keys.delete(id);
      removed.push(id);
    }
  }
  return [changed, removed];
}
