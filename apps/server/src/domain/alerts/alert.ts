import { UNASSIGNED_REASONS, type UnassignedReason } from "#model";
import type { MerchantMode } from "../../generated/client.js";
import { describeRejection } from "../events/detail.js";
import type { RiderNotice } from "../json-columns.js";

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
  | "PIN_ADDRESS"
  | "EDIT_MERCHANT"
  | "OPEN_MERCHANT"
  | "DISMISS_NOTICE"
  | "CALL_MERCHANT"
  | "CALL_RIDER"
  | "CALL_CUSTOMER";

type Of<Names extends string, Value> = Record<Names, Value>;
type OrderValues = Of<"order", number>;

/** Each kind of alert, the most pressing first, with the sentence that it makes of its values. */
const MESSAGES = {
  HANDOVER_NEEDED: (v: OrderValues & Of<"rider", string> & Of<"offDuty", boolean>) =>
    `Order ${v.order} is in the bag of ${v.rider}, who ${v.offDuty ? "is off duty" : "has gone silent"}.`,
  REPORT_REJECTED: (v: OrderValues & Of<"rider", string> & Pick<RiderNotice, "report" | "cause">) =>
    `${v.rider} reported order ${v.order} ${describeRejection(v)}.`,
  DELIVERY_FAILED: (v: OrderValues & Of<"reason", string | null>) =>
    `Order ${v.order} could not be delivered${v.reason ? `: ${v.reason}` : "."}`,
  ADDRESS_UNCLEAR: (v: OrderValues) =>
    `Order ${v.order} has an unclear address, and gets no rider until it is pinned on the map.`,
  UNASSIGNED: (v: OrderValues & Of<"hasRider", boolean> & Of<"cause", UnassignedReason | "paused">) =>
    `Order ${v.order} has no ${v.hasRider ? "route" : "rider"}. ${v.cause === "paused" ? "Automatic dispatch is paused." : UNASSIGNED_REASONS[v.cause]}`,
  RIDER_FAR_AWAY: (v: Of<"rider", string> & Of<"km", number>) =>
    `${v.rider} is ${v.km} km from the middle of the zone, and gets no new orders.`,
  RIDER_STALE: (v: Of<"rider", string> & Of<"minutes", number>) =>
    `${v.rider} has sent no position for ${v.minutes} min, and gets no new orders.`,
  LATE: (v: Of<"order" | "minutes", number> & Of<"pastRefusal", boolean>) =>
    `Order ${v.order} is going to be ${v.minutes} min late${v.pastRefusal ? ", which is past its refusal time" : ""}.`,
  BAG_TOO_LONG: (v: Of<"order" | "minutes", number>) =>
    `Order ${v.order} is going to be in the bag ${v.minutes} min longer than its limit.`,
  KITCHEN_OVERDUE: (v: Of<"order" | "minutes", number> & Of<"merchant", string>) =>
    `${v.merchant} should have had order ${v.order} ready ${v.minutes} min ago.`,
  RIDER_WAITING: (v: Of<"rider" | "merchant", string> & Of<"minutes", number>) =>
    `${v.rider} has waited ${v.minutes} min at ${v.merchant}.`,
  KITCHEN_DELAYED: (v: Of<"order" | "minutes", number> & Of<"merchant", string>) =>
    `${v.merchant} has put order ${v.order} back by ${v.minutes} min.`,
  KITCHEN_OVERLOADED: (v: Of<"merchant", string> & Of<"load" | "usualLoad", number>) =>
    `${v.merchant} has ${v.load} orders to cook, and seldom has more than ${v.usualLoad}.`,
  OFF_ROAD: (v: Of<"order", number | null> & Of<"merchant", string> & Of<"meters", number>) =>
    `${v.order === null ? v.merchant : `The door of order ${v.order}`} is ${v.meters > 1000 ? "over 1 km" : `${v.meters} m`} from the nearest road. Check its pin.`,
  MODE_LEFT_ON: (v: Of<"merchant", string> & Of<"mode", MerchantMode> & Of<"hours", number>) =>
    `${v.merchant} has been ${v.mode === "BUSY" ? "busy" : "paused"} for ${v.hours} hours, with no end set.`,
  DUTY_LEFT_ON: (v: Of<"rider", string> & Of<"hours", number>) =>
    `${v.rider} has been on duty for ${v.hours} hours, and may have forgotten to go off.`,
};

export type AlertKind = keyof typeof MESSAGES;
export const ALERT_KINDS = Object.keys(MESSAGES) as AlertKind[];

/** What a rule says of one alert. */
export type Finding = {
  [Kind in AlertKind]: { kind: Kind; values: Parameters<(typeof MESSAGES)[Kind]>[0] };
}[AlertKind] &
  Partial<Pick<Alert, "urgent" | "since" | "orderId" | "merchantId">> &
  Pick<Alert, "remedies">;

export interface Alert {
  id: string;
  kind: AlertKind;
  values: object;
  urgent: boolean;
  since: Date | null;
  orderId: string | null;
  riderId: string | null;
  merchantId: string | null;
  remedies: Remedy[];
}

export function alertMessage({ kind, values }: Alert): string {
  return MESSAGES[kind](values as never);
}
