import { addressKey, buildingKey } from "#places";
import type { EventValues } from "../../domain/events.js";
import { contradictsPin, sureEstimate } from "../../domain/pins.js";
import type { ZoneRow } from "../../domain/rows.js";
import type { Order, Prisma } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { parseInput, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { phoneSchema } from "../../platform/validation.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { isForgottenPin } from "../../store/pins.js";
import type { Services } from "../context.js";

/** The details on the merchant's latest order with this phone number, unless its door was only a guess. */
export async function findReturningCustomer(services: Services, merchantId: string, given: string) {
  const phone = parseInput(phoneSchema, given, "phone") ?? "";
  const { zoneId } = requireFound(await loadMerchant(services, merchantId), "merchant", merchantId);
  const zone = await requireZone(services, zoneId);
  const customerPhone = { in: await spellingsOfPhone(services.db, zone, phone, merchantId) };
  const theirs = { merchantId, customerPhone, addressUnclear: false };
  const order = await services.db.order.findFirst({ where: theirs, orderBy: { placedAt: "desc" } });
  if (!order) return null;
  // An estimate is looked up afresh, since a better door may have been learned or pinned since.
  const doorEstimated = order.doorSource === "ESTIMATE";
  const doorInDoubt = doorEstimated || (await isDoorInDoubt(services, zone, order, theirs));
  return { ...order, to: pointOf(order), doorEstimated, doorInDoubt };
}

async function isDoorInDoubt(
  { db, addresses }: Services,
  zone: ZoneRow,
  order: Order,
  theirs: Prisma.OrderWhereInput,
): Promise<boolean> {
  const { address } = order;
  if (!address) return false;
  const found = await addresses.findWithoutPins(zone, address, "typing");
  if (await isForgottenPin(db, { zoneId: zone.id, address, estimate: sureEstimate(found) }, order))
    return true;
  if (contradictsPin(found, order, zone.area)) return true;
  return order.pinnedAddress !== addressKey(address) && wasDoorOfAnotherAddress(db, order, address, theirs);
}

/** Whether the customer has had this very point under another address, or an edit has changed the address alone. */
async function wasDoorOfAnotherAddress(
  db: Database,
  order: Order,
  address: string,
  theirs: Prisma.OrderWhereInput,
): Promise<boolean> {
  const atDoor = await db.order.groupBy({ by: ["address"], where: { ...theirs, ...pointOf(order) } });
  if (atDoor.some((other) => other.address && buildingKey(other.address) !== buildingKey(address)))
    return true;
  const edits = await db.event.findMany({
    where: { orderId: order.id, type: "ORDER_UPDATED" },
    orderBy: { id: "asc" },
  });
  const last = edits
    .map(({ values }) => (values as EventValues<"ORDER_UPDATED"> | null)?.fields ?? [])
    .findLast((fields) => fields.includes("address") || fields.includes("to"));
  return last?.includes("to") === false;
}
