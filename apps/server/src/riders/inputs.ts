import { ArgsType, Field, ID, InputType, Int } from "type-graphql";
import type { StopKind as Kind } from "#model";
import { PageArgs } from "../common/page.js";
import { PointInput } from "../common/point.js";
import { StopKind } from "../stages/types.js";
import { Vehicle } from "./vehicle.js";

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

@InputType({ description: "A new rider, who is off duty at first." })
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
    description: "What their bag holds, in the unit of an order's size. Default 4.",
  })
  capacity?: number | null;

  @Field(() => PointInput, {
    nullable: true,
    description: "Where they are taken to be until they send a position. Default: the middle of the zone.",
  })
  at?: PointInput | null;

  @Field(() => String, { nullable: true, description: "Their phone number." })
  phone?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Their id in another system. If the zone has a rider with it, that one is returned.",
  })
  externalId?: string | null;
}

@InputType({ description: "Changes to a rider. What is left out stays as it is, and null clears a text." })
export class UpdateRiderInput {
  @Field(() => String, { nullable: true, description: "Their name." })
  name?: string | null;

  @Field(() => Vehicle, { nullable: true, description: "How they get about." })
  vehicle?: Vehicle | null;

  @Field(() => Int, {
    nullable: true,
    description: "What their bag holds. It must fit the route that they have.",
  })
  capacity?: number | null;

  @Field(() => String, { nullable: true, description: "Their phone number." })
  phone?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Takes them off duty and off the roster, which needs an empty bag, or brings them back.",
  })
  archived?: boolean | null;
}

@ArgsType()
export class ShiftArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, { description: "When it begins." })
  startsAt!: Date;

  @Field(() => Date, { description: "When it ends: at most a day later." })
  endsAt!: Date;
}

@ArgsType()
export class DutyArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Boolean, { description: "True to go on duty, false to go off." })
  onDuty!: boolean;

  @Field(() => PointInput, { nullable: true, description: "Where they are, when going on duty." })
  position?: PointInput | null;

  @Field(() => Date, {
    nullable: true,
    description:
      "When they will stop, when going on duty. Default: the end of their current shift, if they have one.",
  })
  until?: Date | null;

  @Field(() => Date, {
    nullable: true,
    description: "When it really happened, for a report that is sent late. Default: now.",
  })
  at?: Date | null;
}

@ArgsType()
export class RiderReportArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, {
    nullable: true,
    description: "When it really happened, for a report that is sent late. Default: now.",
  })
  at?: Date | null;
}

@ArgsType()
export class PositionArgs extends RiderReportArgs {
  @Field(() => PointInput, { description: "Where they are." })
  position!: PointInput;
}

@ArgsType()
export class PickupArgs extends RiderReportArgs {
  @Field(() => [ID], { description: "The orders' ids, all of one merchant." })
  orderIds!: string[];
}

@ArgsType()
export class StopArgs extends RiderReportArgs {
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;
}

@ArgsType()
export class ArrivalArgs extends StopArgs {
  @Field(() => StopKind, { description: "Whether they are at the order's merchant or at its customer." })
  kind!: Kind;
}

@ArgsType()
export class FailureArgs extends StopArgs {
  @Field(() => String, { nullable: true, description: "What went wrong." })
  reason?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True if the customer turned it down, which is final.",
  })
  refused?: boolean | null;
}

@ArgsType()
export class DeclineArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => ID, { description: "The order's id." })
  orderId!: string;

  @Field(() => String, { nullable: true, description: "Why." })
  reason?: string | null;
}
