import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { StopKind as ModelStopKind, Vehicle as VehicleName } from "#model";
import { defineEnum, describeEnum } from "../graphql/enum.js";
import { PageArgs, pageOf } from "../graphql/page.js";
import { Point, PointInput } from "../graphql/point.js";
import { StopKind } from "../stages/types.js";

export const RiderStatus = defineEnum("RiderStatus", "What a rider is doing.", {
  OFF_DUTY: "Not working.",
  IDLE: "On duty, with no orders.",
  HELD: "Has a route, and is waiting to leave so as to meet the food.",
  RIDING: "On the way to a merchant or a customer.",
  AT_MERCHANT: "At a merchant's counter.",
  AT_CUSTOMER: "At a customer's door.",
});

export const LegKind = { PICKUP: "pickup", DROPOFF: "dropoff", MOVE: "move" } as const;

describeEnum(LegKind, "LegKind", "What a ride is for.", {
  PICKUP: "To collect orders from a merchant.",
  DROPOFF: "To hand an order to its customer.",
  MOVE: "To wait near a merchant where orders are likely. It needs no report, and ends by itself.",
});

const TAGS =
  "What they have or may do, such as `car` or `alcohol`, in lower case. An order's `needs` must all be among them.";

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

  @Field(() => String, { nullable: true, description: "Their phone number." })
  phone!: string | null;

  @Field(() => Vehicle, { description: "How they get about." })
  vehicle!: Vehicle;

  @Field(() => Int, { description: "The room in their bag, in the unit of an order's size." })
  capacity!: number;

  @Field(() => [String], { description: TAGS })
  tags!: string[];

  @Field(() => Boolean, { description: "Whether they have been taken out of use. Their past orders remain." })
  archived!: boolean;

  @Field(() => Date, {
    nullable: true,
    description: "The end of the shift being worked, if it has one. They make no pickup after it.",
  })
  shiftEndsAt!: Date | null;

  @Field(() => Int, { description: "Raised whenever their stops change other than by being made." })
  routeVersion!: number;
}

export const RiderPage = pageOf(Rider, "Rider");

@ObjectType({ description: "A stop that a rider has still to make. Its times are expected ones." })
export class RouteStop {
  @Field(() => ID, { description: "Its order's id." })
  orderId!: string;

  @Field(() => StopKind, { description: "What the rider does there." })
  kind!: ModelStopKind;

  @Field(() => Point, { description: "Where it is." })
  at!: Point;

  @Field(() => Date, {
    description: "When to set out for it. For a pickup, that is in time to meet the food.",
  })
  leaveAt!: Date;

  @Field(() => Date, { description: "When the rider gets there." })
  arriveAt!: Date;

  @Field(() => Date, { description: "The pickup or delivery time." })
  doneAt!: Date;

  @Field(() => Float, { description: "The wait for the food, in minutes." })
  waitMinutes!: number;

  @Field(() => Float, { description: "The ride to it, in kilometres. 0 once that ride has begun." })
  km!: number;

  @Field(() => Boolean, { description: "Whether it is a pickup in the same visit as the stop before." })
  joinsVisit!: boolean;

  @Field(() => Boolean, { description: "Whether the rider has been told to go there." })
  committed!: boolean;
}

@ObjectType({ description: "A ride that a rider has been told to make, and the visit at its end." })
export class Leg {
  @Field(() => LegKind, { description: "What it is for." })
  kind!: (typeof LegKind)[keyof typeof LegKind];

  @Field(() => ID, {
    nullable: true,
    description: "The id of the merchant that it leads to, unless it is a drop-off.",
  })
  merchantId!: string | null;

  @Field(() => [ID], { description: "The ids of the orders that it is for." })
  orderIds!: string[];

  @Field(() => Date, { description: "When it began, or is about to." })
  leftAt!: Date;

  @Field(() => Date, { description: "When the rider is expected to arrive, or did." })
  arriveAt!: Date;

  @Field(() => Boolean, { description: "Whether the rider has reported arriving." })
  arrived!: boolean;
}

@ObjectType({ description: "The newest position from a rider's device." })
export class RiderPosition {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When the rider was there." })
  reportedAt!: Date;
}

@ObjectType({ description: "A time for which a rider is expected. They still go on duty themselves." })
export class Shift {
  @Field(() => ID, { description: "The shift's id." })
  id!: string;

  @Field(() => ID, { description: "Its rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When it starts." })
  startsAt!: Date;

  @Field(() => Date, { description: "When it ends." })
  endsAt!: Date;
}

@ArgsType()
export class RidersArgs extends PageArgs {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => String, { nullable: true, description: "Part of the name, in any letter case." })
  search?: string | null;

  @Field(() => Boolean, { nullable: true, description: "Only those on duty, or only those off it." })
  onDuty?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True for the archived riders in place of the others.",
  })
  archived?: boolean | null;
}

@InputType({ description: "A new rider, who starts off duty." })
export class CreateRiderInput {
  @Field(() => ID, { description: "The zone's id." })
  zoneId!: string;

  @Field(() => String, { description: "Their name." })
  name!: string;

  @Field(() => Vehicle, {
    nullable: true,
    description: "How they get about. Default: the zone's main vehicle.",
  })
  vehicle?: Vehicle | null;

  @Field(() => Int, {
    nullable: true,
    description: "The room in their bag, in the unit of an order's size. Default 4.",
  })
  capacity?: number | null;

  @Field(() => [String], { nullable: true, description: TAGS })
  tags?: string[] | null;

  @Field(() => PointInput, {
    nullable: true,
    description: "Where they are until they report a position. Default: the middle of the zone.",
  })
  at?: PointInput | null;

  @Field(() => String, { nullable: true, description: "Their phone number." })
  phone?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      "Their id in another system. If the zone has a rider with it, that one is returned, unless their details differ, which is a `CONFLICT`.",
  })
  externalId?: string | null;
}

@InputType({ description: "Changes to a rider. What is left out stays as it is, and null clears a text." })
export class UpdateRiderInput {
  @Field(() => String, { nullable: true, description: "Their name." })
  name?: string | null;

  @Field(() => Vehicle, { nullable: true, description: "How they get about." })
  vehicle?: Vehicle | null;

  @Field(() => Int, { nullable: true, description: "The room in their bag, in the unit of an order's size." })
  capacity?: number | null;

  @Field(() => [String], { nullable: true, description: TAGS })
  tags?: string[] | null;

  @Field(() => String, { nullable: true, description: "Their phone number." })
  phone?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Takes them off duty and out of use, which needs an empty bag, or brings them back.",
  })
  archived?: boolean | null;
}

@ArgsType()
export class CreateShiftArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When it starts." })
  startsAt!: Date;

  @Field(() => Date, { description: "When it ends, at most 24 hours later." })
  endsAt!: Date;
}

export type Vehicle = VehicleName;

export const Vehicle = {
  WALKING: "walking",
  BICYCLE: "bicycle",
  EBIKE: "ebike",
  MOTORCYCLE: "motorcycle",
  CAR: "car",
} as const satisfies Record<string, Vehicle>;

describeEnum(Vehicle, "Vehicle", "How a rider gets about. It sets their speed.", {
  WALKING: "On foot.",
  BICYCLE: "A bicycle.",
  EBIKE: "An electric bicycle or scooter.",
  MOTORCYCLE: "A motorcycle or moped.",
  CAR: "A car or van.",
});
