import { writeCsv, type CsvColumns } from "#importer";
import { costFromColumns } from "../../domain/cost-columns.js";
import type { StagePlan } from "../../domain/stages/plan-view.js";
import { localTimeWriter } from "../../platform/calendar.js";
import type { DataSource } from "../../platform/database/loader.js";
import { loadRider } from "../../store/loaders.js";
import { kmPerOrder, type StageRow } from "../../store/stages/find-stages.js";
import { loadOrderNumber } from "../../store/stages/loaders.js";
import { rounded } from "../analytics/csv-part.js";

export function stageColumns(timeZone: string): CsvColumns<StageRow> {
  const localTime = localTimeWriter(timeZone);
  return {
    stage: (stage) => stage.number,
    stage_id: (stage) => stage.id,
    started_at: (stage) => localTime(stage.startedAt),
    trigger: (stage) => stage.trigger,
    algorithm: (stage) => stage.algorithm,
    orders: (stage) => stage.orderCount,
    new_orders: (stage) => stage.newOrderCount,
    carried_orders: (stage) => stage.carriedCount,
    reassigned_orders: (stage) => stage.reassignedCount,
    unassigned_orders: (stage) => stage.unassignedCount,
    riders_assigned: (stage) => stage.usedRiderCount,
    planned_late_orders: (stage) => stage.lateCount,
    planned_km_per_order: (stage) => rounded(kmPerOrder(stage)),
    planned_distance_cost: (stage) => rounded(stage.distanceCost),
    planned_waiting_cost: (stage) => rounded(stage.waitingCost),
    planned_lateness_cost: (stage) => rounded(stage.overtimeCost),
    planned_delivery_time_cost: (stage) => rounded(stage.deliveryCost),
    planned_total_cost: (stage) => rounded(costFromColumns(stage).total),
    solve_seconds: (stage) => rounded(stage.solveSeconds),
  };
}

/** A row for each stop. */
export async function routesCsv(services: DataSource, plan: StagePlan, timeZone: string): Promise<string> {
  const localTime = localTimeWriter(timeZone);
  const rows = plan.routes.flatMap(({ riderId, stops }) =>
    stops.map(async (stop, place) => {
      const [rider, orderNumber] = await Promise.all([
        loadRider(services, riderId),
        loadOrderNumber(services, stop.orderId),
      ]);
      return { ...stop, place, riderId, rider, orderNumber };
    }),
  );
  return writeCsv(
    {
      rider_id: (stop) => stop.riderId,
      rider: (stop) => stop.rider?.name,
      stop: (stop) => stop.place + 1,
      kind: (stop) => stop.kind,
      order_id: (stop) => stop.orderId,
      order_number: (stop) => stop.orderNumber,
      lat: (stop) => stop.at.lat,
      lon: (stop) => stop.at.lon,
      planned_arrival: (stop) => localTime(stop.arriveAt),
      planned_done_at: (stop) => localTime(stop.doneAt),
      planned_wait_minutes: (stop) => rounded(stop.waitMinutes),
      planned_km: (stop) => rounded(stop.km),
    },
    await Promise.all(rows),
  );
}
