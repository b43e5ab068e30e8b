import type { Direction, Dispatch } from "#dispatch";
import type { Plan, Travel } from "#model";
import type { Draft } from "../../domain/draft.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import type { PlanningPool } from "./planning-pool.js";
import { conclude } from "./planning-thread.js";

/** So few are done on the spot, which holds the lock for less time than a trip to a thread. */
const FEW_ORDERS = 30;

/**
 * Brings a dispatch that was concluded at `revision` up to date with the draft. A busy zone always changes in the
 * moment before the lock is taken, so only the riders whom those changes touch are concluded again, unless that
 * leaves an order in need of another rider.
 */
export async function reconcile(
  threads: Pick<PlanningPool, "run">,
  draft: Draft,
  dispatch: Dispatch,
  revision: number,
  travel: Travel,
): Promise<Dispatch> {
  const planned = ridersByOrder(dispatch.directions);
  const changedOrders = [...draft.orders.values()].filter((order) => order.revision > revision);
  const touched = new Set([
    ...[...draft.riders.values()].filter((rider) => rider.revision > revision).map((rider) => rider.id),
    ...changedOrders.flatMap((order) => [order.riderId ?? [], planned.get(order.id) ?? []].flat()),
  ]);
  const changedIds = new Set(changedOrders.map((order) => order.id));
  const unassigned = dispatch.unassigned.filter(({ order }) => !changedIds.has(order));
  if (touched.size === 0) return { ...dispatch, unassigned };

  const state = serializableState(draft, draft.now, travel);
  const holderOf = (id: string) => (changedIds.has(id) ? draft.order(id).riderId : null);
  const part = {
    ...state,
    settings: { ...state.settings, moveIdleRiders: false },
    riders: state.riders.filter(({ id }) => touched.has(id)),
    orders: state.orders.filter(({ id }) => touched.has(planned.get(id) ?? holderOf(id) ?? "")),
  };
  const task = { state: part, plan: planOf(dispatch.directions.filter(({ rider }) => touched.has(rider))) };
  const redone = part.orders.length <= FEW_ORDERS ? conclude(task) : await threads.run("conclude", task);
  const placed = ridersByOrder(redone.directions);
  const holds = part.orders.every(
    ({ id }) => placed.has(id) && [planned.get(id), holderOf(id)].includes(placed.get(id)),
  );
  if (!holds) return threads.run("conclude", { state, plan: planOf(dispatch.directions) });
  return {
    directions: [...dispatch.directions.filter(({ rider }) => !touched.has(rider)), ...redone.directions],
    unassigned,
  };
}

function ridersByOrder(directions: Direction[]): Map<string, string> {
  return new Map(directions.flatMap(({ rider, route }) => route.map((stop) => [stop.order, rider] as const)));
}

function planOf(directions: Direction[]): Plan {
  const routes = directions.map(({ rider, route }) => ({
    rider,
    stops: route.map(({ order, kind }) => ({ order, kind })),
  }));
  return { routes, unassigned: [] };
}
