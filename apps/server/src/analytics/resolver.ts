import { Arg, Args, Ctx, FieldResolver, Int, Query, Resolver, Root } from "type-graphql";
import { DISPATCHERS, isAllowed } from "../access/rule.js";
import { MerchantId } from "../common/arguments.js";
import { found } from "../common/found.js";
import { PageArgs } from "../common/page.js";
import { numberBetween } from "../common/values.js";
import type { Context } from "../core/context.js";
import { checked } from "../core/errors.js";
import { loadMerchant } from "../merchants/loaders.js";
import { checkedRange } from "./calendar.js";
import { CsvPart } from "./csv-part.js";
import { MerchantRecord, merchantRecord } from "./merchant-record.js";
import { ordersCsv } from "./order-csv.js";
import { Report } from "./report.js";
import { reportCsv } from "./report-csv.js";
import { ReportArgs, ReportTable } from "./report-types.js";
import { requireZone } from "./zone-calendar.js";

@Resolver(() => Report)
export class ReportResolver {
  @Query(() => Report, {
    description: "Service, cost, riding and forecasts for the orders placed over some days.",
  })
  async report(@Args(() => ReportArgs) args: ReportArgs, @Ctx() context: Context): Promise<Report> {
    return new Report(context.db, await requireZone(context, args.zoneId), checkedRange(args));
  }

  @FieldResolver(() => String, { description: "One of its tables as CSV." })
  csv(
    @Root() report: Report,
    @Arg("table", () => ReportTable, { description: "Which table." }) table: ReportTable,
  ): Promise<string> {
    return reportCsv(report, table);
  }

  @Query(() => CsvPart, {
    description:
      "The orders placed over some days, as CSV that can be imported. An analyst gets no customers' details.",
  })
  async ordersCsv(
    @Args(() => ReportArgs) args: ReportArgs,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<CsvPart> {
    const zone = await requireZone(context, args.zoneId);
    return ordersCsv(
      context,
      zone,
      { ...page, ...checkedRange(args) },
      isAllowed(context.actor, DISPATCHERS),
    );
  }

  @Query(() => MerchantRecord, {
    description: "A merchant's prep times, its quotes, and the waiting that it caused.",
  })
  async merchantRecord(
    @MerchantId() merchantId: string,
    @Arg("days", () => Int, {
      defaultValue: 30,
      description: "How many days, up to and with today: 1 to 366.",
    })
    days: number,
    @Ctx() context: Context,
  ): Promise<MerchantRecord> {
    const { zoneId } = found(await loadMerchant(context, merchantId), "merchant", merchantId);
    return merchantRecord(
      context,
      await requireZone(context, zoneId),
      merchantId,
      checked(numberBetween(1, 366), days, "days"),
    );
  }
}
