import { Field, Int, ObjectType } from "type-graphql";
import { Point } from "../graphql/point.js";
import { DeliveryState, ETA_HIGH, ETA_LOW, KitchenState } from "../orders/types.js";

@ObjectType({ description: "What a customer may see of their order. It leads to nothing else." })
export class Tracking {
  @Field(() => Int, { description: "The order's number." })
  number!: number;

  @Field(() => DeliveryState, { description: "How far its delivery has got." })
  state!: DeliveryState;

  @Field(() => KitchenState, { description: "How far the merchant has got." })
  kitchenState!: KitchenState;

  @Field(() => String, { description: "Its merchant's name." })
  merchantName!: string;

  @Field(() => Point, { description: "Its merchant's door." })
  merchantAt!: Point;

  @Field(() => Point, { description: "The customer's door." })
  to!: Point;

  @Field(() => Boolean, { description: "Whether `to` is only a guess, which a person has still to check." })
  addressUnclear!: boolean;

  @Field(() => String, { nullable: true, description: "Its rider's name, once they have been sent for it." })
  riderName!: string | null;

  @Field(() => Point, {
    nullable: true,
    description: "Where its rider is, but only while they are on the way to this customer.",
  })
  riderAt!: Point | null;

  @Field(() => Point, {
    nullable: true,
    description: "Where they should be by now, if their phone has not said.",
  })
  estimatedRiderAt!: Point | null;

  @Field(() => String, {
    nullable: true,
    description: "The digits to tell the rider at the door, if the order needs them.",
  })
  deliveryPin!: string | null;

  @Field(() => Date, { description: "When it was placed." })
  placedAt!: Date;

  @Field(() => Date, { description: "The promised delivery time." })
  dueAt!: Date;

  @Field(() => Date, { nullable: true, description: "The start of its delivery window, if it has one." })
  deliverFrom!: Date | null;

  @Field(() => Date, {
    nullable: true,
    description: "When it is expected. Null with no rider, and in a final state.",
  })
  eta!: Date | null;

  @Field(() => Date, { nullable: true, description: ETA_LOW })
  etaLow!: Date | null;

  @Field(() => Date, { nullable: true, description: ETA_HIGH })
  etaHigh!: Date | null;

  @Field(() => Date, { nullable: true, description: "When it was picked up." })
  pickedUpAt!: Date | null;

  @Field(() => Date, { nullable: true, description: "When it was delivered, or otherwise ended." })
  closedAt!: Date | null;

  @Field(() => Date, { description: "When the link stops working." })
  expiresAt!: Date;

  @Field(() => String, { description: "The IANA time zone in which to show these times." })
  timeZone!: string;

  @Field(() => String, {
    nullable: true,
    description: "The ISO 3166 code of the country in whose units to show distances.",
  })
  country!: string | null;
}
