import { TIME_TOLERANCE } from "./cost.js";
import type { Plan, Route, UnassignedReason } from "./plan.js";
import { ProblemIndex } from "./problem-index.js";
import { LOAD_TOLERANCE, mayServe, missingTags, sizeOf, type Order, type Problem } from "./problem.js";
import { scheduleRoute } from "./schedule.js";

export type Rule =
  "unknown" | "once" | "sequence" | "rider" | "capacity" | "shift" | "single-merchant" | "road" | "tags";

export interface Violation {
  rule: Rule;
  rider?: string;
  order?: string;
  message: string;
}

/** The hard rules that one route breaks. */
export function routeViolations(index: ProblemIndex, route: Route): Violation[] {
  const violations: Violation[] = [];
  const report = (rule: Rule, order: string | undefined, message: string) =>
    violations.push({ rule, rider: route.rider, order, message });

  const rider = index.riders.get(route.rider);
  if (!rider) report("unknown", undefined, `There is no rider ${route.rider}.`);
  for (const { order } of route.stops) {
    if (!index.orders.has(order)) report("unknown", order, `There is no order ${order}.`);
  }
  if (!rider || violations.length > 0) return violations;

  const bag = new Set(index.bagOf(rider.id).map((order) => order.id));
  const collected = new Set(bag);
  for (const stop of scheduleRoute(index, route).stops) {
    const id = stop.order;
    if (stop.meters === Infinity) report("road", id, `No road leads to the ${stop.kind} of ${id}.`);
    if (stop.kind === "dropoff") {
      if (!bag.delete(id)) report("sequence", id, `${id} is dropped off before it is picked up.`);
      continue;
    }
    const order = index.order(id);
    if (collected.has(id) || order.carriedBy !== undefined) report("once", id, `${id} is picked up twice.`);
    const missing = missingTags(rider, order);
    if (missing.length > 0) report("tags", id, `${id} needs ${missing.join(", ")}, which ${rider.id} lacks.`);
    else if (!mayServe(rider, order)) report("rider", id, `${id} may not go to ${rider.id}.`);
    if (stop.load > rider.capacity + LOAD_TOLERANCE)
      report("capacity", id, `The bag is over its capacity with ${id}.`);
    if (stop.doneAt > (rider.shiftEnd ?? Infinity) + TIME_TOLERANCE) {
      report("shift", id, `${id} is picked up after the shift ends.`);
    }
    if (index.problem.singleMerchant && !stop.joinsVisit && bag.size > 0) {
      report("single-merchant", id, `${id} is picked up with food in the bag.`);
    }
    bag.add(id);
    collected.add(id);
  }
  for (const id of bag) report("sequence", id, `${id} is never dropped off.`);
  return violations;
}

/** The hard rules that a plan breaks; none if it is feasible. */
export function findViolations(problem: Problem, plan: Plan): Violation[] {
  const index = new ProblemIndex(problem);
  // Food that no road leads to stays in its bag.
  const stranded = new Set(plan.unassigned.map(({ order }) => order));
  const violations = plan.routes
    .flatMap((route) => routeViolations(index, route))
    .filter(({ rule, order = "" }) => !(rule === "sequence" && stranded.has(order)));

  const routed = new Set<string>();
  for (const { rider } of plan.routes) {
    if (routed.has(rider)) violations.push({ rule: "once", rider, message: `${rider} has two routes.` });
    routed.add(rider);
  }
  const counts = new Map<string, number>();
  const dropoffs = plan.routes.flatMap((route) => route.stops.filter((stop) => stop.kind === "dropoff"));
  for (const { order } of [...dropoffs, ...plan.unassigned]) counts.set(order, (counts.get(order) ?? 0) + 1);
  for (const { id } of problem.orders) {
    const count = counts.get(id) ?? 0;
    if (count !== 1)
      violations.push({ rule: "once", order: id, message: `${id} is in the plan ${count} times.` });
  }
  return violations;
}

/** Why an order that fits in no route was left out. */
export function whyUnassigned(index: ProblemIndex, order: Order): UnassignedReason {
  if (order.carriedBy !== undefined) return index.riders.has(order.carriedBy) ? "unreachable" : "no-rider";
  const { riders } = index.problem;
  const willing = riders.filter((rider) => mayServe(rider, order));
  if (willing.length === 0) {
    const { pinnedTo } = order;
    const present = riders.filter(({ id, closed }) => (pinnedTo === undefined ? !closed : id === pinnedTo));
    if (present.length === 0) return "no-rider";
    return present.some((rider) => missingTags(rider, order).length === 0) ? "declined" : "missing-tags";
  }
  const roomy = willing.filter((rider) => rider.capacity >= sizeOf(order));
  if (roomy.length === 0) return "too-large";
  const from = index.merchant(order.merchant).at;
  const reachable =
    index.ride(from, order.to).meters < Infinity &&
    roomy.some((rider) => rider.shiftEnd !== undefined && index.ride(rider.at, from).meters < Infinity);
  return reachable ? "shift-ends" : "unreachable";
}
