import type { Draft } from "../draft.js";
import { awaitsPickup } from "../orders/transitions.js";
import { unassignOrder } from "../routes/stops.js";
import type { RiderRow } from "../rows.js";
import { endLeg } from "./movement.js";

/** What the rider has not picked up is planned again. What is in the bag stays theirs, to deliver or hand over. */
export function goOffDuty(draft: Draft, rider: RiderRow, at: Date): void {
  if (!rider.onDutyAt) return;
  Object.assign(rider, { onDutyAt: null, shiftEndsAt: null });
  draft.record("RIDER_OFF_DUTY", { riderId: rider.id, at });
  if (rider.leg?.kind !== "dropoff") endLeg(draft, rider);
  const released = draft.ordersOf(rider).filter(awaitsPickup);
  for (const order of released) unassignOrder(draft, order);
  if (released.length > 0) draft.requestStage("RIDER");
  draft.redirect(rider);
}
