import type { z } from "zod";
import { metersBetween, type GeoPoint } from "#model";
import { editOrder } from "../../domain/orders/edit.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { orderEditSchema } from "../../domain/orders/order-input.js";
import { SAME_PLACE_METERS } from "../../domain/repeats.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import { changeOrder } from "../../store/orders/change-order.js";
import { loadOrder } from "../../store/orders/loaders.js";
import type { CommandContext } from "../../store/zones/change-zone.js";
import { requireZone } from "../../store/zones/loaders.js";
import { noSureMatch } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";

export async function updateOrder(
  context: Services & CommandContext,
  orderId: string,
  input: z.input<typeof orderEditSchema>,
): Promise<OrderRow> {
  const edit = parseInput(orderEditSchema, input, "input");
  const order = requireFound(await loadOrder(context, orderId), "order", orderId);
  const zone = await requireZone(context, order.zoneId);
  const to = edit.to ?? (await doorOfNewAddress(context, zone, order, edit.address));
  if (!to) return changeOrder(context, orderId, (draft, current) => editOrder(draft, current, edit));

  const merchant = (await loadMerchant(context, order.merchantId))!;
  const [[ride], addRoads] = await Promise.all([
    context.roads.directRides(zone, [{ from: pointOf(merchant), to }]),
    roadsForEdit(context, order.riderId, [orderId], [to]),
  ]);
  return changeOrder(context, orderId, (draft, current) => {
    addRoads(draft);
    editOrder(draft, current, { ...edit, to }, { ...roadRideOf(ride), wasLookedUp: !edit.to });
  });
}

/**
 * The door to move to, if the new address surely means another place. Throws if it may mean one. Undefined if it
 * describes the present door, or cannot be found at all.
 */
async function doorOfNewAddress(
  context: Services,
  zone: ZoneRow,
  order: OrderRow,
  address: string | null | undefined,
): Promise<GeoPoint | undefined> {
  if (!address || address === order.address) return undefined;
  const { sure, matches } = await context.addresses.find(zone, address, "complete");
  const best = matches[0]?.at;
  if (order.addressUnclear || !best) return sure ? best : undefined;

  const isNear = (a: GeoPoint, b: GeoPoint) => metersBetween(a, b) <= 2 * SAME_PLACE_METERS;
  if (sure ? isNear(best, order) : matches.some(({ at }) => isNear(at, order))) return undefined;
  // If the map has both addresses at one place, the order's own door is more exact than the map's.
  const old = order.address
    ? await context.addresses.findWithoutPins(zone, order.address, "complete")
    : undefined;
  if (old?.matches[0] && isNear(old.matches[0].at, best)) return undefined;
  if (!sure) throw noSureMatch(matches);
  return best;
}
