import { found } from "../common/found.js";
import type { Services } from "../core/context.js";
import { follow, riderMark } from "../state/follow.js";
import type { RiderRow } from "../state/rows.js";
import { loadRiderOwner } from "./loaders.js";
import { isOnDuty, isStale } from "./whereabouts.js";

/** The rider now, and again whenever they, their route or its orders change. */
export async function followRider(services: Services, id: string): Promise<AsyncIterableIterator<RiderRow>> {
  const { zoneId } = found(await loadRiderOwner(services, id), "rider", id, "id");
  return follow(services, { id, zoneId }, ({ zone, riders, orders, positions }, now) => {
    const rider = found(riders.get(id), "rider", id, "id");
    const standing = [isOnDuty(rider, now), isStale(zone, rider, positions.get(id), now)];
    return [
      rider,
      [riderMark(rider), ...standing, ...rider.route.map((stop) => orders.get(stop.order)?.revision)],
    ];
  });
}
