import { ArgsType, ID, InputType, Int, ObjectType } from "type-graphql";
import { MerchantMode } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { PageArgs, pageOf } from "../graphql/page.js";
import { PointInput } from "../graphql/point.js";
import { CLOSED_DATES, OPENING_HOURS, OpeningHoursInput, OpeningSpan } from "../opening-hours.js";
import { ProofMethod } from "../orders/types.js";

export { MerchantMode };

describeEnum(MerchantMode, "MerchantMode", "Whether a merchant is taking orders.", {
  OPEN: "As usual.",
  BUSY: "New orders are given more prep time, and so a later promise.",
  PAUSED: "New orders are refused.",
});

const PROOF = "What riders must give on delivering its new orders. Null for the zone's setting.";
const MAX_BAG_MINUTES =
  "The most minutes from pickup to delivery, for orders that do not say. Null for the zone's limit.";
const NEEDS = "The tags that a rider must have to take any of its orders.";
const CLOSING_MINUTE =
  "With no opening hours: when a mode set with `untilClosing` ends, in minutes after midnight in the zone. Null for 04:00.";
const USE_HOURS = { deprecationReason: "Use `openingHours`." };
const QUARTER_CAP =
  "The most orders that it starts to cook in a quarter of an hour. The next ones get the next free quarter. Null for no cap.";

@ObjectType({ description: "A kitchen or shop that orders are picked up from." })
export class Merchant {
  @Field(() => ID, "The merchant's id.") id!: string;
  @Field(() => ID, "Its zone's id.") zoneId!: string;
  @NullableField(() => String, "Its id in another system.") externalId!: string | null;
  @Field(() => String, "Its name.") name!: string;
  @NullableField(() => String, "Its address, for people to read.") address!: string | null;
  @NullableField(() => String, "Its phone number.") phone!: string | null;
  @NullableField(() => Int, CLOSING_MINUTE, USE_HOURS) closingMinute!: number | null;
  @Field(() => [OpeningSpan], OPENING_HOURS) openingHours!: OpeningSpan[];
  @Field(() => [String], CLOSED_DATES) closedDates!: string[];
  @NullableField(() => Int, QUARTER_CAP) maxOrdersPerQuarterHour!: number | null;
  @NullableField(() => Int, MAX_BAG_MINUTES) maxBagMinutes!: number | null;
  @NullableField(() => ProofMethod, PROOF) proofOfDelivery!: ProofMethod | null;
  @Field(() => [String], NEEDS) needs!: string[];
  @Field(() => Boolean, "Whether it has been taken out of use. Its past orders remain.") archived!: boolean;
}

export const MerchantPage = pageOf(Merchant, "Merchant");

@ArgsType()
export class MerchantsArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @NullableField(() => String, "Part of the name, in any letter case.") search?: string | null;

  @NullableField(() => Boolean, "True for the archived merchants in place of the others.")
  archived?: boolean | null;
}

@InputType({ description: "When a merchant takes orders, and how many. What is left out stays as it is." })
export class MerchantHoursInput extends OpeningHoursInput {
  @NullableField(() => Int, QUARTER_CAP) maxOrdersPerQuarterHour?: number | null;
}

@InputType({ description: "A new merchant." })
export class CreateMerchantInput extends MerchantHoursInput {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @Field(() => String, "Its name.") name!: string;

  @NullableField(
    () => PointInput,
    "Its door, which must be inside the zone. Default: the one sure match for `address`.",
  )
  at?: PointInput | null;

  @NullableField(() => String, "Its address, for people to read.") address?: string | null;
  @NullableField(() => String, "Its phone number.") phone?: string | null;
  @NullableField(() => Int, CLOSING_MINUTE) closingMinute?: number | null;
  @NullableField(() => Int, MAX_BAG_MINUTES) maxBagMinutes?: number | null;
  @NullableField(() => ProofMethod, PROOF) proofOfDelivery?: ProofMethod | null;
  @NullableField(() => [String], NEEDS) needs?: string[] | null;

  @NullableField(
    () => String,
    "Its id in another system. If the zone has a merchant with it, that one is returned, unless its details differ, which is a `CONFLICT`.",
  )
  externalId?: string | null;
}

@InputType({ description: "Changes to a merchant. What is left out stays as it is, and null clears a text." })
export class UpdateMerchantInput extends MerchantHoursInput {
  @NullableField(() => String, "Its name.") name?: string | null;

  @NullableField(
    () => PointInput,
    "Its door, which must be inside the zone. Without it, a new `address` of another place moves the door to its sure match. With none that is `ADDRESS_UNCLEAR`, if the zone finds addresses.",
  )
  at?: PointInput | null;

  @NullableField(() => String, "Its address.") address?: string | null;
  @NullableField(() => String, "Its phone number.") phone?: string | null;
  @NullableField(() => Int, CLOSING_MINUTE) closingMinute?: number | null;
  @NullableField(() => Int, MAX_BAG_MINUTES) maxBagMinutes?: number | null;
  @NullableField(() => ProofMethod, PROOF) proofOfDelivery?: ProofMethod | null;
  @NullableField(() => [String], NEEDS) needs?: string[] | null;

  @NullableField(
    () => Boolean,
    "Takes it out of use, which needs it to have no open orders, or brings it back.",
  )
  archived?: boolean | null;
}

@ArgsType()
export class MerchantModeArgs {
  @Field(() => ID, "The merchant's id.") merchantId!: string;
  @Field(() => MerchantMode, "The new mode.") mode!: MerchantMode;

  @NullableField(() => Int, "For `BUSY`, the minutes to add to each new order's prep time. Default 10.")
  busyMinutes?: number | null;

  @NullableField(() => Int, "It goes back to `OPEN` after this many minutes. Default: when it is told to.")
  forMinutes?: number | null;

  @NullableField(() => Boolean, "True to go back to `OPEN` at `nextClosingAt`, in place of `forMinutes`.")
  untilClosing?: boolean | null;
}
