import { Field, Float, Int, ObjectType } from "type-graphql";
import type { Services } from "../core/context.js";
import { Prisma } from "../generated/client.js";
import { addDays, localDate, spanOfDay } from "./calendar.js";
import type { ZoneCalendar } from "./zone-calendar.js";
import { MeanField } from "./figures.js";
import { Report } from "./report.js";
import { minutes } from "./sums.js";

const QUOTE_GRACE_MINUTES = 2;

@ObjectType({ description: "One day of a merchant's record." })
export class MerchantDay {
  @Field(() => String, { description: "The day, as YYYY-MM-DD in the zone's time zone." })
  date!: string;

  @Field(() => Int, { description: "The orders placed that day and picked up." })
  orderCount!: number;

  @MeanField("The median time from placing to being reported ready, in minutes.")
  medianPrepMinutes!: number | null;

  @MeanField("How long a rider waited for each order, in minutes.")
  meanRiderWaitMinutes!: number | null;
}

@ObjectType({ description: "How a merchant's kitchen has done, over the orders that were picked up." })
export class MerchantRecord {
  @Field(() => Int, { description: "The orders picked up." })
  orderCount!: number;

  @Field(() => Int, { description: "Those that were reported ready. Prep times are known for these only." })
  reportedCount!: number;

  @MeanField("The median time from placing to being reported ready, in minutes.")
  medianPrepMinutes!: number | null;

  @MeanField("The prep time that nine orders in ten were within, in minutes.")
  slowPrepMinutes!: number | null;

  @Field(() => Int, { description: "The orders that came with a quote and were reported ready." })
  quotedCount!: number;

  @MeanField("The first quote's mean absolute error, in minutes.")
  quoteErrorMinutes!: number | null;

  @MeanField("The mean of real less quoted ready time, in minutes. Above 0, food was later than quoted.")
  quoteBiasMinutes!: number | null;

  @MeanField(
    `The share that were ready at most ${QUOTE_GRACE_MINUTES} minutes after the first quote, from 0 to 1.`,
  )
  quotesKeptShare!: number | null;

  @Field(() => Float, { description: "All the waiting that riders did here, in minutes." })
  riderWaitMinutes!: number;

  @MeanField("How long a rider waited for each order, in minutes.")
  meanRiderWaitMinutes!: number | null;

  @MeanField("The same for each delivered order of the whole zone, in minutes.")
  zoneMeanRiderWaitMinutes!: number | null;

  @Field(() => [MerchantDay], { description: "Every day, from the earliest." })
  days!: MerchantDay[];
}

type Row = Omit<MerchantRecord, "days" | "zoneMeanRiderWaitMinutes"> & { day: number | null };

/** Over the last `dayCount` days of the zone's calendar, today included. */
export async function merchantRecord(
  { db, clock }: Pick<Services, "db" | "clock">,
  zone: ZoneCalendar,
  merchantId: string,
  dayCount: number,
): Promise<MerchantRecord> {
  const today = localDate(clock.now(), zone.timeZone);
  const days = Array.from({ length: dayCount }, (_, day) =>
    spanOfDay(addDays(today, day + 1 - dayCount), zone.timeZone),
  );
  const starts = days.map(({ start }) => start.toISOString());
  const [rows, inZone] = await Promise.all([
    db.$queryRaw<Row[]>`
      SELECT day, count(*)::int AS "orderCount", count(prep)::int AS "reportedCount",
        percentile_cont(0.5) WITHIN GROUP (ORDER BY prep) AS "medianPrepMinutes",
        percentile_cont(0.9) WITHIN GROUP (ORDER BY prep) AS "slowPrepMinutes",
        count(overrun)::int AS "quotedCount",
        avg(abs(overrun)) AS "quoteErrorMinutes", avg(overrun) AS "quoteBiasMinutes",
        avg((overrun <= ${QUOTE_GRACE_MINUTES})::int)::float8 AS "quotesKeptShare",
        coalesce(sum(wait), 0) AS "riderWaitMinutes", avg(wait) AS "meanRiderWaitMinutes"
      FROM (
        SELECT width_bucket("placedAt", ${starts}::timestamptz[]) - 1 AS day,
          CASE WHEN NOT imported THEN "riderWaitMinutes" END AS wait,
          ${Prisma.raw(minutes("placedAt", "readyAt"))} AS prep,
          ${Prisma.raw(minutes("firstQuoteAt", "readyAt"))} AS overrun
        FROM "Order"
        WHERE "merchantId" = ${merchantId} AND "placedAt" >= ${days[0]!.start} 
          AND ("pickedUpAt" IS NOT NULL OR (imported AND "readyAt" IS NOT NULL))
      ) collected
      GROUP BY ROLLUP (day)`,
    new Report(db, zone, { from: days[0]!.key, to: today }).total(),
  ]);
  const byDay = new Map(rows.map((row) => [row.day, row]));
  const quiet = { orderCount: 0, medianPrepMinutes: null, meanRiderWaitMinutes: null };
  return {
    ...byDay.get(null)!,
    zoneMeanRiderWaitMinutes: inZone.actual.waitMinutesPerOrder,
    days: days.map(({ key }, day) => ({ date: key, ...(byDay.get(day) ?? quiet) })),
  };
}
