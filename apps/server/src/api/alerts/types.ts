import { GraphQLJSONObject } from "graphql-scalars";
import { Ctx, ID, ObjectType, Root } from "type-graphql";
import {
  alertMessage,
  type Alert as FoundAlert,
  type AlertKind,
  type Remedy,
} from "../../domain/alerts/alert.js";
import { translatorOf, type Context } from "../../services/context.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";

const AlertKindEnum = defineEnum<AlertKind>("AlertKind", "Why something needs a person.", {
  OVERLOAD:
    "The riders cannot keep up. Meanwhile, orders that only wait for a rider have no `LATE` or `UNASSIGNED` of their own. `values` has `riders`, `orders` and `until`.",
  HANDOVER_NEEDED: "An order is in the bag of a rider who is off duty or stale.",
  REPORT_REJECTED:
    "A rider's report was not applied: the order was no longer theirs, a queued delivery's proof was refused, or an undo came too late.",
  DUTY_REPORTED_LATE:
    "A rider who is paid by the hour reported going on duty long after the time that they gave.",
  RIDER_FAR_AWAY: "A rider on duty is far outside the zone.",
  MODE_LEFT_ON: "A merchant has been busy or paused for hours, with no end set.",
  DUTY_LEFT_ON: "A rider has been on duty for longer than any shift, with no end set.",
  DELIVERY_FAILED: "A rider could not deliver an order.",
  ADDRESS_UNCLEAR: "An order is held because its address has no sure match.",
  TIME_UNCLEAR:
    "A shop's order is held because it has a day but no hour, a time that cannot be read, came hours late, or came when orders were refused.",
  SHOP_HOLD: "A shop has marked an order as unpaid or on hold, after it was sent for delivery.",
  OFF_ROAD: "An order's door, or its merchant, is far from any road.",
  UNASSIGNED: "An order has no rider, and automatic dispatch will not find it one as things stand.",
  RIDER_STALE: "A rider's positions have stopped, and so have their taps.",
  GO_UNSEEN: "A rider was told to go, and has neither looked nor moved.",
  LATE: "An order is late, or is going to be.",
  BAG_TOO_LONG: "An order is going to be in a bag for longer than its `maxBagMinutes`.",
  KITCHEN_OVERDUE: "An order should have been ready, and its merchant has said nothing.",
  RIDER_WAITING: "A rider has waited long at a merchant.",
  KITCHEN_DELAYED: "A merchant has put an order back by ten minutes or more.",
  KITCHEN_OVERLOADED: "A merchant has more in hand than its history shows that it can manage.",
});

const RemedyEnum = defineEnum<Remedy>("Remedy", "Something that a dispatcher can do about an alert.", {
  ASSIGN: "Give the order to a rider: `offers`, then `assignOrder`.",
  HAND_OVER: "Have another rider take the food: `handOverOrder`.",
  DELIVER_FIRST:
    "Make the order its rider's next stop: `previewRoute`, then `setRoute` with its drop-off alone.",
  RETRY: "Try the delivery again: `retryOrder`.",
  DISMISS: "Give the failed delivery up: `dismissOrder`.",
  CANCEL: "Cancel the order: `cancelOrder`.",
  MARK_READY: "Report the food ready for its merchant: `reportReady`.",
  DELAY: "Give the kitchen longer: `delayOrder`.",
  SET_BUSY: "Put the merchant in busy mode: `setMerchantMode`.",
  PAUSE_MERCHANT: "Pause the merchant's new orders: `setMerchantMode`.",
  TAKE_OFF_DUTY: "Take the rider off duty, so that their orders are planned again: `setOnDuty`.",
  RESUME_DISPATCH: "Resume automatic dispatch: `setDispatchPaused`.",
  SET_ZONE_BUSY: "Quote and promise new orders later: `setZoneMode`.",
  STOP_ORDERS: "Refuse new orders for a while: `setZoneMode`.",
  LIMIT_QUOTES: "Refuse orders that would take too long: `updateZone` with `maxQuoteMinutes`.",
  PIN_ADDRESS: "Set the order's door on the map: `updateOrder` with `to`.",
  ASK_CUSTOMER: "Send the customer `Order.trackingUrl`, where they can place the pin themselves.",
  SET_TIME: "Book the order: `updateOrder` with `deliverFrom`.",
  SEND_NOW: "Deliver the order as soon as possible: `updateOrder` with a null `deliverFrom`.",
  COLLECT_CASH: "Have the rider take the payment: `updateOrder` with `cashToCollect`.",
  EDIT_MERCHANT: "Correct the merchant's door: `updateMerchant`.",
  OPEN_MERCHANT: "End the merchant's busy or paused mode: `setMerchantMode`.",
  DISMISS_NOTICE: "Mark the rider's rejected report as dealt with: `dismissRiderNotice`.",
  MARK_DELIVERED: "Accept the delivery without its proof: `reportDelivered` with `noProofReason`.",
  UNDO_REPORT: "Take the report back for the rider: `undoRiderReport`.",
  CALL_MERCHANT: "Phone the merchant.",
  CALL_RIDER: "Phone the rider.",
  CALL_CUSTOMER: "Phone the customer.",
});

@ObjectType({ description: "Something that needs a person. It goes away by itself when its cause does." })
export class Alert {
  @Field(() => ID, "The same for as long as the alert lasts.") id!: string;
  @Field(() => AlertKindEnum, "Why it was raised.") kind!: AlertKind;
  @Field(() => Boolean, "Whether an order will be lost or refused unless someone acts.") urgent!: boolean;

  @Field(() => String, "What is wrong, as a sentence.")
  message(@Root() alert: FoundAlert, @Ctx() context: Context): string {
    return alertMessage(alert, translatorOf(context), context.caller.units);
  }

  @Field(
    () => GraphQLJSONObject,
    "The names and figures in `message`. With `kind`, they are enough to word it in another language.",
  )
  values!: object;

  @NullableField(() => Date, "When it began, where that is known.") since!: Date | null;
  @NullableField(() => ID, "The id of the order concerned.") orderId!: string | null;
  @NullableField(() => ID, "The id of the rider concerned.") riderId!: string | null;
  @NullableField(() => ID, "The id of the merchant concerned.") merchantId!: string | null;

  @Field(() => [RemedyEnum], "What can be done, the likeliest first. At least one needs no phone number.")
  remedies!: Remedy[];
}
