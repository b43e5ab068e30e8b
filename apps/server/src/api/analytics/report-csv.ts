import { writeCsv, type CsvColumns } from "#importer";
import { localTimeWriter } from "../../platform/calendar.js";
import { rounded } from "../../services/analytics/csv-part.js";
import type { ZoneReport } from "../../services/analytics/zone-report.js";
import type { OrderFigures } from "./figure-types.js";
import type { ReportInterval, ReportRow, ReportTable } from "./types.js";

const FIGURES: Record<string, (figures: OrderFigures) => number | null> = {
  placed: (all) => all.placedCount,
  delivered: (all) => all.deliveredCount,
  late: (all) => all.lateCount,
  refused: (all) => all.refusedCount,
  failed: (all) => all.failedCount,
  cancelled: (all) => all.cancelledCount,
  km: (all) => all.km,
  co2_kg: (all) => all.co2Kg,
  rider_wait_minutes: (all) => all.waitMinutes,
  distance_cost: ({ cost }) => cost.distance,
  waiting_cost: ({ cost }) => cost.waiting,
  lateness_cost: ({ cost }) => cost.overtime,
  delivery_time_cost: ({ cost }) => cost.delivery,
  total_cost: ({ cost }) => cost.total,
  actual_on_time_share: ({ actual }) => actual.onTimeShare,
  planned_on_time_share: ({ planned }) => planned.onTimeShare,
  actual_delivery_minutes: ({ actual }) => actual.deliveryMinutes,
  planned_delivery_minutes: ({ planned }) => planned.deliveryMinutes,
  actual_km_per_order: ({ actual }) => actual.kmPerOrder,
  planned_km_per_order: ({ planned }) => planned.kmPerOrder,
  actual_wait_minutes_per_order: ({ actual }) => actual.waitMinutesPerOrder,
  planned_wait_minutes_per_order: ({ planned }) => planned.waitMinutesPerOrder,
  prep_minutes: ({ forecast }) => forecast.prepMinutes,
  forecast_error_minutes: ({ forecast }) => forecast.errorMinutes,
  forecast_bias_minutes: ({ forecast }) => forecast.biasMinutes,
  forecast_coverage: ({ forecast }) => forecast.coverage,
  forecast_error_where_quoted_minutes: ({ forecast }) => forecast.errorWhereQuotedMinutes,
  quote_error_minutes: ({ forecast }) => forecast.quoteErrorMinutes,
  eta_error_minutes: ({ eta }) => eta.errorMinutes,
  eta_bias_minutes: ({ eta }) => eta.biasMinutes,
  eta_window_held_share: ({ eta }) => eta.windowHeldShare,
  eta_window_minutes: ({ eta }) => eta.windowMinutes,
  pickup_eta_error_minutes: ({ eta }) => eta.pickupErrorMinutes,
  late_kitchen_minutes: ({ lateCauses }) => lateCauses.kitchenMinutes,
  late_rider_minutes: ({ lateCauses }) => lateCauses.riderMinutes,
  late_road_minutes: ({ lateCauses }) => lateCauses.roadMinutes,
  promised_minutes: (all) => all.promisedMinutes,
};

const FIGURE_COLUMNS: CsvColumns<{ figures: OrderFigures }> = Object.fromEntries(
  Object.entries(FIGURES).map(([header, read]) => [
    header,
    ({ figures }: { figures: OrderFigures }) => rounded(read(figures)),
  ]),
);

export async function reportCsv(report: ZoneReport, table: ReportTable): Promise<string> {
  if (table === "INTERVALS") {
    const localTime = localTimeWriter(report.zone.timeZone);
    const startsAt = (interval: ReportInterval) => localTime(interval.startsAt);
    return writeCsv({ starts_at: startsAt, ...FIGURE_COLUMNS }, await report.intervals());
  }
  const [who, rows] = table === "RIDERS" ? ["rider", report.riders()] : ["merchant", report.merchants()];
  return writeCsv<ReportRow>(
    { [`${who}_id`]: (row) => row.id, [who]: (row) => row.name, ...FIGURE_COLUMNS },
    await rows,
  );
}
