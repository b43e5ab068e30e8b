import { UNASSIGNED_REASONS } from "#model";
import { addMinutes, fromMinutes, latest, toMinutes } from "../../platform/time.js";
import { isCooking, kitchenRecord, modeAt, suggestedMode } from "../merchants/mode.js";
import { lateMinutes } from "../orders/eta.js";
import { isOnDuty, isStale, staleFrom } from "../riders/location.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRows } from "../rows.js";
import { ALERT_KINDS, type Alert, type Remedy } from "./alert.js";

/** The minutes from which each of these needs a person. */
const THRESHOLD_MINUTES = { late: 1, delay: 10, overdue: 5, wait: 10 };

type Details = Pick<Alert, "kind" | "message" | "remedies"> & Partial<Pick<Alert, "urgent" | "since">>;

/** What needs a person, the most pressing first. Alerts are never stored: they follow from the rows and the time. */
export function findAlerts(rows: ZoneRows, now: Date): Alert[] {
  const alerts: Alert[] = [];
  const raise = (subject: string, ids: Partial<Alert>, found: Iterable<Details>) => {
    const blank = { urgent: false, since: null, orderId: null, riderId: null, merchantId: null };
    for (const details of found)
      alerts.push({ ...blank, ...ids, ...details, id: `${details.kind}:${subject}` });
  };

  const loads = new Map<string, number>();
  for (const order of [...rows.orders.values()].sort((a, b) => a.number - b.number)) {
    const { id, riderId, merchantId } = order;
    raise(id, { orderId: id, riderId, merchantId }, deliveryAlerts(rows, order, now));
    if (!isCooking(order)) continue;
    raise(
      id,
      { orderId: id, riderId, merchantId },
      cookingAlerts(rows.merchants.get(merchantId)!, order, now),
    );
    loads.set(merchantId, (loads.get(merchantId) ?? 0) + 1);
  }
  for (const rider of rows.riders.values())
    raise(rider.id, { riderId: rider.id }, riderAlerts(rows, rider, now));
  for (const [id, load] of loads)
    raise(id, { merchantId: id }, loadAlerts(rows, rows.merchants.get(id)!, load, now));
  return alerts.sort(
    (a, b) =>
      Number(b.urgent) - Number(a.urgent) || ALERT_KINDS.indexOf(a.kind) - ALERT_KINDS.indexOf(b.kind),
  );
}

const minutesSince = (time: Date, now: Date) => Math.floor(toMinutes(now) - toMinutes(time));

function* deliveryAlerts(rows: ZoneRows, order: OrderRow, now: Date): Iterable<Details> {
  const name = `Order ${order.number}`;
  const rider = rows.riders.get(order.riderId ?? "");
  if (order.state === "FAILED") {
    const message = `${name} could not be delivered${order.closeReason ? `: ${order.closeReason}` : "."}`;
    yield {
      kind: "DELIVERY_FAILED",
      urgent: true,
      since: order.closedAt,
      message,
      remedies: ["RETRY", "CALL_CUSTOMER", "DISMISS"],
    };
    return;
  }

  if (order.unassignedReason || (!rider && rows.zone.paused)) {
    const why = rows.zone.paused
      ? "Automatic dispatch is paused."
      : UNASSIGNED_REASONS[order.unassignedReason!];
    const remedies: Remedy[] = !rider
      ? ["ASSIGN", rows.zone.paused ? "RESUME_DISPATCH" : "CANCEL"]
      : ["CALL_RIDER", "CANCEL"];
    yield {
      kind: "UNASSIGNED",
      urgent: true,
      message: `${name} ${rider ? "has no route" : "has no rider"}. ${why}`,
      remedies,
    };
    return;
  }

  const carried = order.state === "PICKED_UP";
  if (carried && rider && (!rider.onDutyAt || isStale(rows.zone, rider, rows.positions.get(rider.id), now))) {
    const message = `${name} is in the bag of ${rider.name}, who ${rider.onDutyAt ? "has gone silent" : "is off duty"}.`;
    yield { kind: "HANDOVER_NEEDED", urgent: true, message, remedies: ["HAND_OVER", "CALL_RIDER", "CANCEL"] };
  }

  const late = lateMinutes(order, rider, now);
  if (late >= THRESHOLD_MINUTES.late) {
    const urgent = addMinutes(order.dueAt, late) > order.refuseAt;
    const message = `${name} is going to be ${Math.round(late)} min late${urgent ? ", which is past its refusal time" : ""}.`;
    yield { kind: "LATE", urgent, message, remedies: lateRemedies(order, rider) };
  }
}

