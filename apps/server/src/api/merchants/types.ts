import { ArgsType, Field, ID, InputType, Int, ObjectType } from "type-graphql";
import { MerchantMode } from "../../generated/client.js";
import { describeEnum } from "../graphql/enum.js";
import { PageArgs, pageOf } from "../graphql/page.js";
import { PointInput } from "../graphql/point.js";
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
const CLOSING_MINUTE = "When it closes each day, in minutes after midnight in the zone. Null for 04:00.";

@ObjectType({ description: "A kitchen or shop that orders are picked up from." })
export class Merchant {
  @Field(() => ID, { description: "The merchant's id." })
  id!: string;

  @Field(() => ID, { description: "Its zone's id." })
  zoneId!: string;

  @Field(() => String, { nullable: true, description: "Its id in another system." })
  externalId!: string | null;

  @Field(() => String, { description: "Its name." })
  name!: string;

  @Field(() => String, { nullable: true, description: "Its address, for people to read." })
  address!: string | null;

  @Field(() => String, { nullable: true, description: "Its phone number." })
  phone!: string | null;

  @Field(() => Int, { nullable: true, description: CLOSING_MINUTE })
  closingMinute!: number | null;

  @Field(() => Int, { nullable: true, description: MAX_BAG_MINUTES })
  maxBagMinutes!: number | null;

  @Field(() => ProofMethod, { nullable: true, description: PROOF })
  proofOfDelivery!: ProofMethod | null;

  @Field(() => [String], { description: NEEDS })
  needs!: string[];

  @Field(() => Boolean, { description: "Whether it has been taken out of use. Its past orders remain." })
  archived!: boolean;
}

export const MerchantPage = pageOf(Merchant, "Merchant");

@ArgsType()
export class MerchantsArgs extends PageArgs {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => String, { nullable: true, description: "Part of the name, in any letter case." })
  search?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True for the archived merchants in place of the others.",
  })
  archived?: boolean | null;
}

@InputType({ description: "A new merchant." })
export class CreateMerchantInput {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => String, { description: "Its name." })
  name!: string;

  @Field(() => PointInput, {
    nullable: true,
    description: "Its door, which must be inside the zone. Default: the one sure match for `address`.",
  })
  at?: PointInput | null;

  @Field(() => String, { nullable: true, description: "Its address, for people to read." })
  address?: string | null;

  @Field(() => String, { nullable: true, description: "Its phone number." })
  phone?: string | null;

  @Field(() => Int, { nullable: true, description: CLOSING_MINUTE })
  closingMinute?: number | null;

  @Field(() => Int, { nullable: true, description: MAX_BAG_MINUTES })
  maxBagMinutes?: number | null;

  @Field(() => ProofMethod, { nullable: true, description: PROOF })
  proofOfDelivery?: ProofMethod | null;

  @Field(() => [String], { nullable: true, description: NEEDS })
  needs?: string[] | null;

  @Field(() => String, {
    nullable: true,
    description:
      "Its id in another system. If the zone has a merchant with it, that one is returned, unless its details differ, which is a `CONFLICT`.",
  })
  externalId?: string | null;
}

@InputType({ description: "Changes to a merchant. What is left out stays as it is, and null clears a text." })
export class UpdateMerchantInput {
  @Field(() => String, { nullable: true, description: "Its name." })
  name?: string | null;

  @Field(() => PointInput, {
    nullable: true,
    description:
      "Its door, which must be inside the zone. Without it, a new `address` of another place moves the door to its sure match. With none that is `ADDRESS_UNCLEAR`, if the zone finds addresses.",
  })
  at?: PointInput | null;

  @Field(() => String, { nullable: true, description: "Its address." })
  address?: string | null;

  @Field(() => String, { nullable: true, description: "Its phone number." })
  phone?: string | null;

  @Field(() => Int, { nullable: true, description: CLOSING_MINUTE })
  closingMinute?: number | null;

  @Field(() => Int, { nullable: true, description: MAX_BAG_MINUTES })
  maxBagMinutes?: number | null;

  @Field(() => ProofMethod, { nullable: true, description: PROOF })
  proofOfDelivery?: ProofMethod | null;

  @Field(() => [String], { nullable: true, description: NEEDS })
  needs?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Takes it out of use, which needs it to have no open orders, or brings it back.",
  })
  archived?: boolean | null;
}

@ArgsType()
export class MerchantModeArgs {
  @Field(() => ID, { description: "The merchant's id." })
  merchantId!: string;

  @Field(() => MerchantMode, { description: "The new mode." })
  mode!: MerchantMode;

  @Field(() => Int, {
    nullable: true,
    description: "For `BUSY`, the minutes to add to each new order's prep time. Default 10.",
  })
  busyMinutes?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "It goes back to `OPEN` after this many minutes. Default: when it is told to.",
  })
  forMinutes?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True to go back to `OPEN` at `nextClosingAt`, in place of `forMinutes`.",
  })
  untilClosing?: boolean | null;
}
