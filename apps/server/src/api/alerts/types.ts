import { Field, ID, ObjectType } from "type-graphql";
import { defineEnum } from "../graphql/enum.js";

/** The most pressing come first. */
export const AlertKind = defineEnum("AlertKind", "Why something needs a person.", {
  HANDOVER_NEEDED: "An order is in the bag of a rider who is off duty or stale.",
  DELIVERY_FAILED: "A rider could not deliver an order.",
  UNASSIGNED: "An order has no rider, and automatic dispatch will not find it one as things stand.",
  RIDER_STALE: "A rider's positions have stopped.",
  LATE: "An order is late, or is going to be.",
  KITCHEN_OVERDUE: "An order should have been ready, and its merchant has said nothing.",
  RIDER_WAITING: "A rider has waited long at a merchant.",
  KITCHEN_DELAYED: "A merchant has put an order back by ten minutes or more.",
  KITCHEN_OVERLOADED: "A merchant has more in hand than its history shows that it can manage.",
});
export type AlertKind = keyof typeof AlertKind;

export const Remedy = defineEnum("Remedy", "Something that a dispatcher can do about an alert.", {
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
  CALL_MERCHANT: "Phone the merchant.",
  CALL_RIDER: "Phone the rider.",
  CALL_CUSTOMER: "Phone the customer.",
});
export type Remedy = keyof typeof Remedy;

@ObjectType({ description: "Something that needs a person. It goes away by itself when its cause does." })
export class Alert {
  @Field(() => ID, { description: "The same for as long as the alert lasts." })
  id!: string;

  @Field(() => AlertKind, { description: "Why it was raised." })
  kind!: AlertKind;

  @Field(() => Boolean, { description: "Whether an order will be lost or refused unless someone acts." })
  urgent!: boolean;

  @Field(() => String, { description: "What is wrong, as a sentence." })
  message!: string;

  @Field(() => Date, { nullable: true, description: "When it began, where that is known." })
  since!: Date | null;

  @Field(() => ID, { nullable: true, description: "The id of the order concerned." })
  orderId!: string | null;

  @Field(() => ID, { nullable: true, description: "The id of the rider concerned." })
  riderId!: string | null;

  @Field(() => ID, { nullable: true, description: "The id of the merchant concerned." })
  merchantId!: string | null;

  @Field(() => [Remedy], {
    description: "What can be done, the likeliest first. At least one needs no phone number.",
  })
  remedies!: Remedy[];
}
