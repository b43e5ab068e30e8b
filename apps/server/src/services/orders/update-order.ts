import type { z } from "zod";
import { editOrder, holdForPin, type NewDoor } from "../../domain/orders/edit.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { orderEditSchema } from "../../domain/orders/order-input.js";
import type { OrderRow } from "../../domain/rows.js";
import { parseInput, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant, loadOrder, requireZone } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import { relocate } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";

export async function updateOrder(
  context: Services & CommandContext,
  orderId: string,
  input: z.input<typeof orderEditSchema>,
): Promise<OrderRow> {
  const { holdIfUnclear, rememberPin, ...edit } = parseInput(orderEditSchema, input, "input");
  const order = requireFound(await loadOrder(context, orderId), "order", orderId);
  const zone = await requireZone(context, order.zoneId);
  const { to, unclear } = edit.to ? { to: edit.to } : await relocate(context, zone, order, edit.address);
  if (!to) {
    return changeOrder(context, orderId, (draft, current) => {
      editOrder(draft, current, edit);
      if (!unclear || current.addressUnclear) return;
      if (!holdIfUnclear && unclear.candidates.length > 0) throw unclear;
      holdForPin(draft, current);
    });
  }

  const merchant = (await loadMerchant(context, order.merchantId))!;
  const [[ride], addRoads] = await Promise.all([
    context.roads.directRides(zone, [{ from: pointOf(merchant), to }]),
    roadsForEdit(context, order.riderId, [orderId], [to]),
  ]);
  const door: NewDoor = { ...roadRideOf(ride), rememberPin: edit.to ? rememberPin : false };
  return changeOrder(context, orderId, (draft, current) => {
    addRoads(draft);
    editOrder(draft, current, { ...edit, to }, door);
  });
}
