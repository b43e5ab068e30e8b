import type { ZoneRow } from "../../domain/rows.js";
import { demandOf, TRIP_COLUMNS } from "../../domain/shifts/demand.js";
import { forecastOrders, SCORED_WEEKS, scoreForecast } from "../../domain/shifts/forecast.js";
import { daysOf, withoutCutDays } from "../../domain/shifts/history.js";
import { HISTORY_DAYS } from "../../domain/shifts/usual-orders.js";
import { weekOf, type Period } from "../../domain/shifts/week.js";
import { startOfDay } from "../../domain/zones/day.js";
import { earliest } from "../../platform/time.js";
import { countOrders, startOfLatestDays } from "../../store/shifts/order-counts.js";
import type { Store } from "../../store/store.js";

const SAMPLED_TRIPS = 2000;

/** The orders expected in a period, from the whole days before today and from its bookings. */
export async function forecastPeriod({ db, clock }: Store, zone: ZoneRow, period: Period) {
  const now = clock.now();
  const startOfDayAt = (time: Date) => startOfDay(time, zone.timeZone);
  const endsAt = earliest([startOfDayAt(now), period.endsAt])!;
  const first = await startOfLatestDays(db, zone.id, HISTORY_DAYS + 7 * SCORED_WEEKS, endsAt);
  const history = first
    ? withoutCutDays(daysOf(await countOrders(db, zone, { startsAt: startOfDayAt(first), endsAt }, now)))
    : [];
  const coming = daysOf(
    await countOrders(db, zone, { ...period, startsAt: startOfDayAt(period.startsAt) }, now),
  );
  return { history, quarters: forecastOrders(history, coming, period, zone) };
}

/** The forecast, with what the planner needs in order to staff it. */
export async function readDemand(store: Store, zoneId: string, periodOf: (zone: ZoneRow) => Period) {
  const rows = await store.zoneCaches.of(zoneId).current();
  const forecast = await forecastPeriod(store, rows.zone, periodOf(rows.zone));
  const trips = await store.db.order.findMany({
    where: {
      zoneId,
      merchantId: { in: [...rows.merchants.keys()] },
      state: { not: "CANCELLED" },
      addressUnclear: false,
    },
    select: TRIP_COLUMNS,
    orderBy: { placedAt: "desc" },
    take: SAMPLED_TRIPS,
  });
  return { ...forecast, zone: rows.zone, demand: demandOf(rows, trips, forecast.quarters) };
}

export async function orderForecast(store: Store, zoneId: string, week: string) {
  const { history, quarters, demand } = await readDemand(store, zoneId, (zone) =>
    weekOf(week, zone.timeZone),
  );
  // The simulator is large, and most processes never need it.
  const { ridersNeeded } = await import("#simulator");
  const needed = ridersNeeded(demand);
  return {
    historyDays: Math.min(history.length, HISTORY_DAYS),
    quarters: quarters.map((quarter, index) => ({ ...quarter, ridersNeeded: needed[index]! })),
    ...scoreForecast(history),
  };
}
