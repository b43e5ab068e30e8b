import { t } from "@/lib/i18n";
import type { Tone } from "@/ui";

/** How an event reads in an order's history. */
export function eventPhrase(type: string, rider: string): [phrase: string, tone?: Tone] {
  const phrases: Record<string, [string, Tone?]> = {
    ORDER_PLACED: [t("Placed"), "accent"],
    ORDER_UPDATED: [t("Edited"), "info"],
    ORDER_RELEASED: [t("Its booked time is near: now being planned")],
    ORDER_PREPARING: [t("The kitchen started")],
    ORDER_READY_TIME_CHANGED: [t("New ready time"), "warn"],
    ORDER_ALMOST_READY: [t("Almost ready")],
    ORDER_READY: [t("Food ready"), "good"],
    ORDER_KITCHEN_UNDONE: [t("The kitchen took back its report")],
    ORDER_PLANNED: [t("Planned for {rider}", { rider })],
    ORDER_UNASSIGNED: [t("Left without a rider"), "warn"],
    ORDER_COMMITTED: [t("{rider} was told to go", { rider }), "info"],
    ORDER_PINNED: [t("Pinned to {rider}", { rider })],
    ORDER_UNPINNED: [t("Unpinned")],
    ORDER_DECLINED: [t("Declined by {rider}", { rider }), "warn"],
    ORDER_RIDER_ARRIVED: [t("{rider} arrived", { rider })],
    ORDER_PICKED_UP: [t("Picked up by {rider}", { rider }), "accent"],
    ORDER_HANDED_OVER: [t("Handed over to {rider}", { rider }), "accent"],
    ORDER_PIN_REFUSED: [t("A wrong PIN was entered"), "warn"],
    ORDER_PROOF_SKIPPED: [t("Delivered without proof"), "warn"],
    ORDER_DELIVERED: [t("Delivered by {rider}", { rider }), "good"],
    ORDER_REFUSED: [t("Refused at the door"), "bad"],
    ORDER_FAILED: [t("Delivery failed"), "bad"],
    ORDER_CANCELLED: [t("Cancelled")],
    ORDER_REPORT_REJECTED: [t("A report by {rider} was not accepted", { rider }), "warn"],
    ORDER_REPORT_UNDONE: [t("A pickup or delivery was undone"), "warn"],
    ORDER_MONEY_CORRECTED: [t("Money corrected"), "info"],
    ORDER_LINK_SENT: [t("Tracking link sent")],
    ORDER_LINK_FAILED: [t("The tracking link could not be sent"), "warn"],
    ORDER_LINK_UNCONFIRMED: [t("The tracking link may not have been sent"), "warn"],
    ORDER_RETRIED: [t("Tried again")],
    ORDER_DISMISSED: [t("Given up")],
    ORDER_ERASED: [t("Customer’s details erased")],
  };
  return phrases[type] ?? [type];
}
