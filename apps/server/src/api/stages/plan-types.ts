import { Float, ID, ObjectType } from "type-graphql";
import type { StopKind as Kind, UnassignedReason as Reason } from "#model";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";
import { Point } from "../graphql/point.js";
import { StopKind, UnassignedReason } from "./types.js";

@ObjectType({ description: "A stop as a stage planned it." })
export class StageStop {
  @Field(() => ID, "The id of the order that is picked up or dropped off.") orderId!: string;
  @Field(() => StopKind, "What the rider does here.") kind!: Kind;
  @Field(() => Point, "The merchant's or the customer's door.") at!: Point;
  @Field(() => Date, "The planned arrival.") arriveAt!: Date;
  @Field(() => Date, "The planned pickup or delivery time.") doneAt!: Date;
  @Field(() => Float, "The planned wait for the food, in minutes.") waitMinutes!: number;
  @Field(() => Float, "The ride to this stop, in kilometres.") km!: number;
}

@ObjectType({ description: "One rider's route as a stage planned it." })
export class StageRoute {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => Point, "Where the route starts.") from!: Point;
  @Field(() => Float, "Its length, in kilometres.") km!: number;
  @Field(() => [StageStop], "Its stops, in order.") stops!: StageStop[];
}

@ObjectType({ description: "An order as a stage saw it, and what the plan made of it." })
export class StageOrder {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => ID, "Its merchant's id.") merchantId!: string;
  @Field(() => Point, "The merchant's door.") from!: Point;
  @Field(() => Point, "The customer's door.") to!: Point;
  @Field(() => Boolean, "Whether it was already in a bag.") carried!: boolean;
  @Field(() => Date, "Its promised delivery time.") dueAt!: Date;
  @NullableField(() => ID, "The rider whose route it is in, if any.") riderId!: string | null;
  @NullableField(() => Date, "Its planned delivery time, if it is in a route.") deliverAt!: Date | null;
  @NullableField(() => UnassignedReason, "Why it is in no route, if so.") unassignedReason!: Reason | null;
}

@ObjectType({ description: "Routes for a past stage's orders. Everything in it is planned, not actual." })
export class StagePlan {
  @Field(() => [StageRoute], "A route for each rider who has stops.") routes!: StageRoute[];
  @Field(() => [StageOrder], "The orders, from the first that came in.") orders!: StageOrder[];
}

export const StageChangeKind = defineEnum("StageChangeKind", "How an order differs from the stage before.", {
  NEW: "It was not in the stage before.",
  REASSIGNED: "It has another rider, or has gained or lost one.",
  PICKED_UP: "It has gone into its rider's bag.",
  RETIMED: "Its planned delivery has moved by a minute or more.",
  CLOSED: "It has been delivered, or has ended in some other way.",
});
export type StageChangeKind = keyof typeof StageChangeKind;

@ObjectType({ description: "How one order differs between two plans." })
export class StageChange {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => StageChangeKind, "The first of the kinds that applies.") kind!: StageChangeKind;
  @NullableField(() => ID, "Its rider in the first plan, if any.") fromRiderId!: string | null;
  @NullableField(() => ID, "Its rider in the second plan, if any.") toRiderId!: string | null;

  @NullableField(() => Float, "How much later it is delivered, in minutes, if both plans deliver it.")
  delayMinutes!: number | null;

  /** When the second plan was published, if it was. */
  publishedAt?: Date;
}

@ObjectType({ description: "A past route along the roads." })
export class StageRouteLine {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => String, "The line, as an encoded polyline with five decimals.") polyline!: string;
}
