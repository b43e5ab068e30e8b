import { t } from "@/lib/i18n";
import type { Delivery } from "./documents";

export type EventType = Delivery["eventType"];

/** Those that an ordering system usually acts on. The API takes the other order events too. */
const NAMES: Partial<Record<EventType, string>> = {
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

export const MAIN_EVENTS = Object.keys(NAMES) as EventType[];

/** Other events go by their name in the API. */
export const eventName = (type: EventType) => NAMES[type] ?? type;
