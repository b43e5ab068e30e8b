import { ID, Int, ObjectType, Root } from "type-graphql";
import type { RiderNotice } from "../../domain/json-columns.js";
import { noticeMessage } from "../../domain/riders/notices.js";
import { fromMinutes } from "../../platform/time.js";
import { Field } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";

const RejectedReport = defineEnum(
  "RejectedReport",
  "What a rider reported of an order that was no longer theirs.",
  {
    PICKED_UP: "That they had picked it up.",
    DELIVERED: "That they had delivered it.",
  },
);

const RejectionCause = defineEnum("RejectionCause", "Why an order was no longer a rider's.", {
  CANCELLED: "It had been cancelled.",
  REASSIGNED: "It had been given to another rider.",
});

@ObjectType("RiderNotice", {
  description:
    "A rider's report that could not be applied, or a pickup whose order was then cancelled. They may have the food.",
})
export class RiderNoticeType {
  @Field(() => ID, "The order's id.") orderId!: string;
  @Field(() => Int, "The order's number.") orderNumber!: number;
  @Field(() => RejectedReport, "What they reported.") report!: RiderNotice["report"];
  @Field(() => RejectionCause, "Why it could not be applied.") cause!: RiderNotice["cause"];

  @Field(() => Date, "When the report arrived.")
  at(@Root() { minute }: RiderNotice): Date {
    return fromMinutes(minute);
  }

  @Field(() => String, "All of that as a sentence.")
  message(@Root() notice: RiderNotice): string {
    return noticeMessage(notice);
  }
}
