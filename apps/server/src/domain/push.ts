import type { Translate } from "#messages";
import type { EventType } from "../generated/client.js";
import { addMinutes } from "../platform/time.js";
import { alertMessage, type Alert } from "./alerts/alert.js";
import { findAlerts } from "./alerts/find-alerts.js";
import type { Draft } from "./draft.js";
import { isOnDuty, staleFrom } from "./riders/location.js";
import type { RiderRow, ZoneRows } from "./rows.js";

/** A rider is asked this long before they would go stale. */
const ASK_MINUTES = 2;

/** It is queued as JSON, and worded for each browser when it is sent. */
export type PushNotice = { zoneId: string } & (
  | { kind: "GO"; riderId: string; merchant: string }
  | { kind: "ROUTE_CHANGED" | "STILL_THERE"; riderId: string }
  | { kind: "CANCELLED"; riderId: string; order: number }
  | { kind: "NEW_ORDER"; merchantId: string; order: number }
  | { kind: "ALERT"; alert: Pick<Alert, "id" | "kind" | "values" | "units"> }
);

/** What a change has to tell. Nobody is told of their own tap. */
export function noticesOfChange(after: Draft): PushNotice[] {
  const { before, events } = after;
  const zoneId = after.zone.id;
  const { actorRole } = after.author;
  const notices: PushNotice[] = [];
  for (const { type, orderId } of events) {
    const order = after.orders.get(orderId ?? "");
    if ((type === "ORDER_PLACED" || type === "ORDER_RELEASED") && order?.live && actorRole !== "MERCHANT")
      notices.push({ zoneId, kind: "NEW_ORDER", merchantId: order.merchantId, order: order.number });
  }
  if (actorRole === "RIDER") return notices;
  for (const rider of after.riders.values()) {
    const was = before.riders.get(rider.id);
    const notice = was && riderNotice(after, was, rider);
    if (notice) notices.push(notice);
  }
  return notices;
}

function riderNotice(after: Draft, was: RiderRow, rider: RiderRow): PushNotice | undefined {
  const { before, events } = after;
  const to = { zoneId: after.zone.id, riderId: rider.id };
  const happened = (type: EventType, id: string) =>
    events.some((event) => event.type === type && event.orderId === id);
  // Orders that are only planned change hands all the time, and the rider has done nothing for them yet.
  const inHand = was.route.filter(({ order }) =>
    ["COMMITTED", "PICKED_UP"].includes(before.orders.get(order)?.state ?? ""),
  );
  const cancelled = inHand.find(({ order }) => happened("ORDER_CANCELLED", order));
  if (cancelled) return { ...to, kind: "CANCELLED", order: after.orders.get(cancelled.order)!.number };

  const { leg } = rider;
  if (leg?.kind === "pickup" && !leg.arrived && leg.leftAt !== was.leg?.leftAt)
    return { ...to, kind: "GO", merchant: after.merchants.get(leg.merchant!)!.name };
  const isChanged =
    inHand.some(({ order }) => happened("ORDER_UPDATED", order)) ||
    (rider.routeVersion !== was.routeVersion && (inHand.length > 0 || leg?.kind === "dropoff"));
  return isChanged ? { ...to, kind: "ROUTE_CHANGED" } : undefined;
}

/** What holds at this moment, each under a key that stays the same for as long as it does. */
export function standingNotices(rows: ZoneRows, now: Date): Map<string, PushNotice> {
  const zoneId = rows.zone.id;
  const notices = new Map<string, PushNotice>();
  for (const { id, kind, values, units, urgent } of findAlerts(rows, now))
    if (urgent) notices.set(id, { zoneId, kind: "ALERT", alert: { id, kind, values, units } });
  for (const rider of rows.riders.values()) {
    const staleAt = isOnDuty(rider, now) && staleFrom(rows.zone, rider, rows.positions.get(rider.id));
    if (staleAt && now >= addMinutes(staleAt, -Math.min(ASK_MINUTES, rows.zone.settings.staleMinutes / 2)))
      notices.set(`STILL_THERE:${rider.id}:${staleAt.getTime()}`, {
        zoneId,
        kind: "STILL_THERE",
        riderId: rider.id,
      });
  }
  return notices;
}

/** What the service worker shows. A notification replaces an earlier one with its `tag`. */
export function wordNotice(notice: PushNotice, t: Translate) {
  if (notice.kind === "ALERT")
    return {
      title: t("Needs attention"),
      body: alertMessage(notice.alert, t),
      tag: notice.alert.id,
      url: "/",
    };
  if (notice.kind === "NEW_ORDER")
    return {
      title: t("New order #{order}", notice),
      body: "",
      tag: `order ${notice.order}`,
      url: "/merchant",
    };
  const forRider = (title: string, body: string, tag = "route") => ({
    title,
    body,
    tag,
    url: "/rider",
    riderId: notice.riderId,
  });
  switch (notice.kind) {
    case "GO":
      return forRider(t("Go now"), t("Pick up at {merchant}", notice));
    case "CANCELLED":
      return forRider(
        t("Order #{order} is cancelled", notice),
        t("Open your route."),
        `cancelled ${notice.order}`,
      );
    case "ROUTE_CHANGED":
      return forRider(t("Your route has changed"), t("Open your route."));
    case "STILL_THERE":
      return forRider(t("Still there?"), t("Tap to keep getting orders."), "still there");
  }
}
