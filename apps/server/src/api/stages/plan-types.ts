import { Field, Float, ID, ObjectType } from "type-graphql";
import type { StopKind as Kind, UnassignedReason as Reason } from "#model";
import { defineEnum } from "../graphql/enum.js";
import { Point } from "../graphql/point.js";
import { StopKind, UnassignedReason } from "./types.js";

@ObjectType({ description: "A stop as a stage planned it." })
export class StageStop {
  @Field(() => ID, { description: "The id of the order that is picked up or dropped off." })
  orderId!: string;

  @Field(() => StopKind, { description: "What the rider does here." })
  kind!: Kind;

  @Field(() => Point, { description: "The merchant's or the customer's door." })
  at!: Point;

  @Field(() => Date, { description: "The planned arrival." })
  arriveAt!: Date;

  @Field(() => Date, { description: "The planned pickup or delivery time." })
  doneAt!: Date;

  @Field(() => Float, { description: "The planned wait for the food, in minutes." })
  waitMinutes!: number;

  @Field(() => Float, { description: "The ride to this stop, in kilometres." })
  km!: number;
}

@ObjectType({ description: "One rider's route as a stage planned it." })
export class StageRoute {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Point, { description: "Where the route starts." })
  from!: Point;

  @Field(() => Float, { description: "Its length, in kilometres." })
  km!: number;

  @Field(() => [StageStop], { description: "Its stops, in order." })
  stops!: StageStop[];
}

@ObjectType({ description: "An order as a stage saw it, and what the plan made of it." })
export class StageOrder {
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;

  @Field(() => ID, { description: "Its merchant's id." })
  merchantId!: string;

  @Field(() => Point, { description: "The merchant's door." })
  from!: Point;

  @Field(() => Point, { description: "The customer's door." })
  to!: Point;

  @Field(() => Boolean, { description: "Whether it was already in a bag." })
  carried!: boolean;

  @Field(() => Date, { description: "Its promised delivery time." })
  dueAt!: Date;

  @Field(() => ID, { nullable: true, description: "The rider whose route it is in, if any." })
  riderId!: string | null;

  @Field(() => Date, { nullable: true, description: "Its planned delivery time, if it is in a route." })
  deliverAt!: Date | null;

  @Field(() => UnassignedReason, { nullable: true, description: "Why it is in no route, if so." })
  unassignedReason!: Reason | null;
}

@ObjectType({ description: "Routes for a past stage's orders. Everything in it is planned, not actual." })
export class StagePlan {
  @Field(() => [StageRoute], { description: "A route for each rider who has stops." })
  routes!: StageRoute[];

  @Field(() => [StageOrder], { description: "The orders, from the first that came in." })
  orders!: StageOrder[];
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
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;

  @Field(() => StageChangeKind, { description: "The first of the kinds that applies." })
  kind!: StageChangeKind;

  @Field(() => ID, { nullable: true, description: "Its rider in the first plan, if any." })
  fromRiderId!: string | null;

  @Field(() => ID, { nullable: true, description: "Its rider in the second plan, if any." })
  toRiderId!: string | null;

  @Field(() => Float, {
    nullable: true,
    description: "How much later it is delivered, in minutes, if both plans deliver it.",
  })
  delayMinutes!: number | null;
}
