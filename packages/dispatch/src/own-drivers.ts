import { metersBetween, type Merchant, type Point } from "#model";
import type { Direction, RiderState } from "./state.js";
import type { ZoneView } from "./zone-view.js";

/** A phone at the shop's door can report a position this far from it. */
const AT_HOME_METERS = 150;

export function isAtHome(at: Point, home: Point): boolean {
  return metersBetween(at, home) <= AT_HOME_METERS;
}

/** The rider's own merchant, if they are to ride back to it now: their bag is empty, and they are not due anywhere else. */
export function callBackTo(
  view: ZoneView,
  rider: RiderState,
  { leg, route, freeAt }: Direction,
): Merchant | undefined {
  const { now, settings } = view.state;
  const home = view.homeOf(rider);
  if (!home || leg || rider.closed || now > (rider.shiftEnd ?? Infinity) || isAtHome(rider.at, home.at))
    return undefined;
  const isResting = freeAt > now + Math.max(settings.service.pickupMinutes, settings.service.dropoffMinutes);
  const isDueElsewhere = route[0] && view.orders.get(route[0].order)!.merchant !== home.id;
  return isResting || isDueElsewhere || view.bagOf(rider.id).length > 0 ? undefined : home;
}
