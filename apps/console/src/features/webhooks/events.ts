import { sentenceCase } from "@/lib/format";
import type { Delivery } from "./documents";

export type EventType = Delivery["eventType"];

/** Those that an ordering system usually acts on. The API takes the other order events too. */
export const MAIN_EVENTS: EventType[] = [
  "ORDER_PLACED",
  "ORDER_UPDATED",
  "ORDER_READY_TIME_CHANGED",
  "ORDER_READY",
  "ORDER_COMMITTED",
  "ORDER_PICKED_UP",
  "ORDER_DELIVERED",
  "ORDER_REFUSED",
  "ORDER_FAILED",
  "ORDER_CANCELLED",
];

export const eventName = (type: EventType) => sentenceCase(type.replace("ORDER_", ""));
