import { t } from "@/lib/i18n";
import { minutesBetween, type Instant } from "@/lib/time";
import type { FailedTap, QueuedTap } from "../offline/tap-queue";
import type { Rider, Stop } from "./documents";

/** What a rider gives at the door. `image` is a JPEG in base64. */
export interface Handover {
  pin?: string;
  image?: string;
  noProofReason?: string;
  cashCollected?: number;
}

/** Stored on devices: a change to this shape must still read old taps, or use a new storage key. */
export type RiderTap =
  | { kind: "duty"; onDuty: boolean }
  | { kind: "arrived"; orderId: string; stop: Stop["kind"] }
  | { kind: "pickedUp"; orderIds: string[] }
  | { kind: "noticeRead"; orderId: string }
  | ({ kind: "delivered"; orderId: string } & Handover)
  | { kind: "undo"; orderId: string; report: "PICKED_UP" | "DELIVERED"; stop: Stop }
  | { kind: "break"; minutes: number }
  | { kind: "endBreak" }
  | { kind: "failed"; orderId: string; reason: string; refused: boolean }
  | { kind: "declined"; orderId: string; reason: string };

export const stopOf = ({ route }: Rider, kind: Stop["kind"], orderId: string) =>
  route.find((stop) => stop.kind === kind && stop.order.id === orderId);

export const ordersInBag = (rider: Rider) =>
  rider.route.flatMap(({ kind, order }) =>
    kind === "DROPOFF" && !stopOf(rider, "PICKUP", order.id) ? order : [],
  );

/** Whether they are on a break, or have asked for one. */
export const hasBreak = ({ breakMinutes, breakEndsAt }: Rider, now: Instant) =>
  Boolean(breakMinutes) || (!!breakEndsAt && minutesBetween(now, breakEndsAt) > 0);

/** Applies a tap optimistically, so that the screen advances while offline. Idempotent. */
export function applyTap(rider: Rider, tap: QueuedTap<RiderTap>): Rider {
  switch (tap.kind) {
    case "duty": {
      if (tap.onDuty) return { ...rider, onDuty: true };
      const toCollect = rider.route.flatMap(({ kind, order }) => (kind === "PICKUP" ? order.id : []));
      return { ...without(rider, ({ order }) => toCollect.includes(order.id)), onDuty: false };
    }
    case "arrived": {
      const here = visitsOf(rider.route)[0]?.some(
        ({ kind, order }) => kind === tap.stop && order.id === tap.orderId,
      );
      return here
        ? { ...rider, leg: { kind: tap.stop, arrived: true, arriveAt: tap.at, merchant: null } }
        : rider;
    }
    case "undo":
      return stopOf(rider, tap.stop.kind, tap.orderId)
        ? rider
        : { ...rider, route: [tap.stop, ...rider.route], leg: null };
    case "break":
      return hasBreak(rider, tap.at) ? rider : { ...rider, breakMinutes: tap.minutes };
    case "endBreak":
      return { ...rider, breakMinutes: null, breakEndsAt: null };
    case "noticeRead":
      return { ...rider, notices: rider.notices.filter(({ orderId }) => orderId !== tap.orderId) };
    case "pickedUp":
      return without(rider, ({ kind, order }) => kind === "PICKUP" && tap.orderIds.includes(order.id));
    default:
      return without(rider, ({ order }) => order.id === tap.orderId);
  }
}

/** A delivery whose proof was refused has ended after all, a notice says why it was refused, or the stop that could not be undone is back. */
export function isPutRight(rider: Rider, { tap, code }: FailedTap<QueuedTap<RiderTap>>): boolean {
  if (tap.kind === "undo") return stopOf(rider, tap.stop.kind, tap.orderId) !== undefined;
  if (tap.kind !== "delivered") return false;
  const hasOwnNotice = rider.notices.some(({ orderId }) => orderId === tap.orderId);
  return hasOwnNotice || (code === "PROOF_NEEDED" && !stopOf(rider, "DROPOFF", tap.orderId));
}

export function takesBack(tap: RiderTap, refused: RiderTap): boolean {
  return tap.kind === "undo" && refused.kind === "delivered" && tap.orderId === refused.orderId;
}

const LABELS = {
  arrived: t("Arrived"),
  pickedUp: t("Picked up"),
  delivered: t("Delivered"),
  failed: t("Problem"),
  declined: t("Decline"),
  noticeRead: t("Got it"),
  undo: t("Undo"),
};

export function labelTap({ route }: Rider, tap: RiderTap): string {
  if (tap.kind === "duty") return tap.onDuty ? t("Go on duty") : t("Go off duty");
  if (tap.kind === "break") return t("Take a break");
  if (tap.kind === "endBreak") return t("End the break");
  const ids = tap.kind === "pickedUp" ? tap.orderIds : [tap.orderId];
  const stops = tap.kind === "undo" ? [tap.stop] : route;
  const numbers = new Set(stops.flatMap(({ order }) => (ids.includes(order.id) ? `#${order.number}` : [])));
  return [LABELS[tap.kind], ...numbers].join(" ");
}

/** Removes stops. The current leg is cleared once every stop of the first visit is gone. */
function without(rider: Rider, isDone: (stop: Stop) => boolean): Rider {
  const left = visitsOf(rider.route)[0]?.every(isDone);
  return { ...rider, route: rider.route.filter((stop) => !isDone(stop)), leg: left ? null : rider.leg };
}

/** A drop-off, or pickups that follow one another at one merchant. */
export type Visit = [Stop, ...Stop[]];

export function visitsOf(route: readonly Stop[]): Visit[] {
  const visits: Visit[] = [];
  for (const stop of route) {
    const last = visits.at(-1);
    const joins =
      stop.kind === "PICKUP" &&
      last?.[0].kind === "PICKUP" &&
      last[0].order.merchant.id === stop.order.merchant.id;
    if (joins) last.push(stop);
    else visits.push([stop]);
  }
  return visits;
}
