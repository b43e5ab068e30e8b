import { DateTime } from "luxon";
import type { Services } from "../core/context.js";
import type { ZoneMirror } from "../state/mirror.js";
import type { ZoneRow } from "../state/rows.js";
import type { ShiftFigures } from "./types.js";

const DAY_BEGINS_HOUR = 4;
/** However fast orders end, a zone's figures are added up no more often than this. */
const LEAST_INTERVAL_MS = 2_000;

function startOfDay(now: Date, timeZone: string): Date {
  const local = DateTime.fromJSDate(now, { zone: timeZone });
  const day = local.hour < DAY_BEGINS_HOUR ? local.minus({ days: 1 }) : local;
  return day.set({ hour: DAY_BEGINS_HOUR }).startOf("hour").toJSDate();
}

const latest = new WeakMap<ZoneMirror, { basis: string; at: number; figures: Promise<ShiftFigures> }>();

/** The same object for as long as the figures stand. Unless they must be `fresh`, they may be a little behind. */
export function shiftFigures(
  services: Services,
  mirror: ZoneMirror,
  zone: ZoneRow,
  fresh: boolean,
): Promise<ShiftFigures> {
  const since = startOfDay(services.clock.now(), zone.timeZone);
  const basis = `${since.getTime()} ${mirror.endings}`;
  const known = latest.get(mirror);
  if (known && (known.basis === basis || (!fresh && performance.now() - known.at < LEAST_INTERVAL_MS)))
    return known.figures;

  const figures = addUp(services, zone.id, since);
  latest.set(mirror, { basis, at: performance.now(), figures });
  figures.catch(() => latest.delete(mirror));
  return figures;
}

async function addUp({ db }: Services, zoneId: string, since: Date): Promise<ShiftFigures> {
  const [sums] = await db.$queryRaw<[Omit<ShiftFigures, "since">]>`
    SELECT
      count("deliveredAt")::int AS delivered,
      (count(*) - count("deliveredAt"))::int AS undelivered,
      avg(("deliveredAt" <= "dueAt")::int)::float8 AS "onTimeShare",
      avg(date_part('epoch', "deliveredAt" - "placedAt") / 60) AS "clickToDoorMinutes",
      avg("riderWaitMinutes") FILTER (WHERE "deliveredAt" IS NOT NULL) AS "riderWaitMinutes",
      coalesce(sum(meters) / 1000, 0) AS km,
      sum("distanceCost" + "waitingCost" + "overtimeCost" + "deliveryCost") / nullif(count("deliveredAt"), 0) AS "costPerOrder"
    FROM "Order" WHERE "zoneId" = ${zoneId} AND "closedAt" >= ${since}`;
  return { since, ...sums };
}
