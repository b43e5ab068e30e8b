import type { z } from "zod";
import type { Draft } from "../../domain/draft.js";
import { editOrder, holdForPin, type NewDoor } from "../../domain/orders/edit.js";
import { orderEditSchema } from "../../domain/orders/order-input.js";
import type { OrderDraft, OrderRow } from "../../domain/rows.js";
import { parseInput, requireFound } from "../../platform/errors.js";
import { loadOrder, requireZone } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import { givenDoor, relocate, type Relocation } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { requireMayOverride } from "./fleet-quotes.js";
import { prepareMove } from "./move-order.js";
import { prepareNewDoor } from "./new-door.js";

export async function updateOrder(
  context: Services & CommandContext,
  orderId: string,
  input: z.input<typeof orderEditSchema>,
): Promise<OrderRow> {
  const { holdIfUnclear, rememberPin, doorEstimated, override, ...edit } = parseInput(
    orderEditSchema,
    input,
    "input",
  );
  requireMayOverride(context, override);
  const order = requireFound(await loadOrder(context, orderId), "order", orderId);
  const zone = await requireZone(context, order.zoneId);
  const address = edit.address ?? order.address;
  const { to, doorSource, unclear }: Relocation = edit.to
    ? await givenDoor(context, zone, edit.to, { address, rememberPin, doorEstimated })
    : await relocate(context, zone, order, edit.address);

  const afterMove = await prepareMove(context, order, { ...edit, to });
  // A person who gives a held order its time has been told why it was held.
  const isDecided = override || (order.timeUnclear && context.actor?.role !== "ORDERING");
  function apply(draft: Draft, current: OrderDraft, door?: NewDoor): void {
    editOrder(draft, current, { ...edit, to }, door);
    const refusal = afterMove(draft, current);
    if (refusal && !isDecided) throw refusal;
  }

  if (!to) {
    return changeOrder(context, orderId, (draft, current) => {
      apply(draft, current);
      if (!unclear || current.addressUnclear) return;
      if (!holdIfUnclear && unclear.candidates.length > 0) throw unclear;
      holdForPin(draft, current);
    });
  }

  const { door, addRoads } = await prepareNewDoor(context, zone, order, to);
  const isLookedUp = !edit.to || (doorEstimated && !rememberPin);
  return changeOrder(context, orderId, (draft, current) => {
    addRoads(draft);
    apply(draft, current, { ...door, doorSource, rememberPin: isLookedUp ? false : rememberPin });
  });
}
