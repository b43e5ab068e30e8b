import pLimit from "p-limit";
import { mergeRows, type OrderRow, type ZoneRow, type ZoneRows } from "../../domain/rows.js";
import { createPositionReader, type PositionReader } from "../riders/position-reader.js";
import { readZone, type ZoneSource } from "./read-zone.js";

/** Rows are kept this long after their last reader, which saves the next stage or query a full read. */
const IDLE_EXPIRY_MS = 120_000;

/** What one read brought. */
export interface RowChanges {
  /** The rows that were written, closed orders among them. */
  written: ZoneRows;
  /** Those of its orders that the cache held, as they were. */
  formerOrders: Map<string, OrderRow>;
  formerZone: ZoneRow;
}

export interface CacheObserver {
  changed(changes: RowChanges): void;
  /** These riders have new positions. */
  moved(riderIds: Iterable<string>): void;
  /** Every row may differ. */
  replaced(): void;
  /** Whether the rows are to be kept although nobody reads them. */
  readonly isWatched: boolean;
}

/**
 * One thread's copy of a zone's live rows, shared by its subscribers, queries and stages. However many watch,
 * a change costs one read of the rows that it wrote. It holds only what has been committed.
 */
export class ZoneCache {
  observer?: CacheObserver;
  /** Undefined until the first read. Its maps change in place as more comes in. */
  rows?: ZoneRows;
  private lastRead: Promise<unknown> = Promise.resolve();
  private nextRead?: Promise<ZoneRows>;
  private readonly positionTurn = pLimit(1);
  private readonly expiry = setTimeout(() => this.expire(), IDLE_EXPIRY_MS).unref();

  constructor(
    private readonly source: ZoneSource,
    private readonly positionReader: PositionReader,
    readonly zoneId: string,
    private readonly forget: () => void,
  ) {}

  /** The rows with everything that was committed before this call. Reads run one at a time, and all who ask during one share the next. */
  current(): Promise<ZoneRows> {
    this.expiry.refresh();
    if (!this.nextRead) {
      this.nextRead = this.lastRead.then(() => {
        this.nextRead = undefined;
        return this.read();
      });
      this.lastRead = this.nextRead.catch(() => undefined);
    }
    return this.nextRead;
  }

  /** Brings only the positions up to date, which costs far less. It holds up no read of the zone. */
  async readPositions(): Promise<void> {
    // A read that still waits for its turn will bring them.
    if (this.positionTurn.pendingCount > 0) return;
    await this.positionTurn(async () => {
      await this.lastRead;
      const { zone } = this.rows!;
      const moved = await this.positionReader.load(this.rows!);
      await this.lastRead;
      // Each read of the zone replaces its row. One that has ended meanwhile brought these positions, or newer ones.
      const rows = this.rows!;
      if (rows.zone !== zone) return;
      for (const [id, position] of moved.positions) rows.positions.set(id, position);
      rows.horizon = moved.horizon;
      this.observer?.moved(moved.positions.keys());
    });
  }

  private expire(): void {
    if (this.observer?.isWatched) this.expiry.refresh();
    else this.forget();
  }

  private async read(): Promise<ZoneRows> {
    const { rows } = this;
    const written = await readZone(this.source, this.zoneId, rows ? { since: rows } : "live");
    // A revision goes back when the database is restored from a backup.
    if (!rows || written.zone.revision < rows.zone.revision) {
      this.rows = rows ? await readZone(this.source, this.zoneId, "live") : written;
      index(this.rows, this.rows.orders.values());
      if (rows) this.observer?.replaced();
      return this.rows;
    }
    const formerZone = rows.zone;
    const formerOrders = new Map<string, OrderRow>();
    for (const id of written.orders.keys())
      if (rows.orders.has(id)) formerOrders.set(id, rows.orders.get(id)!);
    mergeRows(rows, written);
    index(rows, written.orders.values());
    this.observer?.changed({ written, formerOrders, formerZone });
    this.observer?.moved(written.positions.keys());
    return rows;
  }
}

/** Files each of these orders under its merchant, or drops it if it has left the board. */
function index(rows: ZoneRows, orders: Iterable<OrderRow>): void {
  const byMerchant = (rows.ordersByMerchant ??= new Map<string, Map<string, OrderRow>>());
  for (const order of orders) {
    const own = byMerchant.get(order.merchantId) ?? new Map<string, OrderRow>();
    byMerchant.set(order.merchantId, own.set(order.id, order));
    if (!order.live) for (const table of [own, rows.orders]) table.delete(order.id);
  }
}

export class ZoneCaches {
  private readonly caches = new Map<string, ZoneCache>();
  private readonly positionReader: PositionReader;

  constructor(private readonly source: ZoneSource) {
    this.positionReader = createPositionReader(source.pool);
  }

  of(zoneId: string): ZoneCache {
    const cache =
      this.caches.get(zoneId) ??
      new ZoneCache(this.source, this.positionReader, zoneId, () => this.caches.delete(zoneId));
    this.caches.set(zoneId, cache);
    return cache;
  }
}
