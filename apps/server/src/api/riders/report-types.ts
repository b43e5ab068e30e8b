import { ArgsType, Field, ID } from "type-graphql";
import type { StopKind as ModelStopKind } from "#model";
import { PointInput } from "../graphql/point.js";
import { StopKind } from "../stages/types.js";

@ArgsType()
export class ReportArgs {
  @Field(() => ID, { description: "The rider's id." })
  riderId!: string;

  @Field(() => Date, {
    nullable: true,
    description: "When it really happened, for a report that is sent late. Default: now.",
  })
  at?: Date | null;
}

@ArgsType()
export class DutyArgs extends ReportArgs {
  @Field(() => Boolean, { description: "True to go on duty, false to go off." })
  onDuty!: boolean;

  @Field(() => PointInput, { nullable: true, description: "Where they are as they go on duty." })
  position?: PointInput | null;

  @Field(() => Date, {
    nullable: true,
    description: "When they will stop. Default: the end of their shift, if they have one now.",
  })
  until?: Date | null;
}

@ArgsType()
export class PositionArgs extends ReportArgs {
  @Field(() => PointInput, { description: "Where they are. It may be outside the zone." })
  position!: PointInput;
}

@ArgsType()
export class TapArgs extends ReportArgs {
  @Field(() => ID, { description: "The order's id." })
  orderId!: string;
}

@ArgsType()
export class ArrivedArgs extends TapArgs {
  @Field(() => StopKind, { description: "Which of the order's two stops they have reached." })
  kind!: ModelStopKind;
}

@ArgsType()
export class PickedUpArgs extends ReportArgs {
  @Field(() => [ID], { description: "The ids of the orders that they took." })
  orderIds!: string[];
}

@ArgsType()
export class FailedArgs extends TapArgs {
  @Field(() => String, { nullable: true, description: "What went wrong." })
  reason?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "True if the customer turned it down, which is final. Otherwise a dispatcher may try again.",
  })
  refused?: boolean | null;
}

@ArgsType()
export class DeclineArgs extends TapArgs {
  @Field(() => String, { nullable: true, description: "Why." })
  reason?: string | null;
}
