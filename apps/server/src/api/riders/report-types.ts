import { ArgsType, Float, ID, Int } from "type-graphql";
import type { StopKind as ModelStopKind } from "#model";
import { WORST_ACCURACY_METERS } from "../../domain/riders/fixes.js";
import type { UndoableReport } from "../../domain/riders/undo.js";
import { MAX_IMAGE_BYTES } from "../../platform/images.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";
import { PointInput } from "../graphql/point.js";
import { StopKind } from "../stages/types.js";

@ArgsType()
export class ReportArgs {
  @Field(() => ID, "The rider's id.") riderId!: string;

  @NullableField(() => Date, "When it really happened, for a report that is sent late. Default: now.")
  at?: Date | null;
}

@ArgsType()
export class DutyArgs extends ReportArgs {
  @Field(() => Boolean, "True to go on duty, false to go off.") onDuty!: boolean;
  @NullableField(() => PointInput, "Where they are as they go on duty.") position?: PointInput | null;

  @NullableField(() => Date, "When they will stop. Default: the end of their shift, if they have one now.")
  until?: Date | null;
}

@ArgsType()
export class PositionArgs extends ReportArgs {
  @Field(() => PointInput, "Where they are. It may be outside the zone.") position!: PointInput;

  @NullableField(
    () => Float,
    `How far out it may be, in metres. Over ${WORST_ACCURACY_METERS}, it is ignored.`,
  )
  accuracyMeters?: number | null;
}

@ArgsType()
export class TapArgs extends ReportArgs {
  @Field(() => ID, "The order's id.") orderId!: string;
}

@ArgsType()
export class ArrivedArgs extends TapArgs {
  @Field(() => StopKind, "Which of the order's two stops they have reached.") kind!: ModelStopKind;
}

@ArgsType()
export class PickedUpArgs extends ReportArgs {
  @Field(() => [ID], "The ids of the orders that they took.") orderIds!: string[];
}

@ArgsType()
export class DeliveredArgs extends TapArgs {
  @NullableField(() => String, "The PIN that the customer gave.") pin?: string | null;

  @NullableField(
    () => String,
    `A photo or a signature: a JPEG, PNG or WebP of up to ${MAX_IMAGE_BYTES} bytes, in base64.`,
  )
  image?: string | null;

  @NullableField(() => String, "Why the proof that the order needs cannot be given.")
  noProofReason?: string | null;

  @NullableField(() => Int, "The cash that was taken, in minor units. Default: `cashToCollect`.")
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
  @Field(() => UndoableReportEnum, "The report to take back, which must be the order's last.")
  report!: UndoableReport;
}

@ArgsType()
export class FailedArgs extends TapArgs {
  @NullableField(() => String, "What went wrong.") reason?: string | null;

  @NullableField(
    () => Boolean,
    "True if the customer turned it down, which is final. Otherwise a dispatcher may try again.",
  )
  refused?: boolean | null;
}

@ArgsType()
export class DeclineArgs extends TapArgs {
  @NullableField(() => String, "Why.") reason?: string | null;
}
