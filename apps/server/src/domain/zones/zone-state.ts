import {
  PrepForecast,
  type KitchenMemory,
  type Leg,
  type OrderState,
  type PrepQuery,
  type RiderState,
  type ZoneMemory,
  type ZoneState,
} from "#dispatch";
import type { Stop, Travel } from "#model";
import { withoutReadonly } from "../../platform/immutable.js";
import { pointOf } from "../../platform/point.js";
import { minuteOfDay, toMinutes } from "../../platform/time.js";
import { bagLimitOf, needsOf } from "../orders/limits.js";
import { isPlannable } from "../orders/states.js";
import { isFarAway, isOnDuty, isStale, startingPoint } from "../riders/location.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "../rows.js";
import { dispatchSettings } from "./dispatch-settings.js";
import { withForecast, type SerializableState } from "./serializable-state.js";

type Rows = ZoneRows & { pendingStops?: ReadonlyMap<string, readonly Stop[]> };

/** The rows as dispatch sees them. `travel` replaces the zone's straight lines. */
export function zoneState(rows: Rows, now: Date, travel?: Travel): ZoneState {
  return withForecast(serializableState(rows, now, travel));
}

/** The same as plain data, to send to a thread. */
export function serializableState(rows: Rows, now: Date, travel?: Travel): SerializableState {
  const settings = dispatchSettings(rows.zone.settings);
  const orders = [...rows.orders.values()].filter(isPlannable).sort((a, b) => a.number - b.number);
  const working = new Set(orders.map((order) => order.riderId));
  const riders = inSequence(rows.riders).filter((rider) => isOnDuty(rider, now) || working.has(rider.id));
  return {
    now: toMinutes(now),
    minuteOfDay: minuteOfDay(now, rows.zone.timeZone),
    settings: travel ? { ...settings, travel } : settings,
    merchants: inSequence(rows.merchants)
      .filter((merchant) => !merchant.archived)
      .map((merchant) => ({ id: merchant.id, at: pointOf(merchant) })),
    riders: riders.map((rider) => riderState(rows, rider, now, travel?.roads && rider.vehicle)),
    orders: orders.map((order) => orderState(rows, order, now)),
    memories: memoriesOf(rows.zone, rows.merchants.values()),
  };
}

export function forecastOf(zone: ZoneRow, merchants: Iterable<MerchantRow>): PrepForecast {
  return new PrepForecast(memoriesOf(zone, merchants));
}

function memoriesOf(zone: ZoneRow, merchants: Iterable<MerchantRow>): SerializableState["memories"] {
  const kitchens = new Map(
    [...merchants].flatMap(({ id, forecast }) =>
      forecast ? [[id, withoutReadonly<KitchenMemory>(forecast)] as const] : [],
    ),
  );
  return { zone: withoutReadonly<ZoneMemory | undefined>(zone.forecast ?? undefined), kitchens };
}

/** Prep time counts from when the kitchen was to start. Given `now`, a start that is still to come could be brought forward to it. */
export function prepQuery(order: OrderRow, now?: Date): PrepQuery {
  const { cookAt, placedAt } = order;
  return {
    merchant: order.merchantId,
    placedAt: toMinutes(cookAt && now && now < cookAt ? now : (cookAt ?? placedAt)),
    kitchenLoad: order.kitchenLoad,
    quote: order.quoteAt ? { readyAt: toMinutes(order.quoteAt), revised: order.quoteRevised } : undefined,
    readyAt: toMinutes(order.readyAt),
  };
}

function inSequence<Row extends { sequence: number }>(rows: Map<string, Row>): Row[] {
  return [...rows.values()].sort((a, b) => a.sequence - b.sequence);
}

function orderState(rows: Rows, order: OrderRow, now: Date): OrderState {
  const rider = order.riderId ?? undefined;
  // A literal that begins with a spread and goes on is many times slower to build, and this runs for every order.
  const { merchant, placedAt, kitchenLoad, quote, readyAt } = prepQuery(order, now);
  const kitchen = rows.merchants.get(order.merchantId);
  return {
    merchant,
    placedAt,
    kitchenLoad,
    quote,
    readyAt,
    id: order.id,
    to: pointOf(order),
    dueAt: toMinutes(order.dueAt),
    refuseAt: toMinutes(order.refuseAt),
    size: order.size,
    deliverFrom: toMinutes(order.deliverFrom),
    maxBagMinutes: bagLimitOf(rows.zone, kitchen, order),
    pickedUpAt: toMinutes(order.pickedUpAt),
    needs: needsOf(kitchen, order),
    carriedBy: order.state === "PICKED_UP" ? rider : undefined,
    pinnedTo: order.pinned ? rider : undefined,
    declinedBy: order.declinedBy.length > 0 ? [...order.declinedBy] : undefined,
  };
}

function riderState(rows: Rows, rider: RiderRow, now: Date, profile: string | undefined): RiderState {
  const position = rows.positions.get(rider.id);
  const { at, reportedAt } = startingPoint(rows, rider, now);
  return {
    id: rider.id,
    at,
    positionAt: toMinutes(reportedAt),
    freeAt: rider.freeMinute,
    capacity: rider.capacity,
    tags: rider.tags.length > 0 ? [...rider.tags] : undefined,
    metersPerMinute: rows.zone.settings.speeds[rider.vehicle],
    profile,
    shiftEnd: toMinutes(rider.shiftEndsAt),
    closed:
      !rider.onDutyAt ||
      isStale(rows.zone, rider, position, now) ||
      isFarAway(rows.zone, rider, position) ||
      undefined,
    route: (rows.pendingStops?.get(rider.id) ?? rider.route).map(({ order, kind }) => ({ order, kind })),
    lockedStops: rider.lockedStops?.slice(),
    leg: withoutReadonly<Leg | undefined>(rider.leg ?? undefined),
  };
}
