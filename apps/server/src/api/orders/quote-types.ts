import { Float, Int, ObjectType } from "type-graphql";
import { UNASSIGNED_REASONS } from "#model";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { UnassignedReason } from "../stages/types.js";
import { BookedHour, ETA_HIGH, ETA_LOW } from "./types.js";

const QuoteRefusal = {
  ...UnassignedReason,
  OUTSIDE_ZONE: "OUTSIDE_ZONE",
  MERCHANT_PAUSED: "MERCHANT_PAUSED",
  ADDRESS_UNCLEAR: "ADDRESS_UNCLEAR",
  CLOSED: "CLOSED",
  TOO_BUSY: "TOO_BUSY",
};
const DESCRIPTIONS: Record<string, string> = {
  ...UNASSIGNED_REASONS,
  OUTSIDE_ZONE: "The door is outside the zone.",
  ADDRESS_UNCLEAR: "The address has no one sure match. `findAddress` has the candidates.",
  MERCHANT_PAUSED: "The merchant is not taking orders.",
  CLOSED: "It is outside the zone's or the merchant's opening hours.",
  TOO_BUSY: "It is over the zone's limit on quotes, new orders are stopped, or the kitchen is fully booked.",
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
  @Field(() => Boolean, "Whether the fleet can make it.") servable!: boolean;
  @NullableField(() => QuoteRefusal, "Why not.") reason?: string;
  @NullableField(() => String, "`reason` as a sentence.") message?: string;
  @NullableField(() => Date, "The next opening, or when a pause or a stop ends.") opensAt?: Date | null;

  @NullableField(() => Date, "Set if the kitchen's cap puts it off: the start of its next free quarter hour.")
  kitchenFreeAt?: Date;

  @NullableField(() => Date, "When it would be picked up.") pickupAt?: Date;
  @NullableField(() => Date, "When it would be delivered.") eta?: Date;
  @NullableField(() => Date, ETA_LOW) etaLow?: Date;
  @NullableField(() => Date, ETA_HIGH) etaHigh?: Date;
  @NullableField(() => Float, "The ride from the merchant to the door, in kilometres.") km?: number;

  @NullableField(() => Int, "What the merchant would be charged, in minor units. Null with no fee rule.")
  fee?: number | null;

  @NullableField(() => Float, "The minutes by which it would pass its limit on time in the bag, if it would.")
  overBagMinutes?: number;

  @NullableField(
    () => BookedHour,
    "The hour of its window, if as much is booked for it as the shifts can carry.",
  )
  overbooked?: BookedHour;
}
