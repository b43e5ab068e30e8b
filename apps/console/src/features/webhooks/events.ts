import { t } from "@/lib/i18n";
import type { Delivery } from "./documents";

export type EventType = Delivery["eventType"];

type OrderEvent = Extract<EventType, `ORDER_${string}`>;

/** Those that an ordering system usually acts on. */
const MAIN_NAMES = {
  ORDER_PLACED: t("Placed"),
  ORDER_UPDATED: t("Updated"),
  ORDER_READY_TIME_CHANGED: t("Ready time changed"),
  ORDER_READY: t("Ready"),
  ORDER_COMMITTED: t("Committed"),
  ORDER_PICKED_UP: t("Picked up"),
  ORDER_DELIVERED: t("Delivered"),
  ORDER_REPORT_UNDONE: t("Report undone"),
  ORDER_REFUSED: t("Refused"),
  ORDER_FAILED: t("Failed"),
  ORDER_CANCELLED: t("Cancelled"),
};

const NAMES: Record<OrderEvent, string> & Partial<Record<EventType, string>> = {
  ...MAIN_NAMES,
  ORDER_RELEASED: t("Its booked time is near: now being planned"),
  ORDER_PREPARING: t("The kitchen started"),
  ORDER_ALMOST_READY: t("Almost ready"),
  ORDER_KITCHEN_UNDONE: t("The kitchen took back its report"),
  ORDER_PLANNED: t("Planned"),
  ORDER_UNASSIGNED: t("Left without a rider"),
  ORDER_PINNED: t("Pinned"),
  ORDER_UNPINNED: t("Unpinned"),
  ORDER_DECLINED: t("Declined by its rider"),
  ORDER_RIDER_ARRIVED: t("Its rider arrived"),
  ORDER_HANDED_OVER: t("Handed over"),
  ORDER_PIN_REFUSED: t("A wrong PIN was entered"),
  ORDER_PROOF_SKIPPED: t("Delivered without proof"),
  ORDER_REPORT_REJECTED: t("Report not accepted"),
  ORDER_MONEY_CORRECTED: t("Money corrected"),
  ORDER_LINK_SENT: t("Tracking link sent"),
  ORDER_LINK_FAILED: t("The tracking link could not be sent"),
  ORDER_LINK_UNCONFIRMED: t("The tracking link may not have been sent"),
  ORDER_RETRIED: t("Tried again"),
  ORDER_DISMISSED: t("Given up"),
  ORDER_ERASED: t("Customer’s details erased"),
};

export const MAIN_EVENTS = Object.keys(MAIN_NAMES) as EventType[];

/** A webhook is sent only an order's events, each of which has a name. */
export const eventName = (type: EventType) => NAMES[type] ?? type;
