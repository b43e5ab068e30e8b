import { Field, ID, InputType, Int } from "type-graphql";
import { StageTrigger } from "./types.js";

@InputType({ description: "Which stages to list. A stage must meet every condition that is given." })
export class StageFilter {
  @Field(() => Date, { nullable: true, description: "Started at this time or later." })
  from?: Date | null;

  @Field(() => Date, { nullable: true, description: "Started before this time." })
  to?: Date | null;

  @Field(() => StageTrigger, { nullable: true, description: "Made to run by this." })
  trigger?: StageTrigger | null;

  @Field(() => ID, { nullable: true, description: "Gave this rider a route." })
  riderId?: string | null;

  @Field(() => ID, { nullable: true, description: "Had this order to plan." })
  orderId?: string | null;

  @Field(() => Int, { nullable: true, description: "Had the order with this number to plan." })
  orderNumber?: number | null;

  @Field(() => ID, { nullable: true, description: "Had an order of this merchant's to plan." })
  merchantId?: string | null;
}
