import { startOfDay } from "../../domain/zones/day.js";
import { Prisma } from "../../generated/client.js";
import { clickToDoor } from "../../store/analytics/sums.js";
import type { Store } from "../../store/store.js";
import type { ZoneCache } from "../../store/zones/zone-cache.js";

export interface ShiftFigures {
  since: Date;
  delivered: number;
  undelivered: number;
  onTimeShare: number | null;
  promisedMinutes: number | null;
  clickToDoorMinutes: number | null;
  riderWaitMinutes: number | null;
  km: number;
  costPerOrder: number | null;
}
/** However fast orders end, a zone's figures are added up no more often than this. */
const MIN_INTERVAL_MS = 2_000;

/** A zone's shift figures, which are added up again only when an order has ended or a day has begun. */
export class Figures {
  /** The same object for as long as the figures stand. */
  latest?: ShiftFigures;
  private query?: { since: number; atMs: number; done: Promise<void> };
  private isOutdated = false;

  constructor(
    private readonly store: Store,
    private readonly cache: ZoneCache,
  ) {}

  outdate(): void {
    this.isOutdated = true;
  }

  /** Resolves once `latest` is up to date. */
  refresh(): Promise<void> {
    const since = startOfDay(this.store.clock.now(), this.cache.rows!.zone.timeZone);
    if (this.isOutdated || this.query?.since !== since.getTime()) {
      this.isOutdated = false;
      const addUp = async () => void (this.latest = await queryFigures(this.store, this.cache.zoneId, since));
      this.query = {
        since: since.getTime(),
        atMs: performance.now(),
        done: this.query?.done.then(addUp, addUp) ?? addUp(),
      };
      this.query.done.catch(() => this.outdate());
    }
    return this.query.done;
  }

  /** For a board that is open, whose figures may be a little behind. */
  refreshSoon(): void {
    if (performance.now() - (this.query?.atMs ?? 0) >= MIN_INTERVAL_MS) void this.refresh();
  }
}

async function queryFigures({ db }: Store, zoneId: string, since: Date): Promise<ShiftFigures> {
  const [sums] = await db.$queryRaw<[Omit<ShiftFigures, "since">]>`
    SELECT
      count("deliveredAt")::int AS delivered,
      (count(*) - count("deliveredAt"))::int AS undelivered,
      avg(("deliveredAt" <= "dueAt")::int)::float8 AS "onTimeShare",
      avg(${Prisma.raw(clickToDoor("dueAt"))}) FILTER (WHERE "deliveredAt" IS NOT NULL) AS "promisedMinutes",
      avg(${Prisma.raw(clickToDoor("deliveredAt"))}) AS "clickToDoorMinutes",
      avg("riderWaitMinutes") FILTER (WHERE "deliveredAt" IS NOT NULL) AS "riderWaitMinutes",
      coalesce(sum(meters) / 1000, 0) AS km,
      sum("distanceCost" + "waitingCost" + "overtimeCost" + "deliveryCost") / nullif(count("deliveredAt"), 0) AS "costPerOrder"
    FROM "Order" WHERE "zoneId" = ${zoneId} AND "closedAt" >= ${since} AND NOT imported`;
  return { since, ...sums };
}
