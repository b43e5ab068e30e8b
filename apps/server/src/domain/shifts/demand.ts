import { TravelTiming } from "#dispatch";
import type { Demand } from "#simulator";
import type { Order } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { localMoment, toMinutes } from "../../platform/time.js";
import { learnedTravel } from "../learning/learned.js";
import type { ZoneRows } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import type { ForecastQuarter } from "./forecast.js";

/** A longer wait for food is a late tap or a slip of the pen. */
const LONGEST_PREP_MINUTES = 90;
/** For a zone that has no rider yet. */
const USUAL_CAPACITY = 4;

/** All that planning reads of an order. */
export const TRIP_COLUMNS = {
  merchantId: true,
  lat: true,
  lon: true,
  size: true,
  placedAt: true,
  cookAt: true,
  deliverFrom: true,
  readyAt: true,
  forecastAt: true,
  pickedUpAt: true,
  dueAt: true,
  refuseAt: true,
  queued: true,
} as const;

export type Trip = Pick<Order, keyof typeof TRIP_COLUMNS>;

/** What the planner is to staff: the forecast's orders, like the past `trips`, carried by the zone's usual rider at its busiest time. */
export function demandOf(
  rows: ZoneRows,
  trips: readonly Trip[],
  quarters: readonly ForecastQuarter[],
): Demand {
  const { name, settings, timeZone } = rows.zone;
  const vehicle = settings.mainVehicle;
  const busiest = quarters.reduce((most, quarter) => (quarter.orders > most.orders ? quarter : most));
  // At an endless minute, nothing is left of today's traffic.
  const moment = { ...localMoment(busiest.startsAt, timeZone), minute: Infinity };
  const timing = new TravelTiming(learnedTravel(rows).zone.travel, moment);
  const { metersPerMinute } = timing.ofRider(vehicle, settings.speeds[vehicle]);
  const capacities = [...rows.riders.values()].flatMap(({ archived, capacity }) =>
    archived ? [] : capacity,
  );
  const capacity = capacities.sort((a, b) => a - b)[capacities.length >> 1] ?? USUAL_CAPACITY;
  const inUse = new Set(trips.map(({ merchantId }) => merchantId));
  return {
    history: {
      name,
      travel: { ...travelOf(settings), metersPerMinute },
      service: timing.service(settings),
      merchants: [...rows.merchants.values()]
        .filter(({ id }) => inUse.has(id))
        .map((merchant) => ({ id: merchant.id, at: pointOf(merchant) })),
      orders: trips.map((trip, index) => ({ id: String(index), ...orderOf(trip, capacity) })),
    },
    expected: quarters.map(({ orders }) => orders),
    rider: { vehicle, capacity, metersPerMinute },
  };
}

/** The trip as an order placed at minute 0. A booked one becomes an order for now. It and a queued one get the zone's usual promise. */
function orderOf(trip: Trip, capacity: number) {
  const after = (time: Date) => toMinutes(time) - toMinutes(trip.cookAt ?? trip.placedAt);
  const ready = Math.min(
    after(trip.readyAt ?? trip.forecastAt),
    trip.pickedUpAt ? after(trip.pickedUpAt) : Infinity,
  );
  return {
    merchant: trip.merchantId,
    to: pointOf(trip),
    size: Math.min(trip.size, capacity),
    placedAt: 0,
    readyAt: Math.max(0, Math.min(ready, LONGEST_PREP_MINUTES)),
    ...(!trip.deliverFrom && !trip.queued && { dueAt: after(trip.dueAt), refuseAt: after(trip.refuseAt) }),
  };
}
