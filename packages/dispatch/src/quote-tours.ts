import {
  mayServe,
  metersBetween,
  scheduleRoute,
  type Order,
  type Point,
  type ProblemIndex,
  type Rider,
  type Route,
} from "#model";
import type { ZoneView } from "./zone-view.js";

/** A quote tries so many of the riders who could come soonest after their work, and as many who pass nearest. */
const LIKELY_RIDERS = 12;

/** A rider's planned work. No order of it may be delivered after its `dueAt`. */
export interface Tour {
  rider: Rider;
  route: Route;
  orders: Order[];
  /** Where the rider will be, and when, from the start to the last stop. */
  places: { at: Point; doneAt: number }[];
}

/** Each order becomes due at its planned time, if it is late already. */
export function tourOf(index: ProblemIndex, route: Route): Tour {
  const rider = index.rider(route.rider);
  const { stops } = scheduleRoute(index, route);
  const plannedAt = new Map(index.bagOf(rider.id).map(({ id }) => [id, -Infinity]));
  for (const { order, doneAt } of stops) plannedAt.set(order, doneAt);
  const orders = [...plannedAt].map(([id, doneAt]) => {
    const latest = Math.max(index.order(id).dueAt, doneAt);
    return { ...index.order(id), dueAt: latest, refuseAt: latest, urgency: undefined };
  });
  return { rider, route, orders, places: [{ at: rider.at, doneAt: rider.freeAt }, ...stops] };
}

/** So that a quote costs about the same in a fleet of any size. */
export function likeliest(tours: Tour[], order: Order, view: ZoneView): Tour[] {
  const kitchen = view.merchants.get(order.merchant)!.at;
  const able = tours.filter(
    ({ rider }) =>
      mayServe(rider, order) &&
      rider.capacity >= (order.size ?? 1) &&
      (rider.shiftEnd ?? Infinity) >= order.readyAt,
  );
  /** The minutes to come from a place, and those by which the rider would then be late for the food. */
  const minutesLost = (
    { metersPerMinute = view.state.settings.travel.metersPerMinute }: Rider,
    place: Tour["places"][0],
  ) => {
    const ride = metersBetween(place.at, kitchen) / metersPerMinute;
    return ride / 2 + Math.max(0, place.doneAt + ride - order.readyAt);
  };
  const best = (score: (tour: Tour) => number) =>
    able
      .map((tour) => ({ tour, score: score(tour) }))
      .sort((a, b) => a.score - b.score)
      .slice(0, LIKELY_RIDERS)
      .map(({ tour }) => tour);
  const chosen = new Set([
    ...best(({ rider, places }) => minutesLost(rider, places.at(-1)!)),
    ...best(({ rider, places }) => Math.min(...places.map((place) => minutesLost(rider, place)))),
  ]);
  return able.filter((tour) => chosen.has(tour));
}
