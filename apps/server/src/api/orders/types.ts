import { Float, ID, Int, ObjectType } from "type-graphql";
import type { UnassignedReason as Reason } from "#model";
import { DeliveryState, KitchenState, ProofMethod } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum, describeEnum } from "../graphql/enum.js";
import { pageOf } from "../graphql/page.js";
import { Point } from "../graphql/point.js";
import { UnassignedReason } from "../stages/types.js";

export { DeliveryState, KitchenState };

export const CASH_TO_COLLECT =
  "All that the rider is to take at the door, in minor units of the zone's currency.";
export const TIP =
  "The customer's tip for the rider, in minor units. It is prepaid, or part of `cashToCollect`.";

describeEnum(KitchenState, "KitchenState", "How far the merchant has got with an order.", {
  RECEIVED: "Not started.",
  PREPARING: "Being prepared.",
  READY: "Reported ready, or picked up.",
});

describeEnum(DeliveryState, "DeliveryState", "How far an order's delivery has got.", {
  OPEN: "It has no rider.",
  PLANNED: "It is in a rider's route. A later stage may give it to another.",
  COMMITTED: "Its rider has been told to go for it.",
  PICKED_UP: "It is in its rider's bag.",
  DELIVERED: "The customer has it.",
  REFUSED: "The customer turned it down at the door.",
  FAILED: "The rider could not deliver it. A dispatcher may try again.",
  CANCELLED: "It was cancelled.",
});

const ShopWarning = defineEnum("ShopWarning", "A reason not to deliver a shop's order.", {
  UNPAID: "Its payment has failed, or is awaited again.",
  ON_HOLD: "The shop has put it on hold.",
  CAME_LATE: "It reached Tiffin hours late or for a second time, and may already have been delivered.",
  CLOSED: "It is for a time outside the opening hours.",
  TOO_BUSY: "It came while the riders or the kitchen were too busy for it.",
  MERCHANT_PAUSED: "It came while its merchant was paused.",
});

@ObjectType({ description: "Food to take from a merchant to a customer." })
export class Order {
  @Field(() => ID, "The order's id.") id!: string;
  @Field(() => Int, "1, 2, 3… within the zone, for people to say aloud.") number!: number;
  @NullableField(() => String, "Its id in the ordering system.") externalId!: string | null;
  @Field(() => ID, "Its zone's id.") zoneId!: string;
  @Field(() => ID, "Its merchant's id.") merchantId!: string;
  @NullableField(() => ID, "Its rider's id, if it has one.") riderId!: string | null;
  @NullableField(() => String, "The customer's address.") address!: string | null;
  @NullableField(() => String, "The customer's name.") customerName!: string | null;

  @Field(
    () => Boolean,
    "Whether `to` is only a guess, or the door of an earlier address. It gets no rider until `updateOrder` or `placePin` gives it a door, but food in a bag stays there.",
  )
  addressUnclear!: boolean;

  @Field(
    () => Boolean,
    "Whether its shop gave no clear time for it. It is neither cooked nor given a rider until `updateOrder` gives it a `deliverFrom`, or null for now.",
  )
  timeUnclear!: boolean;

  @NullableField(() => ShopWarning, "Why an order from a shop should perhaps not be delivered.")
  shopWarning!: string | null;

  @NullableField(() => Int, "Its price in minor units, if its shop has since said that it is unpaid.")
  shopOwed!: number | null;

  @NullableField(() => String, "The customer's phone number.") customerPhone!: string | null;
  @NullableField(() => String, "The customer's note for the rider.") note!: string | null;
  @NullableField(() => String, "What was ordered, as text for the kitchen.") items!: string | null;
  @Field(() => Int, "The room that it takes in a bag, in the unit of a rider's capacity.") size!: number;

  @NullableField(() => Int, "Its own limit on the minutes from pickup to delivery.")
  maxBagMinutes!: number | null;

  @Field(() => [String], "The tags that its rider must have, besides those that its merchant asks for.")
  needs!: string[];

  @NullableField(() => Date, "The start of its delivery window, which ends at `dueAt`.")
  deliverFrom!: Date | null;

