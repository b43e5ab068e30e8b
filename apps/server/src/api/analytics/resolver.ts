import { Arg, Args, Ctx, FieldResolver, Int, Query, Resolver, Root } from "type-graphql";
import { DISPATCHERS } from "../../domain/accounts.js";
import { checkedRange } from "../../platform/calendar.js";
import { parseInput, requireFound } from "../../platform/errors.js";
import { numberBetween } from "../../platform/validation.js";
import { merchantRecord } from "../../services/analytics/merchant-record.js";
import { ordersCsv } from "../../services/analytics/order-csv.js";
import { zoneLearning } from "../../services/analytics/zone-learning.js";
import { ZoneReport } from "../../services/analytics/zone-report.js";
import type { Context } from "../../services/context.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import { readZone } from "../../store/zones/read-zone.js";
import { isAllowed } from "../access/rule.js";
import { MerchantId, ZoneId } from "../graphql/arguments.js";
import { PageArgs } from "../graphql/page.js";
import { ZoneLearning } from "./learning-types.js";
import { MerchantRecord } from "./merchant-record-types.js";
import { reportCsv } from "./report-csv.js";
import { Report } from "./report-type.js";
import { CsvPart, ReportArgs, ReportTable } from "./types.js";

@Resolver(() => Report)
export class ReportResolver {
  @Query(() => Report, {
    description: "Service, cost, riding and forecasts for the orders placed over some days.",
  })
  async report(@Args(() => ReportArgs) args: ReportArgs, @Ctx() context: Context): Promise<ZoneReport> {
    return new ZoneReport(context.db, await requireZone(context, args.zoneId), checkedRange(args));
  }

  @FieldResolver(() => String, { description: "One of its tables as CSV." })
  csv(
    @Root() report: ZoneReport,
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
    const merchant = requireFound(await loadMerchant(context, merchantId), "merchant", merchantId);
    const { zone, learned } = await readZone(context, merchant.zoneId, {});
    const { earlyTapShare, headsUp } = learned.kitchenRecord(merchantId);
    return {
      ...(await merchantRecord(context, zone, merchantId, parseInput(numberBetween(1, 366), days, "days"))),
      earlyTapShare: earlyTapShare ?? null,
      almostReadyLeadMinutes: headsUp?.leadMinutes ?? null,
      almostReadyTrust: headsUp?.trust ?? null,
    };
  }

  @Query(() => ZoneLearning, {
    description: "What a zone has learned of its traffic, its riders and its kitchens.",
  })
  zoneLearning(@ZoneId() zoneId: string, @Ctx() context: Context) {
    return zoneLearning(context, zoneId);
  }
}
