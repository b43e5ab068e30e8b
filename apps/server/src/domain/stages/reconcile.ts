import type { Dispatch } from "#dispatch";
import type { Draft } from "../draft.js";
import { isPlannable } from "../orders/states.js";
import type { OrderRow } from "../rows.js";

/**
 * Fits a dispatch that was concluded at `revision` to the riders and orders in the draft, as they now are. It runs under the zone's lock, so it
 * plans nothing: a rider whom a change touched keeps their present route, and so does any rider with whom the
 * dispatch would have had them trade an order. `isWhole` is false if that leaves something for another stage.
 */
export function reconcile(
  draft: Draft,
  dispatch: Dispatch,
  revision: number,
): Dispatch & { isWhole: boolean } {
  const directions = dispatch.directions.filter(({ rider }) => draft.riders.has(rider));
  const planned = new Map(
    directions.flatMap(({ rider, route }) => route.map((stop) => [stop.order, rider] as const)),
  );
  const ridersOf = (order: OrderRow) => [order.riderId ?? [], planned.get(order.id) ?? []].flat();
  const orders = [...draft.orders.values()];
  const excluded = new Set([
    ...[...draft.riders.values()].filter((rider) => rider.revision > revision).map(({ id }) => id),
    ...orders.filter((order) => order.revision > revision).flatMap(ridersOf),
  ]);
  const trades = orders
    .filter((order) => isPlannable(order) && order.riderId !== (planned.get(order.id) ?? null))
    .map(ridersOf);
  // A Set's iterator also visits what is added to it meanwhile.
  for (const rider of excluded) {
    for (const riders of trades) if (riders.includes(rider)) riders.forEach((other) => excluded.add(other));
  }

  const isCurrent = (order?: OrderRow) =>
    order && order.revision <= revision && !excluded.has(order.riderId ?? "");
  return {
    directions: directions.filter(({ rider }) => !excluded.has(rider)),
    unassigned: dispatch.unassigned.filter(({ order }) => isCurrent(draft.orders.get(order))),
    isWhole: !trades.some((riders) => riders.some((rider) => excluded.has(rider))),
  };
}
