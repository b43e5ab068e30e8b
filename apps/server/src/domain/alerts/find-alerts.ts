import { isCooking } from "../merchants/mode.js";
import { noticesFor } from "../riders/notices.js";
import type { ZoneRows } from "../rows.js";
import { unitsOf } from "../zones/settings.js";
import { ALERT_KINDS, type Alert, type Finding } from "./alert.js";
import { deliveryAlerts } from "./delivery-alerts.js";
import { cookingAlerts, merchantAlerts } from "./kitchen-alerts.js";
import { noticeAlert, riderAlerts } from "./rider-alerts.js";

const BLANK = { urgent: false, since: null, orderId: null, riderId: null, merchantId: null };

/** What needs a person, the most pressing first. Alerts are never stored: they follow from the rows and the time. */
export function findAlerts(rows: ZoneRows, now: Date): Alert[] {
  const alerts: Alert[] = [];
  const units = unitsOf(rows.zone);
  const raise = (subject: string, ids: Partial<Alert>, findings: Iterable<Finding>) => {
    for (const finding of findings)
      alerts.push({ ...BLANK, ...ids, ...finding, units, id: `${finding.kind}:${subject}` });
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
  for (const rider of rows.riders.values()) {
    raise(rider.id, { riderId: rider.id }, riderAlerts(rows, rider, now));
    for (const notice of noticesFor(rider, "DISPATCHER", now))
      raise(`${rider.id}:${notice.orderId}`, { riderId: rider.id }, [noticeAlert(rider, notice, now)]);
  }
  for (const merchant of rows.merchants.values())
    raise(
      merchant.id,
      { merchantId: merchant.id },
      merchantAlerts(rows, merchant, loads.get(merchant.id) ?? 0, now),
    );

  return alerts.sort(byPressure);
}

export function byPressure(a: Alert, b: Alert): number {
  return Number(b.urgent) - Number(a.urgent) || ALERT_KINDS.indexOf(a.kind) - ALERT_KINDS.indexOf(b.kind);
}
