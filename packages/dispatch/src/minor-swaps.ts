import {
  costTerms,
  ProblemIndex,
  routeViolations,
  scheduleRoute,
  type Problem,
  type Route,
  type Stop,
} from "#model";
import { POLICY } from "./policy.js";
import { stopKey } from "./rider-progress.js";

/**
 * The new routes, except where a group of riders only swapped orders among themselves for a negligible gain:
 * those riders keep the routes that they had.
 */
export function revertMinorSwaps(problem: Problem, before: Route[], after: Route[]): Route[] {
  const index = new ProblemIndex(problem);
  const old = stopsByRider(before);
  const routes = stopsByRider(after);
  const { costs, travel } = problem;
  const minute =
    costs.perDeliveryMinute + costs.perWaitMinute + (costs.perKm * travel.metersPerMinute) / 1000;
  const costOf = (group: Route[]) =>
    group.reduce((sum, route) => sum + costTerms(costs, scheduleRoute(index, route).totals).total, 0);
  const overBagIn = (group: Route[]) =>
    group.reduce((sum, route) => sum + scheduleRoute(index, route).totals.overBag, 0);
  const keysOf = (group: Route[]) => group.flatMap((route) => route.stops.map(stopKey));

  for (const riders of swapGroups(before, after)) {
    const was = riders.map((rider) => ({ rider, stops: old.get(rider) ?? [] }));
    const is = riders.map((rider) => ({ rider, stops: routes.get(rider) ?? [] }));
    const [wasKeys, isKeys] = [keysOf(was), keysOf(is)];
    if (riders.length === 1 && wasKeys.join() === isKeys.join()) continue;
    if (wasKeys.sort().join() !== isKeys.sort().join()) continue;
    if (costOf(was) - costOf(is) > POLICY.negligibleMinutes * minute) continue;
    if (was.some((route) => routeViolations(index, route).length > 0)) continue;
    if (overBagIn(was) > 0) continue;
    for (const { rider, stops } of was) routes.set(rider, stops);
  }
  return [...routes].map(([rider, stops]) => ({ rider, stops })).filter(({ stops }) => stops.length > 0);
}

function stopsByRider(routes: Route[]): Map<string, Stop[]> {
  return new Map(routes.map(({ rider, stops }) => [rider, stops]));
}

/** The riders of the earlier routes, joined with everyone that an order of theirs moved to or from. */
function swapGroups(before: Route[], after: Route[]): string[][] {
  const groupOf = new Map(before.map(({ rider }) => [rider, [rider]]));
  const formerRider = new Map(
    before.flatMap(({ rider, stops }) => stops.map(({ order }) => [order, rider] as const)),
  );
  for (const { rider, stops } of after) {
    for (const { order } of stops) {
      const group = groupOf.get(formerRider.get(order) ?? "");
      const other = groupOf.get(rider) ?? [rider];
      if (!group || group === other) continue;
      group.push(...other);
      for (const member of other) groupOf.set(member, group);
    }
  }
  return [...new Set(groupOf.values())];
}
