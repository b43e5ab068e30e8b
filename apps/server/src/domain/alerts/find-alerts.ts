import { isCooking, kitchenLoadOf } from "../merchants/mode.js";
import { noticesFor } from "../riders/notices.js";
import type { ZoneRows } from "../rows.js";
import { unitsOf } from "../zones/settings.js";
import { ALERT_KINDS, type Alert, type Finding } from "./alert.js";
import { deliveryAlerts } from "./delivery-alerts.js";
import { cookingAlerts, merchantAlerts } from "./kitchen-alerts.js";
import { overloadOf } from "./overload.js";
import { noticeAlert, riderAlerts } from "./rider-alerts.js";

const BLANK = { urgent: false, since: null, orderId: null, riderId: null, merchantId: null };

/** The ids of the rows whose alerts are wanted. The zone's own always are. */
export type Subjects = Record<"orders" | "riders" | "merchants", Iterable<string>>;

/** The id of the zone, order, rider or merchant for which an alert is raised. */
export const subjectOf = (alertId: string) => alertId.split(":")[1]!;

/** What needs a person, the most pressing first. Alerts are never stored: they follow from the rows and the time. */
export function findAlerts(
  rows: ZoneRows,
  now: Date,
  subjects?: Subjects,
  overload: Finding | null = overloadOf(rows, now),
): Alert[] {
  const alerts: Alert[] = [];
  const units = unitsOf(rows.zone);
  const raise = (subject: string, ids: Partial<Alert>, findings: Iterable<Finding>) => {
    for (const finding of findings)
      alerts.push({ ...BLANK, ...ids, ...finding, units, id: `${finding.kind}:${subject}` });
  };

  const among = <Row>(table: Map<string, Row>, ids: Iterable<string> = table.keys()) =>
    [...ids].flatMap((id) => table.get(id) ?? []);

  if (overload) raise(rows.zone.id, {}, [overload]);
  for (const order of among(rows.orders, subjects?.orders).sort((a, b) => a.number - b.number)) {
    const { id, riderId, merchantId } = order;
    const ids = { orderId: id, riderId, merchantId };
    raise(id, ids, deliveryAlerts(rows, order, now, overload !== null));
    if (isCooking(order)) raise(id, ids, cookingAlerts(rows.merchants.get(merchantId)!, order, now));
  }
  for (const rider of among(rows.riders, subjects?.riders)) {
    raise(rider.id, { riderId: rider.id }, riderAlerts(rows, rider, now));
    for (const notice of noticesFor(rider, "DISPATCHER", now))
      raise(`${rider.id}:${notice.orderId}`, { riderId: rider.id }, [noticeAlert(rider, notice, now)]);
  }
  for (const merchant of among(rows.merchants, subjects?.merchants)) {
    const load = kitchenLoadOf(rows, merchant.id);
    raise(merchant.id, { merchantId: merchant.id }, merchantAlerts(rows, merchant, load, now));
  }

  return alerts.sort(byPressure);
}

export function byPressure(a: Alert, b: Alert): number {
  return Number(b.urgent) - Number(a.urgent) || ALERT_KINDS.indexOf(a.kind) - ALERT_KINDS.indexOf(b.kind);
}