  @Field(() => DeliveryState, "How far its delivery has got.") state!: DeliveryState;
  @Field(() => KitchenState, "How far the merchant has got.") kitchenState!: KitchenState;
  @Field(() => Boolean, "Whether a dispatcher has fixed it to its rider.") pinned!: boolean;

  @NullableField(() => UnassignedReason, "Why the last stage left it out of every route, if it did.")
  unassignedReason!: Reason | null;

  @NullableField(() => String, "The reason given when it was cancelled, refused or failed.")
  closeReason!: string | null;

  @NullableField(() => Int, CASH_TO_COLLECT) cashToCollect!: number | null;

  @NullableField(() => Int, "The cash that its rider reported taking, in minor units.")
  cashCollected!: number | null;

  @NullableField(() => Int, TIP) tip!: number | null;

  @NullableField(
    () => Int,
    "What its merchant is charged for it, in minor units, by the rule of its placing.",
  )
  fee!: number | null;

  @Field(() => Date, "When it was placed.") placedAt!: Date;
  @Field(() => Date, "The promised delivery time. A late kitchen does not move it.") dueAt!: Date;
  @Field(() => Date, "When the customer is taken to give up.") refuseAt!: Date;

  @Field(() => Float, "The minutes by which the merchant has put its ready time back, in all.")
  delayMinutes!: number;

  @NullableField(() => Date, "When the merchant reported starting on it.") preparingAt!: Date | null;

  @NullableField(
    () => Date,
    "When the merchant reported it almost ready, unless they have since given it another time.",
  )
  almostReadyAt!: Date | null;

  @NullableField(() => Date, "When the merchant reported it ready.") readyAt!: Date | null;
  @NullableField(() => Date, "When its rider reached the merchant.") riderArrivedAt!: Date | null;
  @NullableField(() => Date, "When it was picked up.") pickedUpAt!: Date | null;
  @NullableField(() => Date, "When it was delivered.") deliveredAt!: Date | null;
  @NullableField(() => Date, "When it reached a final state.") closedAt!: Date | null;

  @NullableField(
    () => String,
    "The customer's tracking page is `/track?token=` and this. Riders and analysts do not see it.",
  )
  trackingToken!: string | null;
}

export const OrderPage = pageOf(Order, "Order");

@ObjectType({
  description: "A forecast of when food will be ready. Eight times in ten it is between `low` and `high`.",
})
export class ReadyEstimate {
  @Field(() => Date, "The 10th percentile.") low!: Date;
  @Field(() => Date, "As likely before as after.") median!: Date;
  @Field(() => Date, "The 90th percentile.") high!: Date;
}

@ObjectType({ description: "What a merchant's latest order for a phone number said of its customer." })
export class ReturningCustomer {
  @NullableField(() => String, "Their name.") customerName!: string | null;
  @NullableField(() => String, "Their address.") address!: string | null;
  @Field(() => Point, "Their door.") to!: Point;

  @Field(
    () => Boolean,
    "True if `to` should not be used unchecked: it was an estimate, its pin has been forgotten, the map has `address` far from it, or it was kept from another address and no person confirmed it.",
  )
  doorInDoubt!: boolean;

  @Field(
    () => Boolean,
    "Whether `to` was an estimate. Look `address` up again, since its door may be known by now.",
  )
  doorEstimated!: boolean;

  @NullableField(() => String, "Their note for the rider.") note!: string | null;
}

@ObjectType({ description: "An hour on the zone's clock for which orders are booked." })
export class BookedHour {
  @Field(() => Date, "When it begins.") startsAt!: Date;
  @Field(() => Int, "The booked orders whose windows open in it.") orderCount!: number;

  @Field(() => Int, "The deliveries that the riders on shift can make in it, by `ordersPerRiderHour`.")
  capacity!: number;
}

export const ETA_LOW =
  "The start of the window around `eta` that holds 80% of deliveries. Null when `eta` is.";
export const ETA_HIGH = "The end of that window, which narrows as the order advances.";

export { ProofMethod };

describeEnum(ProofMethod, "ProofMethod", "What a rider must give on delivering.", {
  NONE: "Nothing.",
  PHOTO: "A photo.",
  SIGNATURE: "The customer's signature.",
  PIN: "The four digits on the customer's tracking page.",
});
