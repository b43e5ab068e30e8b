import { Field, ObjectType } from "type-graphql";
import type { Database } from "../database/client.js";
import { hoursOf, plainDate, spanOf, startOfDay, type DateRange } from "./calendar.js";
import { freshnessOf, readSums } from "./day-sums.js";
import { figuresOf, OrderFigures } from "./figures.js";
import { ReportInterval, ReportRow, ReportStep } from "./report-types.js";
import { addSums, sumOrders, type Sums } from "./sums.js";
import type { ZoneCalendar } from "./zone-calendar.js";

const UNITS = { DAY: "day", WEEK: "week", MONTH: "month" } as const;

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Each part is read when it is first asked for. */
@ObjectType({ description: "What came of the orders that were placed in a zone over some days." })
export class Report {
  constructor(
    private readonly db: Database,
    readonly zone: ZoneCalendar,
    private readonly range: DateRange,
  ) {}

  @Field(() => ReportStep, { description: "The length of each interval." })
  get step(): ReportStep {
    const days = plainDate(this.range.to).diff(plainDate(this.range.from), "days").days + 1;
    return days <= 2 ? "HOUR" : days <= 92 ? "DAY" : days <= 731 ? "WEEK" : "MONTH";
  }

  @Field(() => OrderFigures, { description: "All of the orders." })
  async total(): Promise<OrderFigures> {
    return figuresOf(addSums((await this.timeline()).flatMap(({ parts }) => parts)));
  }

  @Field(() => [ReportInterval], {
    description: "The orders by when they were placed. No interval is left out.",
  })
  async intervals(): Promise<ReportInterval[]> {
    return (await this.timeline()).map(({ startsAt, parts }) => ({
      startsAt,
      figures: figuresOf(addSums(parts)),
    }));
  }

  @Field(() => [ReportRow], {
    description: "The merchants with an order, from the most rider waiting to the least.",
  })
  async merchants(): Promise<ReportRow[]> {
    const names = this.db.merchant.findMany({
      where: { zoneId: this.zone.id },
      select: { id: true, name: true },
    });
    return this.ranking("merchant", await names, "waitMinutes");
  }

  @Field(() => [ReportRow], {
    description: "The riders with an order, from the most deliveries to the fewest.",
  })
  async riders(): Promise<ReportRow[]> {
    const names = this.db.rider.findMany({
      where: { zoneId: this.zone.id },
      select: { id: true, name: true },
    });
    return this.ranking("rider", await names, "delivered");
  }

  private readonly freshness = once(() => freshnessOf(this.db, this.zone, this.range));

  private readonly timeline = once(async (): Promise<{ startsAt: Date; parts: Sums[] }[]> => {
    const { db, zone, range, step } = this;
    if (step === "HOUR") {
      const hours = hoursOf(spanOf(range, zone.timeZone));
      const sums = await db.$queryRaw<(Sums & { key: string })[]>(sumOrders(zone.id, hours, "span"));
      return hours.map(({ key, start }) => ({
        startsAt: start,
        parts: sums.filter((part) => part.key === key),
      }));
    }
    const days = await readSums(db, zone, range, await this.freshness(), "span");
    const timeline = [];
    for (let first = range.from; first <= range.to;) {
      const next = plainDate(first)
        .startOf(UNITS[step])
        .plus({ [UNITS[step]]: 1 })
        .toISODate()!;
      const parts = days.filter(({ key }) => key >= first && key < next);
      timeline.push({ startsAt: startOfDay(first, zone.timeZone), parts });
      first = next;
    }
    return timeline;
  });

  private async ranking(
    grouping: "merchant" | "rider",
    named: { id: string; name: string }[],
    by: keyof Sums,
  ) {
    const names = new Map(named.map(({ id, name }) => [id, name]));
    const sums = await readSums(this.db, this.zone, this.range, await this.freshness(), grouping);
    return sums
      .sort((a, b) => b[by] - a[by] || a.key.localeCompare(b.key))
      .map((part) => ({ id: part.key, name: names.get(part.key) ?? part.key, figures: figuresOf(part) }));
  }
}
