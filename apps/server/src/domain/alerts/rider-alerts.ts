import { metersBetween } from "#model";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, minutesSince, toMinutes } from "../../platform/time.js";
import type { RiderNotice } from "../json-columns.js";
import { hasSeenLeg, isFarAway, isOnDuty, isStale, riderLocation, staleFrom } from "../riders/location.js";
import type { RiderRow, ZoneRows } from "../rows.js";
import { centerOf } from "../zones/area.js";
import type { Finding, Remedy } from "./alert.js";

const WAIT_MINUTES = 10;
const UNSEEN_MINUTES = 2;
/** A rider who has come this far since being told to go has seen it. */
const MOVED_METERS = 100;
/** Duty with no end set is taken to be forgotten after this long. */
const DUTY_HOURS = 14;

export function* riderAlerts(rows: ZoneRows, rider: RiderRow, now: Date): Iterable<Finding> {
  if (rider.unpaidDutyMinutes > 0) {
    const values = { rider: rider.name, minutes: rider.unpaidDutyMinutes };
    yield { kind: "DUTY_REPORTED_LATE", values, remedies: ["CALL_RIDER", "DISMISS_NOTICE"] };
  }
  if (!rider.onDutyAt || !isOnDuty(rider, now)) return;
  const { zone } = rows;
  const position = rows.positions.get(rider.id);
  const remedies: Remedy[] = ["CALL_RIDER", "TAKE_OFF_DUTY"];
  const urgent = rider.route.length > 0;
  if (isFarAway(zone, rider, position)) {
    const km = Math.round(metersBetween(centerOf(zone.area), riderLocation(rider, position).at) / 1000);
    yield { kind: "RIDER_FAR_AWAY", values: { rider: rider.name, km }, urgent, remedies };
  }
  const hours = Math.floor(minutesSince(rider.onDutyAt, now) / 60);
  if (position && isStale(zone, rider, position, now)) {
    const values = { rider: rider.name, minutes: minutesSince(position.reportedAt, now) };
    yield { kind: "RIDER_STALE", values, urgent, since: staleFrom(zone, rider, position), remedies };
  } else if (!rider.shiftEndsAt && hours >= DUTY_HOURS) {
    yield { kind: "DUTY_LEFT_ON", values: { rider: rider.name, hours }, since: rider.onDutyAt, remedies };
  }

  const { leg } = rider;
  if (leg?.kind !== "pickup") return;
  if (!leg.arrived) {
    yield* unseenAlert(rows, rider, now);
    return;
  }
  const since = fromMinutes(leg.arriveAt);
  const minutes = minutesSince(since, now);
  if (minutes < WAIT_MINUTES) return;
  yield {
    kind: "RIDER_WAITING",
    values: { rider: rider.name, merchant: rows.merchants.get(leg.merchant!)!.name, minutes },
    since,
    orderId: leg.orders.find((id) => rows.orders.get(id)?.kitchenState !== "READY") ?? leg.orders[0] ?? null,
    merchantId: leg.merchant,
    remedies: ["CALL_MERCHANT", "ASSIGN"],
  };
}

function* unseenAlert({ positions, merchants }: ZoneRows, rider: RiderRow, now: Date): Iterable<Finding> {
  const leg = rider.leg!;
  const since = fromMinutes(leg.leftAt);
  const minutes = minutesSince(since, now);
  if (minutes < UNSEEN_MINUTES || hasSeenLeg(rider)) return;
  if (metersBetween(riderLocation(rider, positions.get(rider.id)).at, pointOf(rider)) > MOVED_METERS) return;
  yield {
    kind: "GO_UNSEEN",
    values: { rider: rider.name, merchant: merchants.get(leg.merchant!)!.name, minutes },
    urgent: true,
    since,
    orderId: leg.orders[0] ?? null,
    remedies: ["CALL_RIDER", "ASSIGN"],
  };
}

export function noticeAlert(rider: RiderRow, notice: RiderNotice, now: Date): Finding {
  const { orderId, orderNumber, report, cause, cash, minute, undoableUntil = 0 } = notice;
  const remedies: Remedy[] = cause === "PROOF_REFUSED" ? ["CALL_CUSTOMER", "MARK_DELIVERED"] : [];
  if (toMinutes(now) <= undoableUntil) remedies.push("UNDO_REPORT");
  return {
    kind: "REPORT_REJECTED",
    values: { rider: rider.name, order: orderNumber, report, cause, cash },
    urgent: cause !== "CANCELLED" && cause !== "OTHER_CASH",
    since: fromMinutes(minute),
    orderId,
    remedies: [...remedies, "CALL_RIDER", "DISMISS_NOTICE"],
  };
}
