/** The most pressing come first. */
export const ALERT_KINDS = [
  "HANDOVER_NEEDED",
  "DELIVERY_FAILED",
  "UNASSIGNED",
  "RIDER_STALE",
  "LATE",
  "KITCHEN_OVERDUE",
  "RIDER_WAITING",
  "KITCHEN_DELAYED",
  "KITCHEN_OVERLOADED",
] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

export type Remedy =
  | "ASSIGN"
  | "HAND_OVER"
  | "DELIVER_FIRST"
  | "RETRY"
  | "DISMISS"
  | "CANCEL"
  | "MARK_READY"
  | "DELAY"
  | "SET_BUSY"
  | "PAUSE_MERCHANT"
  | "TAKE_OFF_DUTY"
  | "RESUME_DISPATCH"
  | "CALL_MERCHANT"
  | "CALL_RIDER"
  | "CALL_CUSTOMER";

export interface Alert {
  id: string;
  kind: AlertKind;
  urgent: boolean;
  message: string;
  since: Date | null;
  orderId: string | null;
  riderId: string | null;
  merchantId: string | null;
  remedies: Remedy[];
}
