import { addDelivery, byId, costTerms, emptyTotals, PRESETS, ridesOf, type CostTerms } from "#model";
import type { Day } from "../day.js";
import type { Simulation } from "../outcome.js";

/** What the orders that a stage was the first to plan went on to cost. */
export interface StageCosts {
  orders: number;
  km: number;
  cost: CostTerms;
}

/** Stages count from 1, and each runs at the end of its period. */
export function firstStageOf(order: { placedAt: number }, periodMinutes: number): number {
  return Math.ceil(order.placedAt / periodMinutes);
}

/** Splits a day's cost among its stages. The ride to a visit, and the wait there, are shared by the orders that it serves. */
export function costsByStage(
  day: Day,
  { orders, trace }: Pick<Simulation, "orders" | "trace">,
  periodMinutes: number,
): StageCosts[] {
  const { costs } = PRESETS.paper;
  const stageCount = Math.max(...orders.map((order) => firstStageOf(order, periodMinutes)));
  const stages = Array.from({ length: stageCount }, emptyTotals);
  const totalsOf = (order: { placedAt: number }) => stages[firstStageOf(order, periodMinutes) - 1]!;
  for (const order of orders) addDelivery(totalsOf(order), order, order.deliveredAt!, costs.refusal);

  const ride = ridesOf(day.travel);
  const [merchants, ordersById] = [byId(day.merchants), byId(day.orders)];
  for (const rider of day.riders) {
    let { at } = rider;
    let km = 0;
    for (const visit of trace.visits.filter((visit) => visit.rider === rider.id)) {
      const served = (visit.orders ?? []).map((id) => ordersById.get(id)!);
      const to = visit.kind === "dropoff" ? served[0]!.to : merchants.get(visit.merchant!)!.at;
      const { meters, minutes } = ride(at, to);
      at = to;
      km += meters / 1000;
      const atCounter = visit.leftAt + minutes + day.service.pickupMinutes / 2;
      for (const totals of served.map(totalsOf)) {
        totals.km += km / served.length;
        if (visit.kind === "pickup")
          totals.waitMinutes += Math.max(0, visit.doneAt - atCounter) / served.length;
      }
      // A ride that served no order is charged to the next visit.
      if (served.length > 0) km = 0;
    }
  }
  return stages.map((totals) => ({
    orders: totals.delivered,
    km: totals.km,
    cost: costTerms(costs, totals),
  }));
}
