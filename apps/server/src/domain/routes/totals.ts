import { addDelivery, emptyTotals, type Totals } from "#model";
import { promiseOf } from "../orders/eta.js";
import type { RiderRow, ZoneRows } from "../rows.js";

/** What these riders' routes are expected to use up, from the end of any ride under way. */
export function routeTotals(rows: ZoneRows, riders: Iterable<Pick<RiderRow, "route">>): Totals {
  const totals = emptyTotals();
  for (const { route } of riders) {
    for (const { order, kind, meters, waitMinutes, doneAt } of route) {
      totals.km += meters / 1000;
      totals.waitMinutes += waitMinutes;
      if (kind === "dropoff")
        addDelivery(totals, promiseOf(rows.orders.get(order)!), doneAt, rows.zone.settings.costs.refusal);
    }
  }
  return totals;
}
