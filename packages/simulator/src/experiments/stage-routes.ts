import { byId, pointKey, type Point, type Stop } from "#model";
import type { Day } from "../day.js";
import type { SimulatedStage } from "../outcome.js";

/** A row of the paper's Tables 10 and 12. */
export interface RiderRow {
  rider: string;
  /** Where the rider is, or is about to arrive: the paper's virtual distribution centre. */
  start: string;
  /** The orders in the bag by then. */
  carried: string[];
  /** The orders still to collect that an earlier stage has seen, and those that it has not. */
  replanned: string[];
  added: string[];
  route: string;
}

/** The paper's notation, in which a pickup has brackets: 42-37-(34)-34. */
export function routeNotation(stops: readonly Stop[]): string {
  return stops.map(({ order, kind }) => (kind === "pickup" ? `(${order})` : order)).join("-");
}

/** Each rider's work as a stage left it. The leg that a rider is on is fixed, so the route begins after it. */
export function riderRows(day: Day, { state, request: { problem }, dispatch }: SimulatedStage): RiderRow[] {
  const orders = byId(problem.orders);
  const routes = new Map(dispatch.directions.map(({ rider, route }) => [rider, route]));
  // The problem's times count from the stage.
  const isNew = (id: string) => orders.get(id)!.placedAt > -state.settings.periodMinutes;

  return problem.riders.map(({ id, at }) => {
    const stops = routes.get(id)!.filter(({ order, kind }) => {
      const open = orders.get(order);
      return open && (kind === "dropoff" || open.carriedBy === undefined);
    });
    const pickups = stops.filter(({ kind }) => kind === "pickup").map(({ order }) => order);
    return {
      rider: id,
      start: placeName(day, at),
      carried: problem.orders.filter((order) => order.carriedBy === id).map((order) => order.id),
      replanned: pickups.filter((order) => !isNew(order)),
      added: pickups.filter(isNew),
      route: routeNotation(stops),
    };
  });
}

function placeName({ merchants, orders }: Day, point: Point): string {
  const merchant = merchants.find(({ at }) => pointKey(at) === pointKey(point));
  if (merchant) return `Merchant ${merchant.id}`;
  const order = orders.find(({ to }) => pointKey(to) === pointKey(point));
  return order ? `Customer of order ${order.id}` : "Distribution centre";
}
