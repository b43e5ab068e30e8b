import { english, type Translate } from "#messages";
import type { MerchantMode } from "../../generated/client.js";
import { describeRejection, type Rejection } from "../events.js";
import { UNASSIGNED_MESSAGES } from "../orders/states.js";
import type { Units } from "../zones/settings.js";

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
  | "SET_ZONE_BUSY"
  | "STOP_ORDERS"
  | "LIMIT_QUOTES"
  | "PIN_ADDRESS"
  | "ASK_CUSTOMER"
  | "SET_TIME"
  | "SEND_NOW"
  | "COLLECT_CASH"
  | "EDIT_MERCHANT"
  | "OPEN_MERCHANT"
  | "DISMISS_NOTICE"
  | "MARK_DELIVERED"
  | "UNDO_REPORT"
  | "CALL_MERCHANT"
  | "CALL_RIDER"
  | "CALL_CUSTOMER";

const KM_PER_MILE = 1.609344;
const METERS_PER_FOOT = 0.3048;

type Of<Names extends string, Value> = Record<Names, Value>;
type OrderValues = Of<"order", number>;

/** Each kind of alert, the most pressing first, with the sentence that it makes of its values. */
const MESSAGES = {
  OVERLOAD: (
    v: Of<"riders" | "orders", number> & { until: string | null; time?: string; days?: number },
    t: Translate,
  ) =>
    v.until
      ? t(
          "{riders, plural, one {# rider is} other {# riders are}} missing until about {time}{days, plural, =0 {} =1 { tomorrow} other {, in # days}}. {orders} orders are waiting for one.",
          v,
        )
      : t(
          "{riders, plural, one {# rider is} other {# riders are}} missing until someone comes on duty. {orders} orders are waiting for one.",
          v,
        ),
  HANDOVER_NEEDED: (v: OrderValues & Of<"rider", string> & Of<"offDuty", boolean>, t: Translate) =>
    t(
      "Order {order} is in the bag of {rider}, who {offDuty, select, true {is off duty} other {has gone silent}}.",
      v,
    ),
  REPORT_REJECTED: (v: OrderValues & Of<"rider", string> & Rejection, t: Translate) =>
    t("{rider} reported order {order} {rejection}.", { ...v, rejection: describeRejection(v, t) }),
  DELIVERY_FAILED: (v: OrderValues & Of<"reason", string | null>, t: Translate) =>
    v.reason
      ? t("Order {order} could not be delivered: {reason}", v)
      : t("Order {order} could not be delivered.", v),
  ADDRESS_UNCLEAR: (v: OrderValues & Of<"rider", string | null>, t: Translate) =>
    v.rider === null
      ? t("Order {order} has an unclear address, and gets no rider until it is pinned on the map.", v)
      : t("Order {order} has a new address with no pin, and {rider} still has the old one.", v),
  SHOP_HOLD: (v: OrderValues & Of<"unpaid", boolean>, t: Translate) =>
    v.unpaid
      ? t("Order {order} is still to be delivered, but its shop now says that it is not paid.", v)
      : t("Order {order} is still to be delivered, but its shop has put it on hold.", v),
  TIME_UNCLEAR: (v: OrderValues & Of<"cameLate", boolean> & { refusal?: string }, t: Translate) =>
    v.refusal
      ? t(
          "A shop took order {order} although {refusal, select, CLOSED {it is for a time outside the opening hours} TOO_BUSY {Tiffin was too busy for it} other {its merchant had paused}}. It is neither cooked nor sent until you decide.",
          v,
        )
      : v.cameLate
        ? t(
            "Order {order} reached Tiffin late, and may already have been delivered. It is neither cooked nor sent until you decide.",
            v,
          )
        : t(
            "Order {order} has no clear delivery time, and is neither cooked nor sent until it is given one.",
            v,
          ),
  UNASSIGNED: (
    v: OrderValues & Of<"hasRider", boolean> & Of<"cause", keyof typeof UNASSIGNED_MESSAGES>,
    t: Translate,
  ) =>
    t("Order {order} has no {hasRider, select, true {route} other {rider}}. {why}", {
      ...v,
      why: t(UNASSIGNED_MESSAGES[v.cause]),
    }),
  RIDER_FAR_AWAY: (v: Of<"rider", string> & Of<"km", number>, t: Translate, units: Units) =>
    units === "imperial"
      ? t("{rider} is {miles} mi from the middle of the zone, and gets no new orders.", {
          ...v,
          miles: Math.round(v.km / KM_PER_MILE),
        })
      : t("{rider} is {km} km from the middle of the zone, and gets no new orders.", v),
  RIDER_STALE: (v: Of<"rider", string> & Of<"minutes", number>, t: Translate) =>
    t("{rider} has sent no position for {minutes} min, and gets no new orders.", v),
  GO_UNSEEN: (v: Of<"rider" | "merchant", string> & Of<"minutes", number>, t: Translate) =>
    t("{rider} was told to go to {merchant} {minutes} min ago, and has not seen it.", v),
  LATE: (v: Of<"order" | "minutes", number> & Of<"pastRefusal", boolean>, t: Translate) =>
    t(
      "Order {order} is going to be {minutes} min late{pastRefusal, select, true {, which is past its refusal time} other {}}.",
      v,
    ),
  BAG_TOO_LONG: (v: Of<"order" | "minutes", number>, t: Translate) =>
    t("Order {order} is going to be in the bag {minutes} min longer than its limit.", v),
  KITCHEN_OVERDUE: (v: Of<"order" | "minutes", number> & Of<"merchant", string>, t: Translate) =>
    t("{merchant} should have had order {order} ready {minutes} min ago.", v),
  RIDER_WAITING: (v: Of<"rider" | "merchant", string> & Of<"minutes", number>, t: Translate) =>
    t("{rider} has waited {minutes} min at {merchant}.", v),
  KITCHEN_DELAYED: (v: Of<"order" | "minutes", number> & Of<"merchant", string>, t: Translate) =>
    t("{merchant} has put order {order} back by {minutes} min.", v),
  KITCHEN_OVERLOADED: (v: Of<"merchant", string> & Of<"load" | "usualLoad", number>, t: Translate) =>
    t("{merchant} has {load} orders to cook, and seldom has more than {usualLoad}.", v),
  OFF_ROAD: (
    v: Of<"order", number | null> & Of<"merchant", string> & Of<"meters", number>,
    t: Translate,
    units: Units,
  ) => {
    const place = v.order === null ? v.merchant : t("The door of order {order}", v);
    const values = { ...v, place, isFar: v.meters > 1000, feet: Math.round(v.meters / METERS_PER_FOOT) };
    return units === "imperial"
      ? t(
          "{place} is {isFar, select, true {over half a mile} other {{feet} ft}} from the nearest road. Check its pin.",
          values,
        )
      : t(
          "{place} is {isFar, select, true {over 1 km} other {{meters} m}} from the nearest road. Check its pin.",
          values,
        );
  },
  MODE_LEFT_ON: (v: Of<"merchant", string> & Of<"mode", MerchantMode> & Of<"hours", number>, t: Translate) =>
    t(
      "{merchant} has been {mode, select, BUSY {busy} other {paused}} for {hours} hours, with no end set.",
      v,
    ),
  DUTY_LEFT_ON: (v: Of<"rider", string> & Of<"hours", number>, t: Translate) =>
    t("{rider} has been on duty for {hours} hours, and may have forgotten to go off.", v),
  DUTY_REPORTED_LATE: (v: Of<"rider", string> & Of<"minutes", number>, t: Translate) =>
    t(
      "{rider} reported {minutes} min on duty only afterwards. It is unpaid unless you correct their pay in Money.",
      v,
    ),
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
  /** Its zone's, in which it is worded unless its reader has chosen others. `values` are always metric. */
  units: Units;
  urgent: boolean;
  since: Date | null;
  orderId: string | null;
  riderId: string | null;
  merchantId: string | null;
  remedies: Remedy[];
}

export function alertMessage(
  { kind, values, units }: Pick<Alert, "kind" | "values" | "units">,
  t = english,
  chosenUnits = units,
): string {
  return MESSAGES[kind](values as never, t, chosenUnits);
}
