import { ArgsType, Field, Float, ID, Int } from "type-graphql";
import type { StopKind as ModelStopKind } from "#model";
import { WORST_ACCURACY_METERS } from "../../domain/riders/fixes.js";
import type { UndoableReport } from "../../domain/riders/undo.js";
import { MAX_IMAGE_BYTES } from "../../platform/images.js";
import { defineEnum } from "../graphql/enum.js";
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

  @Field(() => Float, {
    nullable: true,
    description: `How far out it may be, in metres. Over ${WORST_ACCURACY_METERS}, it is ignored.`,
  })
  accuracyMeters?: number | null;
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
export class DeliveredArgs extends TapArgs {
  @Field(() => String, { nullable: true, description: "The PIN that the customer gave." })
  pin?: string | null;

  @Field(() => String, {
    nullable: true,
    description: `A photo or a signature: a JPEG, PNG or WebP of up to ${MAX_IMAGE_BYTES} bytes, in base64.`,
  })
  image?: string | null;

  @Field(() => String, { nullable: true, description: "Why the proof that the order needs cannot be given." })
  noProofReason?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: "The cash that was taken, in minor units. Default: `cashToCollect`.",
  })
  cashCollected?: number | null;
}

const UndoableReportEnum = defineEnum<UndoableReport>(
  "UndoableReport",
  "A rider's report that can be undone.",
  {
    PICKED_UP: "The order goes back to its merchant's counter.",
    DELIVERED: "The order goes back into the rider's bag.",
  },
);

@ArgsType()
export class UndoArgs extends TapArgs {
  @Field(() => UndoableReportEnum, {
    description: "The report to take back, which must be the order's last.",
  })
  report!: UndoableReport;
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
