import { promiseFor, ridesOf, type Point } from "#model";
import type { PrepForecast, PrepQuery } from "./forecast/index.js";
import type { DispatchSettings } from "./settings.js";

/** The promise that a new order gets, from its forecast at that moment. `roadMinutes` is its direct ride, if that has been measured. */
export function acceptOrder(
  settings: DispatchSettings,
  forecast: PrepForecast,
  order: PrepQuery & { from: Point; to: Point; dueAt?: number; deliverFrom?: number; roadMinutes?: number },
): { dueAt: number; refuseAt: number } {
  const { placedAt, dueAt, deliverFrom } = order;
  const expectedPrepMinutes = Math.max(0, forecast.estimate(order, placedAt).median - placedAt);
  const directRideMinutes =
    order.roadMinutes ?? ridesOf({ ...settings.travel, table: undefined })(order.from, order.to).minutes;
  return promiseFor(
    { placedAt, dueAt, deliverFrom, expectedPrepMinutes, directRideMinutes },
    settings.margins,
  );
}
