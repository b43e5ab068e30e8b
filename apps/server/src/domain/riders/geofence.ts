import { metersBetween, type GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { RiderDraft, RiderRow } from "../rows.js";
import { arriveAtDoor } from "./dropoffs.js";
import { arriveAtMerchant } from "./pickups.js";

/** Whether a position shows the rider at the stop that they are riding to. */
export function reachesStop(
  leg: RiderRow["leg"],
  stop: GeoPoint | undefined,
  position: RiderPosition,
  meters: number,
): boolean {
  if (!leg || leg.arrived || leg.kind === "move" || !stop || meters === 0) return false;
  return toMinutes(position.reportedAt) > leg.leftAt && metersBetween(position, stop) <= meters;
}

/** Records the arrival as if the rider had tapped. */
export function arriveByPosition(draft: Draft, rider: RiderDraft, position: RiderPosition): void {
  const [stop] = rider.route;
  if (!stop || !reachesStop(rider.leg, stop.at as GeoPoint, position, draft.zone.settings.arrivalMeters))
    return;
  const arrive = stop.kind === "pickup" ? arriveAtMerchant : arriveAtDoor;
  arrive(draft, rider, draft.order(stop.order), position.reportedAt);
}
