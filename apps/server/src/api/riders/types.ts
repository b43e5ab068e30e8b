import { ArgsType, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { StopKind as ModelStopKind, Vehicle as VehicleName } from "#model";
import { Field, NullableField } from "../graphql/decorators.js";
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
  MOVE: "To wait near a merchant where orders are likely, or back to the rider's own. It needs no report, and ends by itself.",
});

const TAGS =
  "What they have or may do, such as `car` or `alcohol`, in lower case. An order's `needs` must all be among them.";

const OWN_MERCHANT =
  "The id of the merchant whose own driver they are, and to which they go back when the bag is empty.";

@ObjectType({ description: "Someone who carries orders." })
export class Rider {
  @Field(() => ID, "The rider's id.") id!: string;
  @Field(() => ID, "Their zone's id.") zoneId!: string;
  @NullableField(() => String, "Their id in another system.") externalId!: string | null;
  @Field(() => String, "Their name.") name!: string;
  @NullableField(() => String, "Their phone number.") phone!: string | null;
  @Field(() => Vehicle, "How they get about.") vehicle!: Vehicle;
  @Field(() => Int, "The room in their bag, in the unit of an order's size.") capacity!: number;
  @Field(() => [String], TAGS) tags!: string[];
  @NullableField(() => ID, OWN_MERCHANT) ownMerchantId!: string | null;

  @Field(() => Boolean, "Whether they have been taken out of use. Their past orders remain.")
  archived!: boolean;

  @NullableField(
    () => Date,
    "The end of the shift being worked, if it has one. They make no pickup after it.",
  )
  shiftEndsAt!: Date | null;

  @Field(() => Int, "Raised whenever their stops change other than by being made.") routeVersion!: number;
}

export const RiderPage = pageOf(Rider, "Rider");

@ObjectType({ description: "A stop that a rider has still to make. Its times are expected ones." })
export class RouteStop {
  @Field(() => ID, "Its order's id.") orderId!: string;
  @Field(() => StopKind, "What the rider does there.") kind!: ModelStopKind;
  @Field(() => Point, "Where it is.") at!: Point;

  @Field(() => Date, "When to set out for it. For a pickup, that is in time to meet the food.")
  leaveAt!: Date;

  @Field(() => Date, "When the rider gets there.") arriveAt!: Date;
  @Field(() => Date, "The pickup or delivery time.") doneAt!: Date;
  @Field(() => Float, "The wait for the food, in minutes.") waitMinutes!: number;
  @Field(() => Float, "The ride to it, in kilometres. 0 once that ride has begun.") km!: number;
  @Field(() => Boolean, "Whether it is a pickup in the same visit as the stop before.") joinsVisit!: boolean;
  @Field(() => Boolean, "Whether the rider has been told to go there.") committed!: boolean;
}

@ObjectType({ description: "A ride that a rider has been told to make, and the visit at its end." })
export class Leg {
  @Field(() => LegKind, "What it is for.") kind!: (typeof LegKind)[keyof typeof LegKind];

  @NullableField(() => ID, "The id of the merchant that it leads to, unless it is a drop-off.")
  merchantId!: string | null;

  @Field(() => [ID], "The ids of the orders that it is for.") orderIds!: string[];
  @Field(() => Date, "When it began, or is about to.") leftAt!: Date;
  @Field(() => Date, "When the rider is expected to arrive, or did.") arriveAt!: Date;
  @Field(() => Boolean, "Whether the rider has reported arriving.") arrived!: boolean;
}

@ObjectType({ description: "The newest position from a rider's device." })
export class RiderPosition {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => Date, "When the rider was there.") reportedAt!: Date;
}

@ObjectType({ description: "A time for which a rider is expected. They still go on duty themselves." })
export class Shift {
  @Field(() => ID, "The shift's id.") id!: string;
  @Field(() => ID, "Its rider's id.") riderId!: string;
  @Field(() => Date, "When it starts.") startsAt!: Date;
  @Field(() => Date, "When it ends.") endsAt!: Date;
}

@ArgsType()
export class RidersArgs extends PageArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @NullableField(() => String, "Part of the name, in any letter case.") search?: string | null;
  @NullableField(() => Boolean, "Only those on duty, or only those off it.") onDuty?: boolean | null;

  @NullableField(() => Boolean, "True for the archived riders in place of the others.")
  archived?: boolean | null;
}

@InputType({ description: "A new rider, who starts off duty." })
export class CreateRiderInput {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @Field(() => String, "Their name.") name!: string;

  @NullableField(() => Vehicle, "How they get about. Default: the zone's main vehicle.")
  vehicle?: Vehicle | null;

  @NullableField(() => Int, "The room in their bag, in the unit of an order's size. Default 4.")
  capacity?: number | null;

  @NullableField(() => [String], TAGS) tags?: string[] | null;
  @NullableField(() => ID, OWN_MERCHANT) ownMerchantId?: string | null;

  @NullableField(
    () => PointInput,
    "Where they are until they report a position. Default: the middle of the zone.",
  )
  at?: PointInput | null;

  @NullableField(() => String, "Their phone number.") phone?: string | null;

  @NullableField(
    () => String,
    "Their id in another system. If the zone has a rider with it, that one is returned, unless their details differ, which is a `CONFLICT`.",
  )
  externalId?: string | null;
}

@InputType({
  description:
    "Changes to a rider. What is left out stays as it is, and null clears a text or their merchant.",
})
export class UpdateRiderInput {
  @NullableField(() => String, "Their name.") name?: string | null;
  @NullableField(() => Vehicle, "How they get about.") vehicle?: Vehicle | null;

  @NullableField(() => Int, "The room in their bag, in the unit of an order's size.")
  capacity?: number | null;

  @NullableField(() => [String], TAGS) tags?: string[] | null;
  @NullableField(() => ID, OWN_MERCHANT) ownMerchantId?: string | null;
  @NullableField(() => String, "Their phone number.") phone?: string | null;

  @NullableField(
    () => Boolean,
    "Takes them off duty and out of use, which needs an empty bag, or brings them back.",
  )
  archived?: boolean | null;
}

@ArgsType()
export class CreateShiftArgs {
  @Field(() => ID, "The rider's id.") riderId!: string;
  @Field(() => Date, "When it starts.") startsAt!: Date;
  @Field(() => Date, "When it ends, at most 24 hours later.") endsAt!: Date;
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
