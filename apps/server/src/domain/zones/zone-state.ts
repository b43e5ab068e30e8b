import type { Leg, OrderState, PrepQuery, RiderState, TravelTiming, ZoneState } from "#dispatch";
import type { Stop, Travel } from "#model";
import { withoutReadonly } from "../../platform/immutable.js";
import { pointOf } from "../../platform/point.js";
import { minuteOfDay, toMinutes } from "../../platform/time.js";
import { learnedTravel, travelTiming } from "../learning/learned.js";
import { stopOf } from "../orders/eta.js";
import { bagLimitOf, needsOf } from "../orders/limits.js";
import { isPlannable } from "../orders/states.js";
import { isFarAway, isOnDuty, isStale, startingPoint } from "../riders/location.js";
import { homeOf } from "../riders/own-drivers.js";
import type { OrderRow, RiderRow, ZoneRows } from "../rows.js";
import { dispatchSettings } from "./dispatch-settings.js";
import type { SerializableState } from "./serializable-state.js";

type Rows = ZoneRows & { pendingStops?: ReadonlyMap<string, readonly Stop[]> };

/** The rows as dispatch sees them. `travel` replaces the zone's straight lines. */
export function zoneState(rows: Rows, now: Date, travel?: Travel): ZoneState {
  return { ...serializableState(rows, now, travel), forecast: rows.learned.forecast };
}

/** The same as plain data, to send to a thread. */
export function serializableState(rows: Rows, now: Date, travel?: Travel): SerializableState {
  const settings = dispatchSettings(rows.zone.settings);
  const orders = [...rows.orders.values()].filter(isPlannable).sort((a, b) => a.number - b.number);
  const working = new Set(orders.map((order) => order.riderId));
  const riders = inSequence(rows.riders).filter((rider) => isOnDuty(rider, now) || working.has(rider.id));
  const timing = travelTiming(rows, now);
  return {
    now: toMinutes(now),
    minuteOfDay: minuteOfDay(now, rows.zone.timeZone),
    settings: { ...settings, travel: travel ?? settings.travel, service: timing.service(settings.service) },
    merchants: inSequence(rows.merchants)
      .filter((merchant) => !merchant.archived)
      .map((merchant) => ({ id: merchant.id, at: pointOf(merchant) })),
    riders: riders.map((rider) => riderState(rows, rider, now, timing, travel?.roads && rider.vehicle)),
    orders: orders.map((order) => orderState(rows, order, now)),
    etaErrors: learnedTravel(rows).zone.etaErrors,
    memories: { zone: rows.learned.zone.forecast, kitchens: rows.learned.kitchens },
  };
}

/** Prep time counts from when the kitchen was to start. Given `now`, a start that is still to come could be brought forward to it. */
export function prepQuery(order: OrderRow, now?: Date): PrepQuery {
  const { cookAt, placedAt } = order;
  return {
    merchant: order.merchantId,
    placedAt: toMinutes(cookAt && now && now < cookAt ? now : (cookAt ?? placedAt)),
    kitchenLoad: order.kitchenLoad,
    quote: order.quoteAt ? { readyAt: toMinutes(order.quoteAt), revised: order.quoteRevised } : undefined,
    almostReadyAt: toMinutes(order.almostReadyAt),
    readyAt: toMinutes(order.readyAt),
  };
}

function inSequence<Row extends { sequence: number }>(rows: Map<string, Row>): Row[] {
  return [...rows.values()].sort((a, b) => a.sequence - b.sequence);
}

function orderState(rows: Rows, order: OrderRow, now: Date): OrderState {
  const rider = order.riderId ?? undefined;
  // A literal that begins with a spread and goes on is many times slower to build, and this runs for every order.
  const { merchant, placedAt, kitchenLoad, quote, almostReadyAt, readyAt } = prepQuery(order, now);
  const kitchen = rows.merchants.get(order.merchantId);
  return {
    merchant,
    placedAt,
    kitchenLoad,
    quote,
    almostReadyAt,
    readyAt,
    id: order.id,
    to: pointOf(order),
    dueAt: toMinutes(order.dueAt),
    refuseAt: toMinutes(order.refuseAt),
    queued: order.queued || undefined,
    size: order.size,
    deliverFrom: toMinutes(order.deliverFrom),
    maxBagMinutes: bagLimitOf(rows.zone, kitchen, order),
    pickedUpAt: toMinutes(order.pickedUpAt),
    needs: needsOf(kitchen, order),
    carriedBy: order.state === "PICKED_UP" ? rider : undefined,
    pinnedTo: order.pinned ? rider : undefined,
    declinedBy: order.declinedBy.length > 0 ? [...order.declinedBy] : undefined,
    eta: stopOf(order, rows.riders.get(rider ?? ""), "dropoff")?.eta,
  };
}

function riderState(
  rows: Rows,
  rider: RiderRow,
  now: Date,
  timing: TravelTiming,
  profile: string | undefined,
): RiderState {
  const position = rows.positions.get(rider.id);
  const { at, reportedAt } = startingPoint(rows, rider, now);
  const speed = rows.zone.settings.speeds[rider.vehicle];
  const { metersPerMinute, reactionMinutes } = timing.ofRider(
    rider.vehicle,
    speed,
    learnedTravel(rows).riders.get(rider.id),
  );
  return {
    id: rider.id,
    at,
    positionAt: toMinutes(reportedAt),
    freeAt: rider.freeMinute,
    capacity: rider.capacity,
    tags: rider.tags.length > 0 ? [...rider.tags] : undefined,
    returnsTo: homeOf(rows, rider)?.id,
    metersPerMinute,
    reactionMinutes,
    profile,
    shiftEnd: toMinutes(rider.shiftEndsAt),
    closed:
      !rider.onDutyAt ||
      rider.breakMinutes !== null ||
      isStale(rows.zone, rider, position, now) ||
      isFarAway(rows.zone, rider, position) ||
      undefined,
    route: (rows.pendingStops?.get(rider.id) ?? rider.route).map(({ order, kind }) => ({ order, kind })),
    lockedStops: rider.lockedStops?.slice(),
    leg: withoutReadonly<Leg | undefined>(rider.leg ?? undefined),
  };
}
