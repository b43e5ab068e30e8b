import { DateTime } from "luxon";
import { DAY_START_MINUTE } from "../../domain/merchants/mode.js";
import type { ZoneRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import { clickToDoor } from "../../store/reports/sums.js";
import type { ZoneCache } from "../../store/zones/zone-cache.js";
import type { Services } from "../context.js";

export interface ShiftFigures {
  since: Date;
  delivered: number;
  undelivered: number;
  onTimeShare: number | null;
  clickToDoorMinutes: number | null;
  riderWaitMinutes: number | null;
  km: number;
  costPerOrder: number | null;
}
/** However fast orders end, a zone's figures are added up no more often than this. */
const MIN_INTERVAL_MS = 2_000;

function startOfDay(now: Date, timeZone: string): Date {
  const local = DateTime.fromJSDate(now, { zone: timeZone });
  const day = local.hour < DAY_START_MINUTE / 60 ? local.minus({ days: 1 }) : local;
  return day
    .set({ hour: DAY_START_MINUTE / 60 })
    .startOf("hour")
    .toJSDate();
}

const latest = new WeakMap<ZoneCache, { basis: string; at: number; figures: Promise<ShiftFigures> }>();

/** The same object for as long as the figures stand. Unless they must be `fresh`, they may be a little behind. */
export function shiftFigures(
  services: Services,
  cache: ZoneCache,
  zone: ZoneRow,
  fresh: boolean,
): Promise<ShiftFigures> {
  const since = startOfDay(services.clock.now(), zone.timeZone);
  const basis = `${since.getTime()} ${cache.closedOrderVersion}`;
  const known = latest.get(cache);
  if (known && (known.basis === basis || (!fresh && performance.now() - known.at < MIN_INTERVAL_MS)))
    return known.figures;

  const figures = queryFigures(services, zone.id, since);
  latest.set(cache, { basis, at: performance.now(), figures });
  figures.catch(() => latest.delete(cache));
  return figures;
}

async function queryFigures({ db }: Services, zoneId: string, since: Date): Promise<ShiftFigures> {
  const [sums] = await db.$queryRaw<[Omit<ShiftFigures, "since">]>`
    SELECT
      count("deliveredAt")::int AS delivered,
      (count(*) - count("deliveredAt"))::int AS undelivered,
      avg(("deliveredAt" <= "dueAt")::int)::float8 AS "onTimeShare",
      avg(${Prisma.raw(clickToDoor("deliveredAt"))}) AS "clickToDoorMinutes",
      avg("riderWaitMinutes") FILTER (WHERE "deliveredAt" IS NOT NULL) AS "riderWaitMinutes",
      coalesce(sum(meters) / 1000, 0) AS km,
      sum("distanceCost" + "waitingCost" + "overtimeCost" + "deliveryCost") / nullif(count("deliveredAt"), 0) AS "costPerOrder"
    FROM "Order" WHERE "zoneId" = ${zoneId} AND "closedAt" >= ${since} AND NOT imported`;
  return { since, ...sums };
}
