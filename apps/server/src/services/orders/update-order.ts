import type { z } from "zod";
import { english } from "#messages";
import type { Draft } from "../../domain/draft.js";
import { editOrder, holdForPin, type NewDoor } from "../../domain/orders/edit.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { promiseByQuote } from "../../domain/orders/new-order.js";
import { orderEditSchema } from "../../domain/orders/order-input.js";
import { closedRefusal } from "../../domain/orders/refusals.js";
import { awaitsPickup, isBooked } from "../../domain/orders/states.js";
import type { OrderDraft, OrderRow } from "../../domain/rows.js";
import { parseInput, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant, loadOrder, requireZone } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import { relocate } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";
import { quotesForPlacing, requireMayOverride } from "./fleet-quotes.js";

export async function updateOrder(
  context: Services & CommandContext,
  orderId: string,
  input: z.input<typeof orderEditSchema>,
): Promise<OrderRow> {
  const { holdIfUnclear, rememberPin, override, ...edit } = parseInput(orderEditSchema, input, "input");
  requireMayOverride(context, override);
  const order = requireFound(await loadOrder(context, orderId), "order", orderId);
  const zone = await requireZone(context, order.zoneId);
  const { to, unclear } = edit.to ? { to: edit.to } : await relocate(context, zone, order, edit.address);

  // A booked or held order that is to go now is promised like a new one.
  const isSentNow = edit.deliverFrom === null && !edit.dueAt && (isBooked(order) || order.timeUnclear);
  const asNew = { merchantId: order.merchantId, to: to ?? pointOf(order), size: edit.size ?? order.size };
  const rows = isSentNow ? await context.zoneCaches.of(zone.id).current() : undefined;
  const quote = rows && (await quotesForPlacing(context, rows, [asNew], true)).get(asNew);

  function apply(draft: Draft, current: OrderDraft, door?: NewDoor): void {
    const { deliverFrom, timeUnclear } = current;
    editOrder(draft, current, { ...edit, to }, door);
    const isMoved = current.deliverFrom !== deliverFrom || current.timeUnclear !== timeUnclear;
    if (!isMoved || !awaitsPickup(current)) return;
    if (isSentNow) promiseByQuote(draft, current, quote);
    // Whoever gives a held order its time has been told why it was held.
    if (override || timeUnclear) return;
    const merchant = draft.merchant(current.merchantId);
    const closed = closedRefusal(
      draft.zone,
      merchant,
      { deliverFrom: current.deliverFrom },
      draft.now,
      english,
    );
    if (closed) throw closed;
  }

  if (!to) {
    return changeOrder(context, orderId, (draft, current) => {
      apply(draft, current);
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
  return changeOrder(context, orderId, (draft, current) => {
    addRoads(draft);
    apply(draft, current, { ...roadRideOf(ride), rememberPin: edit.to ? rememberPin : false });
  });
}
