import type { GeoPoint } from "#model";
import type { Draft } from "../../domain/draft.js";
import { awaitsPickup } from "../../domain/orders/states.js";
import { riderLocation } from "../../domain/riders/location.js";
import { pointOf } from "../../platform/point.js";
import { loadRiderOwner, requireZone } from "../../store/loaders.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";
import { uniquePoints } from "./wanted-legs.js";

/** More places than this are left to the stage that the edit asks for. */
const MAX_PLACES = 30;

/**
 * Measures the roads that an edit of a rider's route may use, before the zone is locked. Returns the function that gives
 * them to the rider in the draft.
 */
export async function roadsForEdit(
  services: Services,
  riderId: string | null,
  orders: string[],
  extra: GeoPoint[] = [],
): Promise<(draft: Draft) => void> {
  const none = () => undefined;
  const owner = riderId && (await loadRiderOwner(services, riderId));
  if (
    !owner ||
    (await services.roads.sourceOf(await requireZone(services, owner.zoneId))) === "STRAIGHT_LINES"
  )
    return none;
  const rows = await readZone(services, owner.zoneId, { riders: [riderId], orders });
  const rider = rows.riders.get(riderId)!;
  const concerned = [...rows.orders.values()].filter(
    (order) => order.riderId === riderId || orders.includes(order.id),
  );
  const places = uniquePoints([
    pointOf(rider),
    riderLocation(rider, rows.positions.get(riderId)).at,
    ...concerned.filter(awaitsPickup).map((order) => pointOf(rows.merchants.get(order.merchantId)!)),
    ...concerned.map(pointOf),
    ...extra,
  ]);
  const table =
    places.length <= MAX_PLACES ? await services.roads.table(rows.zone, rider.vehicle, places) : undefined;
  return table ? (draft) => void (draft.riders.has(riderId) && (draft.rider(riderId).roads = table)) : none;
}
