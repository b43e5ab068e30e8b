import { Int, ObjectType, Root } from "type-graphql";
import type { ZoneReport } from "../../services/analytics/zone-report.js";
import { Field } from "../graphql/decorators.js";
import { OrderFigures } from "./figure-types.js";
import { ReportInterval, ReportRow, ReportStep } from "./types.js";

@ObjectType({ description: "The outcomes of the orders that were placed in a zone over some days." })
export class Report {
  @Field(() => ReportStep, "The length of each interval.") step!: ReportStep;

  @Field(() => OrderFigures, "All of the orders.")
  total(@Root() report: ZoneReport): Promise<OrderFigures> {
    return report.total();
  }

  @Field(
    () => Int,
    "The orders of those days that were already over when a file brought them. No figure counts them, whereas `ordersCsv` lists them.",
  )
  importedCount(@Root() report: ZoneReport): Promise<number> {
    return report.importedCount();
  }

  @Field(() => [ReportInterval], "The orders by when they were placed. No interval is left out.")
  intervals(@Root() report: ZoneReport): Promise<ReportInterval[]> {
    return report.intervals();
  }

  @Field(() => [ReportRow], "The merchants with an order, from the most rider waiting to the least.")
  merchants(@Root() report: ZoneReport): Promise<ReportRow[]> {
    return report.merchants();
  }

  @Field(() => [ReportRow], "The riders with an order, from the most deliveries to the fewest.")
  riders(@Root() report: ZoneReport): Promise<ReportRow[]> {
    return report.riders();
  }
}
