import { editOrder } from "../../domain/orders/edit.js";
import { bestSureDoor } from "../../domain/pins.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { ApiError } from "../../platform/errors.js";
import { requireZone } from "../../store/loaders.js";
import { BOOKED } from "../../store/orders/booked.js";
import { parseOrder } from "../../store/parse-rows.js";
import { changeOrder } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";
import { prepareNewDoor } from "../orders/new-door.js";
import { streetAddressOf } from "../shops/doors.js";

/** An order that was looked up just before a map came may be stored just after, so a map counts as new for this long. */
const NEW_MAP_MS = 60_000;

/** Looks up the addresses of held orders at start-up, and whenever the map changes. `tiffin map add` tells no server. */
export async function lookUpHeldAddresses(services: Services): Promise<void> {
  const map = await services.maps.current();
  if (!map || map.version === services.addresses.mapCheckedForHeld) return;
  // A map in format 1 is indexed now, and not when someone is waiting for an address.
  await services.maps.addressIndexOf(map);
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

/** The best door that the map is sure of, unless a remembered pin says otherwise. No address server is asked. */
async function doorOnMap({ addresses }: Services, zone: ZoneRow, texts: (string | undefined)[]) {
  const searches = [];
  for (const text of new Set(texts)) {
    if (!text || !(await addresses.findWithoutPins(zone, text, "bulk")).sure) continue;
    searches.push(await addresses.find(zone, text, "bulk"));
  }
  return bestSureDoor(searches);
}

async function lookUpAgain(services: Services, order: OrderRow): Promise<void> {
  const { id, address } = order;
  if (!address) return;
  const zone = await requireZone(services, order.zoneId);
  const found = await doorOnMap(services, zone, [address, await streetAddressOf(services, order)]);
  if (!found) return;

  const { to, doorSource } = found;
  const { door, addRoads } = await prepareNewDoor(services, zone, order, to);
  await changeOrder(services, id, (draft, current) => {
    // A person or another worker may have dealt with it meanwhile.
    if (!current.addressUnclear || current.address !== address) return;
    addRoads(draft);
    editOrder(draft, current, { to }, { ...door, doorSource, rememberPin: false });
  }).catch((error: unknown) => {
    // An order that has ended, or whose door is outside the zone, stays as it is and holds up no other.
    if (!(error instanceof ApiError)) throw error;
  });
}