function lateRemedies(order: OrderRow, rider: RiderRow | undefined): Remedy[] {
  if (order.state !== "PICKED_UP") return ["ASSIGN", "CALL_CUSTOMER", "CANCEL"];
  return rider?.route[0]?.order === order.id
    ? ["CALL_CUSTOMER", "CALL_RIDER", "HAND_OVER", "CANCEL"]
    : ["DELIVER_FIRST", "CALL_CUSTOMER", "CALL_RIDER", "HAND_OVER", "CANCEL"];
}

function* cookingAlerts(merchant: MerchantRow, order: OrderRow, now: Date): Iterable<Details> {
  const expectedAt = order.quoteRevised ? order.quoteAt! : latest(order.forecastHighAt, order.quoteAt);
  const overdue = minutesSince(expectedAt, now);
  if (overdue >= THRESHOLD_MINUTES.overdue) {
    const message = `${merchant.name} should have had order ${order.number} ready ${overdue} min ago.`;
    yield {
      kind: "KITCHEN_OVERDUE",
      since: expectedAt,
      message,
      remedies: ["CALL_MERCHANT", "MARK_READY", "DELAY"],
    };
  } else if (order.delayMinutes >= THRESHOLD_MINUTES.delay) {
    const message = `${merchant.name} has put order ${order.number} back by ${Math.round(order.delayMinutes)} min.`;
    const remedies: Remedy[] = ["CALL_CUSTOMER", "ASSIGN"];
    // Busy mode would do nothing for a busy merchant, and would open a paused one.
    if (modeAt(merchant, now) === "OPEN") remedies.push("SET_BUSY");
    yield { kind: "KITCHEN_DELAYED", message, remedies };
  }
}

function* riderAlerts(rows: ZoneRows, rider: RiderRow, now: Date): Iterable<Details & Partial<Alert>> {
  if (!isOnDuty(rider, now)) return;
  const position = rows.positions.get(rider.id);
  if (position && isStale(rows.zone, rider, position, now)) {
    yield {
      kind: "RIDER_STALE",
      urgent: rider.route.length > 0,
      since: staleFrom(rows.zone, rider, position),
      message: `${rider.name} has sent no position for ${minutesSince(position.reportedAt, now)} min, and gets no new orders.`,
      remedies: ["CALL_RIDER", "TAKE_OFF_DUTY"],
    };
  }

  const { leg } = rider;
  if (leg?.kind !== "pickup" || !leg.arrived) return;
  const since = fromMinutes(leg.arriveAt);
  if (minutesSince(since, now) < THRESHOLD_MINUTES.wait) return;
  const awaited = leg.orders.find((id) => rows.orders.get(id)?.kitchenState !== "READY");
  yield {
    kind: "RIDER_WAITING",
    since,
    orderId: awaited ?? leg.orders[0] ?? null,
    merchantId: leg.merchant,
    message: `${rider.name} has waited ${minutesSince(since, now)} min at ${rows.merchants.get(leg.merchant!)!.name}.`,
    remedies: ["CALL_MERCHANT", "ASSIGN"],
  };
}

function* loadAlerts({ zone }: ZoneRows, merchant: MerchantRow, load: number, now: Date): Iterable<Details> {
  const record = kitchenRecord(zone, merchant);
  const mode = suggestedMode(modeAt(merchant, now), load, record);
  if (!mode) return;
  const message = `${merchant.name} has ${load} orders to cook, and seldom has more than ${record.usualPeakLoad}.`;
  yield {
    kind: "KITCHEN_OVERLOADED",
    message,
    remedies: [mode === "BUSY" ? "SET_BUSY" : "PAUSE_MERCHANT", "CALL_MERCHANT"],
  };
}
