import { ArgsType, Float, ID, InputType, ObjectType } from "type-graphql";
import type { StopKind as ModelStopKind } from "#model";
import type { OrderRow, RiderRow } from "../../domain/rows.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { CostTerms, StopKind } from "../stages/types.js";

@InputType({ description: "One of an order's two stops." })
export class StopInput {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => StopKind, "Which stop.") kind!: ModelStopKind;
}

@ArgsType()
export class AssignmentArgs {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => ID, "The id of the rider who is to have it.") riderId!: string;
}

@ArgsType()
export class RouteArgs {
  @Field(() => ID, "The rider's id.") riderId!: string;

  @Field(
    () => [StopInput],
    "The stops in sequence. An order from elsewhere needs both of its stops. The rider's other stops follow these.",
  )
  stops!: StopInput[];
}

@ObjectType({ description: "What a change would do to one order." })
export class OrderEffect {
  @Field(() => Order, "The order as it is now.") order!: OrderRow;
  @NullableField(() => Date, "When it is expected now. Null with no rider.") etaBefore!: Date | null;
  @NullableField(() => Date, "When it would be expected.") etaAfter!: Date | null;
  @Field(() => Float, "How late it is expected to be now, in minutes.") lateMinutesBefore!: number;
  @Field(() => Float, "How late it would be, in minutes.") lateMinutesAfter!: number;
}

@ObjectType({
  description: "What a dispatcher's change would do to the routes that it touches. Nothing has been changed.",
})
export class Preview {
  @NullableField(() => String, "Why the change would be refused. If so, it has no effects.")
  problem!: string | null;

  @Field(() => CostTerms, "The cost of those routes now.") costBefore!: CostTerms;
  @Field(() => CostTerms, "Their cost after the change.") costAfter!: CostTerms;

  @Field(() => Float, "The total after less the total before, in the unit of the zone's weights.")
  costChange!: number;

  @Field(() => [OrderEffect], "The orders in those routes.") orders!: OrderEffect[];
}

@ObjectType({ description: "The best place for an order in one rider's route." })
export class Offer {
  @Field(() => Rider, "The rider.") rider!: RiderRow;
  @Field(() => Boolean, "Whether they have the order now.") current!: boolean;

  @Field(() => Float, "What the order adds to the cost of their route, by the weights that stages plan with.")
  addedCost!: number;

  @Field(() => Date, "When they would deliver it. For its own rider, the order's `eta`.") eta!: Date;
  @Field(() => Float, "How long after its promise that is, in minutes.") lateMinutes!: number;
}
