import { Int, ObjectType } from "type-graphql";
import { Field, NullableField } from "../graphql/decorators.js";
import { Point } from "../graphql/point.js";
import { DeliveryState, ETA_HIGH, ETA_LOW, KitchenState } from "../orders/types.js";

@ObjectType({ description: "What a customer may see of their order. It leads to nothing else." })
export class Tracking {
  @Field(() => Int, "The order's number.") number!: number;
  @Field(() => DeliveryState, "How far its delivery has got.") state!: DeliveryState;
  @Field(() => KitchenState, "How far the merchant has got.") kitchenState!: KitchenState;
  @Field(() => String, "Its merchant's name.") merchantName!: string;
  @Field(() => Point, "Its merchant's door.") merchantAt!: Point;
  @Field(() => Point, "The customer's door.") to!: Point;

  @Field(() => Boolean, "Whether `to` is only a guess, which a person has still to check.")
  addressUnclear!: boolean;

  @Field(() => Boolean, "Whether `to` is an estimate between two mapped house numbers.")
  doorEstimated!: boolean;

  @Field(() => Boolean, "Whether the customer placed `to`.") pinnedByCustomer!: boolean;

  @NullableField(
    () => [Point],
    "The corners of the area in which `placePin` takes a pin. Null if it takes none.",
  )
  pinArea!: readonly Point[] | null;

  @Field(() => Boolean, "Whether its times are only a guess, which a person has still to settle.")
  timeUnclear!: boolean;

  @NullableField(() => String, "Its rider's name, once they have been sent for it.")
  riderName!: string | null;

  @NullableField(() => Point, "Where its rider is, but only while they are on the way to this customer.")
  riderAt!: Point | null;

  @NullableField(() => Point, "Where they should be by now, if their phone has not said.")
  estimatedRiderAt!: Point | null;

  @NullableField(() => String, "The digits to tell the rider at the door, if the order needs them.")
  deliveryPin!: string | null;

  @Field(() => Date, "When it was placed.") placedAt!: Date;
  @Field(() => Date, "The promised delivery time.") dueAt!: Date;
  @NullableField(() => Date, "The start of its delivery window, if it has one.") deliverFrom!: Date | null;

  @NullableField(() => Date, "When it is expected. Null with no rider, and in a final state.")
  eta!: Date | null;

  @NullableField(() => Date, ETA_LOW) etaLow!: Date | null;
  @NullableField(() => Date, ETA_HIGH) etaHigh!: Date | null;
  @NullableField(() => Date, "When it was picked up.") pickedUpAt!: Date | null;
  @NullableField(() => Date, "When it was delivered, or otherwise ended.") closedAt!: Date | null;
  @Field(() => Date, "When the link stops working.") expiresAt!: Date;
  @Field(() => String, "The IANA time zone in which to show these times.") timeZone!: string;

  @NullableField(() => String, "The ISO 3166 code of the country in whose units to show distances.")
  country!: string | null;
}
