import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { Leg } from "#dispatch";
import type { StopKind as Kind } from "#model";
import { describeEnum } from "../common/enum.js";
import { pageOf } from "../common/page.js";
import { StopKind } from "../stages/types.js";
import { Vehicle } from "./vehicle.js";

const LegKind = { PICKUP: "pickup", DROPOFF: "dropoff", MOVE: "move" } as const satisfies Record<
  string,
  Leg["kind"]
>;

describeEnum(LegKind, "LegKind", "What a ride is for.", {
  PICKUP: "To collect orders from a merchant.",
  DROPOFF: "To hand an order to its customer.",
  MOVE: "To wait near a merchant where orders are likely. It needs no report.",
});

@ObjectType({ description: "Someone who carries orders." })
export class Rider {
  @Field(() => ID, { description: "The rider's id." })
  id!: string;

  @Field(() => ID, { description: "Their zone's id." })
  zoneId!: string;

  @Field(() => String, { nullable: true, description: "Their id in another system." })
  externalId!: string | null;

  @Field(() => String, { description: "Their name." })
  name!: string;

  @Field(() => String, {
    nullable: true,
    description: "Their phone number. Only dispatchers and the rider see it.",
  })
  phone!: string | null;

  @Field(() => Vehicle, { description: "How they get about." })
  vehicle!: Vehicle;

  @Field(() => Int, { description: "What their bag holds, in the unit of an order's size." })
  capacity!: number;

  @Field(() => Boolean, {
    description: "Whether they have been taken off the roster. Their past orders remain.",
  })
  archived!: boolean;

  @Field(() => Date, {
    nullable: true,
    description: "They are given no pickup after this. Null if no end is set.",
  })
  shiftEndsAt!: Date | null;

  @Field(() => Int, { description: "It rises whenever their stops change, other than by being done." })
  routeVersion!: number;
}

export const RiderPage = pageOf(Rider, "Rider");

@ObjectType({ description: "One stop of a rider's live route, with its expected times." })
export class RouteStop {
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;

  @Field(() => StopKind, { description: "What the rider does there." })
  kind!: Kind;

  @Field(() => Date, {
    description: "When to set out for it. For a pickup, this is in time to meet the food.",
  })
  leaveAt!: Date;

  @Field(() => Date, { description: "When the rider gets there." })
  arriveAt!: Date;

  @Field(() => Date, { description: "When the order is picked up or delivered." })
  doneAt!: Date;

  @Field(() => Float, { description: "The waiting for food there, in minutes." })
  waitMinutes!: number;

  @Field(() => Float, { description: "The ride from the stop before, in kilometres." })
  km!: number;

  @Field(() => Boolean, {
    description: "Whether it is part of the same visit to a merchant as the stop before.",
  })
  joinsVisit!: boolean;
}

@ObjectType({ description: "The ride that a rider has been told to make, and the visit at its end." })
export class RiderLeg {
  @Field(() => LegKind, { description: "What it is for." })
  kind!: Leg["kind"];

  @Field(() => ID, { nullable: true, description: "The merchant that it leads to. Null for a drop-off." })
  merchantId!: string | null;

  @Field(() => [ID], { description: "The orders that are committed to it." })
  orderIds!: string[];

  @Field(() => Date, {
    description: "When it began, or begins once the rider has walked out of their last stop.",
  })
  leftAt!: Date;

  @Field(() => Date, { description: "When it is expected to end or, once `arrived`, when it did." })
  arriveAt!: Date;

  @Field(() => Boolean, { description: "Whether the rider has reported being there." })
  arrived!: boolean;
}

@ObjectType({ description: "Where a rider's device last said that it was." })
export class RiderPosition {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When it was there." })
  reportedAt!: Date;
}

@ObjectType({
  description: "A time when a rider is to work. Going on duty during it takes its end as theirs.",
})
export class Shift {
  @Field(() => ID, { description: "The shift's id." })
  id!: string;

  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When it begins." })
  startsAt!: Date;

  @Field(() => Date, { description: "When it ends." })
  endsAt!: Date;
}
