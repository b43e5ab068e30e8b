import { byId, ProblemIndex, scheduleRoute, type Order, type Problem, type Route } from "#model";
import { placementsOf } from "#solvers";
import { toMinutes } from "../../platform/time.js";
import type { OrderRow } from "../rows.js";
import type { StagePublished, StageSolve } from "./record.js";

/** What it takes to weigh every rider for one order, as a past stage saw them. */
export interface PastChoice {
  problem: Problem;
  routes: Route[];
  orderId: string;
}

export interface RiderOption {
  riderId: string;
  /** Minutes after the stage's `startedAt`. */
  deliveredAt: number;
  addedCost: number;
}

/** Undefined if the stage did not plan the order's pickup. */
export function pastChoice(
  { request: { problem }, published }: StageSolve & { published: StagePublished },
  startedAt: Date,
  row: OrderRow,
): PastChoice | undefined {
  const routes = published.routes.map(({ rider, stops }) => ({
    rider,
    stops: stops.map(({ order, kind }) => ({ order, kind })),
  }));
  if (problem.orders.some(({ id }) => id === row.id)) return { problem, routes, orderId: row.id };

  // An order that came while the solver ran was inserted afterwards, so the problem lacks it.
  const seen = published.orders.find(({ id }) => id === row.id);
  if (!seen) return undefined;
  const minute = (time: Date) => toMinutes(time) - toMinutes(startedAt);
  const order: Order = {
    ...{ id: row.id, merchant: seen.merchant, to: seen.to, size: row.size, needs: [...row.needs] },
    placedAt: minute(row.placedAt),
    readyAt: minute(row.forecastAt),
    dueAt: seen.dueAt,
    refuseAt: seen.dueAt + minute(row.refuseAt) - minute(row.dueAt),
    deliverFrom: row.deliverFrom ? minute(row.deliverFrom) : undefined,
  };
  const merchants = [...byId([{ id: seen.merchant, at: seen.from }, ...problem.merchants]).values()];
  return { problem: { ...problem, merchants, orders: [...problem.orders, order] }, routes, orderId: row.id };
}

/** The order's best place with each rider who could take it, cheapest first, with all other orders left where they were. */
export function riderOptions({ problem, routes, orderId }: PastChoice): RiderOption[] {
  const index = new ProblemIndex(problem);
  return placementsOf(problem, routes, orderId).map(({ rider, stops, addedCost }) => ({
    riderId: rider,
    addedCost,
    deliveredAt: scheduleRoute(index, { rider, stops }).stops.findLast(({ order }) => order === orderId)!
      .doneAt,
  }));
}
