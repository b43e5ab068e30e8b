import { Field, Float, Int, ObjectType } from "type-graphql";
import { UNASSIGNED_REASONS } from "#model";
import { describeEnum } from "../graphql/enum.js";
import { UnassignedReason } from "../stages/types.js";
import { BookedHour, ETA_HIGH, ETA_LOW } from "./types.js";

const QuoteRefusal = {
  ...UnassignedReason,
  OUTSIDE_ZONE: "OUTSIDE_ZONE",
  MERCHANT_PAUSED: "MERCHANT_PAUSED",
  ADDRESS_UNCLEAR: "ADDRESS_UNCLEAR",
};
const DESCRIPTIONS: Record<string, string> = {
  ...UNASSIGNED_REASONS,
  OUTSIDE_ZONE: "The door is outside the zone.",
  ADDRESS_UNCLEAR: "The address has no one sure match. `findAddress` has the candidates.",
  MERCHANT_PAUSED: "The merchant is not taking orders.",
};

describeEnum(
  QuoteRefusal,
  "QuoteRefusal",
  "Why a delivery cannot be made.",
  Object.fromEntries(
    Object.entries(QuoteRefusal).map(([name, value]) => [name, DESCRIPTIONS[value]]),
  ) as Record<keyof typeof QuoteRefusal, string>,
);

@ObjectType({
  description: "How a delivery would go. Its times and distance are null unless it is servable.",
})
export class DeliveryQuote {
  @Field(() => Boolean, { description: "Whether the fleet can make it." })
  servable!: boolean;

  @Field(() => QuoteRefusal, { nullable: true, description: "Why not." })
  reason?: string;

  @Field(() => String, { nullable: true, description: "`reason` as a sentence." })
  message?: string;

  @Field(() => Date, { nullable: true, description: "When it would be picked up." })
  pickupAt?: Date;

  @Field(() => Date, { nullable: true, description: "When it would be delivered." })
  eta?: Date;

  @Field(() => Date, { nullable: true, description: ETA_LOW })
  etaLow?: Date;

  @Field(() => Date, { nullable: true, description: ETA_HIGH })
  etaHigh?: Date;

  @Field(() => Float, {
    nullable: true,
    description: "The ride from the merchant to the door, in kilometres.",
  })
  km?: number;

  @Field(() => Int, {
    nullable: true,
    description: "What the merchant would be charged, in minor units. Null with no fee rule.",
  })
  fee?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The minutes by which it would pass its limit on time in the bag, if it would.",
  })
  overBagMinutes?: number;

  @Field(() => BookedHour, {
    nullable: true,
    description: "The hour of its window, if as much is booked for it as the shifts can carry.",
  })
  overbooked?: BookedHour;
}
