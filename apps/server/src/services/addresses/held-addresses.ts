import { editOrder } from "../../domain/orders/edit.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import type { OrderRow } from "../../domain/rows.js";
import { ApiError } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import { BOOKED } from "../../store/orders/booked.js";
import { parseOrder } from "../../store/parse-rows.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";

/** An order that was looked up just before a map came may be stored just after, so a map counts as new for this long. */
const NEW_MAP_MS = 60_000;

/** Looks up the addresses of held orders at start-up, and whenever the map changes. `tiffin map add` tells no server. */
export async function lookUpHeldAddresses(services: Services): Promise<void> {
  const map = await services.maps.current();
  if (!map || map.version === services.addresses.mapCheckedForHeld) return;
  const isNew = Date.now() - +map.addedAt < NEW_MAP_MS;
  for (const { id: zoneId } of await services.db.zone.findMany({ select: { id: true } })) {
    const held = await services.db.order.findMany({
      where: { zoneId, addressUnclear: true, OR: [{ live: true }, BOOKED] },
      orderBy: { number: "asc" },
    });
    for (const order of held) await lookUpAgain(services, parseOrder(order));
  }
  if (!isNew) services.addresses.mapCheckedForHeld = map.version;
}

/** Gives the order its door if the map is sure of it, and no remembered pin says otherwise. No address server is asked. */
async function lookUpAgain(services: Services, order: OrderRow): Promise<void> {
  const { id, address } = order;
  if (!address) return;
  const zone = await requireZone(services, order.zoneId);
  if (!(await services.addresses.findWithoutPins(zone, address, "bulk")).sure) return;
  const { sure, matches } = await services.addresses.find(zone, address, "bulk");
  if (!sure) return;

  const to = matches[0]!.at;
  const merchant = (await loadMerchant(services, order.merchantId))!;
  const [[ride], addRoads] = await Promise.all([
    services.roads.directRides(zone, [{ from: pointOf(merchant), to }]),
    roadsForEdit(services, order.riderId, [id], [to]),
  ]);
  await changeOrder(services, id, (draft, current) => {
    // A person or another worker may have dealt with it meanwhile.
    if (!current.addressUnclear || current.address !== address) return;
    addRoads(draft);
    editOrder(draft, current, { to }, { ...roadRideOf(ride), rememberPin: false });
  }).catch((error: unknown) => {
    // An order that has ended, or whose door is outside the zone, stays as it is and holds up no other.
    if (!(error instanceof ApiError)) throw error;
  });
}
