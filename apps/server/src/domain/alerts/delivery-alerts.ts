import { addMinutes } from "../../platform/time.js";
import { lateMinutes, stopOf } from "../orders/eta.js";
import { awaitsPickup, explainsHold, isUnconfirmedOffRoad, lacksRiders } from "../orders/states.js";
import { isStale } from "../riders/location.js";
import type { OrderRow, RiderRow, ZoneRows } from "../rows.js";
import type { Finding, Remedy } from "./alert.js";

const LATE_MINUTES = 1;

/** In an overloaded zone, an order that only waits for a rider has no alert of its own. */
export function* deliveryAlerts(
  rows: ZoneRows,
  order: OrderRow,
  now: Date,
  isOverloaded: boolean,
): Iterable<Finding> {
  const { zone } = rows;
  const rider = rows.riders.get(order.riderId ?? "");
  if (order.state === "FAILED") {
    const values = { order: order.number, reason: order.closeReason };
    yield {
      kind: "DELIVERY_FAILED",
      values,
      urgent: true,
      since: order.closedAt,
      remedies: ["RETRY", "CALL_CUSTOMER", "DISMISS"],
    };
    return;
  }
  const cameLate = order.shopWarning === "CAME_LATE";
  const refusal = explainsHold(order.shopWarning) && !cameLate ? order.shopWarning! : undefined;
  if (order.shopWarning && !explainsHold(order.shopWarning)) {
    const unpaid = order.shopWarning === "UNPAID";
    yield {
      kind: "SHOP_HOLD",
      values: { order: order.number, unpaid },
      urgent: true,
      remedies: unpaid ? ["CALL_CUSTOMER", "COLLECT_CASH", "CANCEL"] : ["CALL_MERCHANT", "CANCEL"],
    };
  }
  if (order.timeUnclear) {
    yield {
      kind: "TIME_UNCLEAR",
      values: { order: order.number, cameLate, refusal },
      urgent: !order.deliverFrom || order.deliverFrom <= now,
      since: order.placedAt,
      remedies: ["SET_TIME", "CALL_CUSTOMER", "SEND_NOW", "CANCEL"],
    };
    if (!order.addressUnclear) return;
  }
  if (order.addressUnclear) {
    yield {
      kind: "ADDRESS_UNCLEAR",
      values: { order: order.number, rider: rider?.name ?? null },
      urgent: true,
      since: order.placedAt,
      remedies: rider
        ? ["PIN_ADDRESS", "CALL_CUSTOMER", "CALL_RIDER"]
        : ["PIN_ADDRESS", "ASK_CUSTOMER", "CALL_CUSTOMER", "CANCEL"],
    };
    if (!rider) return;
  }
  if (isUnconfirmedOffRoad(order)) {
    const values = {
      order: order.number,
      merchant: rows.merchants.get(order.merchantId)!.name,
      meters: order.offRoadMeters!,
    };
    yield { kind: "OFF_ROAD", values, remedies: ["PIN_ADDRESS", "CALL_CUSTOMER"] };
  }
  if (isOverloaded && lacksRiders(order.unassignedReason)) return;
  if (order.unassignedReason || (!rider && zone.paused)) {
    yield {
      kind: "UNASSIGNED",
      values: {
        order: order.number,
        hasRider: rider !== undefined,
        cause: zone.paused ? "paused" : order.unassignedReason!,
      },
      urgent: true,
      remedies: rider ? ["CALL_RIDER", "CANCEL"] : ["ASSIGN", zone.paused ? "RESUME_DISPATCH" : "CANCEL"],
    };
    return;
  }
  if (
    order.state === "PICKED_UP" &&
    rider &&
    (!rider.onDutyAt || isStale(zone, rider, rows.positions.get(rider.id), now))
  ) {
    const values = { order: order.number, rider: rider.name, offDuty: !rider.onDutyAt };
    yield { kind: "HANDOVER_NEEDED", values, urgent: true, remedies: ["HAND_OVER", "CALL_RIDER", "CANCEL"] };
  }
  const overBag = Math.round(stopOf(order, rider, "dropoff")?.overBagMinutes ?? 0);
  if (overBag > 0)
    yield {
      kind: "BAG_TOO_LONG",
      values: { order: order.number, minutes: overBag },
      remedies: lateRemedies(order, rider),
    };
  const late = lateMinutes(order, rider, now);
  if (late >= LATE_MINUTES && !(isOverloaded && awaitsPickup(order))) {
    const urgent = addMinutes(order.dueAt, late) > order.refuseAt;
    const values = { order: order.number, minutes: Math.round(late), pastRefusal: urgent };
    yield { kind: "LATE", values, urgent, remedies: lateRemedies(order, rider) };
  }
}

function lateRemedies(order: OrderRow, rider: RiderRow | undefined): Remedy[] {
  if (order.state !== "PICKED_UP") return ["ASSIGN", "CALL_CUSTOMER", "CANCEL"];
  const remedies: Remedy[] = ["CALL_CUSTOMER", "CALL_RIDER", "HAND_OVER", "CANCEL"];
  return rider?.route[0]?.order === order.id ? remedies : ["DELIVER_FIRST", ...remedies];
}
