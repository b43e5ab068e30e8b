import { ArgsType, ID, ObjectType } from "type-graphql";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";
import { OrderFigures } from "./figure-types.js";

export const ReportStep = defineEnum(
  "ReportStep",
  "The length of a report's intervals, in the zone's time zone.",
  {
    HOUR: "An hour, for a report of up to 2 days.",
    DAY: "A day, for up to 92 days.",
    WEEK: "A week from Monday, for up to 2 years.",
    MONTH: "A calendar month.",
  },
);
export type ReportStep = keyof typeof ReportStep;

export const ReportTable = defineEnum("ReportTable", "One of a report's tables.", {
  INTERVALS: "A row for each interval.",
  MERCHANTS: "A row for each merchant.",
  RIDERS: "A row for each rider.",
});
export type ReportTable = keyof typeof ReportTable;

@ArgsType()
export class ReportArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @Field(() => String, "The first day, as YYYY-MM-DD in the zone's time zone.") from!: string;
  @Field(() => String, "The last day, which is included.") to!: string;
}

@ObjectType({ description: "The orders placed in one hour, day, week or month of a report." })
export class ReportInterval {
  @Field(() => Date, "When it begins. The first week or month begins with the report.") startsAt!: Date;
  @Field(() => OrderFigures, "What came of its orders.") figures!: OrderFigures;
}

@ObjectType({ description: "The orders of one merchant or one rider in a report." })
export class ReportRow {
  @Field(() => ID, "The merchant's or the rider's id.") id!: string;
  @Field(() => String, "Their name.") name!: string;
  @Field(() => OrderFigures, "What came of their orders.") figures!: OrderFigures;
}

@ObjectType({
  description:
    "Some of a CSV file's rows: by default, as many as a page may hold. The file is the parts' texts, one after another.",
})
export class CsvPart {
  @Field(() => String, "The rows. The first part begins with the header.") text!: string;

  @NullableField(() => String, "Pass it as `after` for the next part. Null on the last.")
  next!: string | null;
}
