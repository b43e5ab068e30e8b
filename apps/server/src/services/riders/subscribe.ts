import { isOnBreak } from "../../domain/riders/breaks.js";
import { isFarAway, isOnDuty, isStale } from "../../domain/riders/location.js";
import type { RiderRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/require-found.js";
import { loadRiderOwner } from "../../store/riders/loaders.js";
import { riderChangeKey, subscribeToRow } from "../../store/zones/subscribe.js";
import type { Services } from "../context.js";

/** The rider now, and again whenever they, their route or its orders change. */
export async function subscribeToRider(
  services: Services,
  id: string,
  withEtas: boolean,
): Promise<AsyncIterableIterator<RiderRow>> {
  const { zoneId } = requireFound(await loadRiderOwner(services, id), "rider", id, "id");
  return subscribeToRow(services, { id, zoneId }, ({ zone, riders, orders, positions }, now) => {
    const rider = requireFound(riders.get(id), "rider", id, "id");
    const status = [
      isOnDuty(rider, now),
      isOnBreak(rider, now),
      isFarAway(zone, rider, positions.get(id)),
      isStale(zone, rider, positions.get(id), now),
    ];
    return [
      rider,
      [
        riderChangeKey(rider, withEtas),
        ...status,
        ...rider.route.map((stop) => orders.get(stop.order)?.revision),
      ],
    ];
  });
}
