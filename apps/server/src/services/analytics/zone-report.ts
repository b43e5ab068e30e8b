import {
  hoursOf,
  plainDate,
  spanOf,
  startOfDay,
  type DateRange,
  type ZoneCalendar,
} from "../../platform/calendar.js";
import type { Database } from "../../platform/database/client.js";
import { freshnessOf, readSums } from "../../store/analytics/day-sums.js";
import { addSums, sumOrders, type Sums } from "../../store/analytics/sums.js";
import { figuresOf } from "./figures.js";

const UNITS = { DAY: "day", WEEK: "week", MONTH: "month" } as const;

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** The outcomes of the orders that were placed in a zone over some days. Each part is read when it is first asked for. */
export class ZoneReport {
  constructor(
    private readonly db: Database,
    readonly zone: ZoneCalendar,
    private readonly range: DateRange,
  ) {}

  get step() {
    const days = plainDate(this.range.to).diff(plainDate(this.range.from), "days").days + 1;
    return days <= 2 ? "HOUR" : days <= 92 ? "DAY" : days <= 731 ? "WEEK" : "MONTH";
  }

  async total() {
    return figuresOf(addSums((await this.timeline()).flatMap(({ parts }) => parts)));
  }

  importedCount(): Promise<number> {
    const { start, end } = spanOf(this.range, this.zone.timeZone);
    return this.db.order.count({
      where: { zoneId: this.zone.id, imported: true, placedAt: { gte: start, lt: end } },
    });
  }

  async intervals() {
    return (await this.timeline()).map(({ startsAt, parts }) => ({
      startsAt,
      figures: figuresOf(addSums(parts)),
    }));
  }

  async merchants() {
    const names = this.db.merchant.findMany({
      where: { zoneId: this.zone.id },
      select: { id: true, name: true },
    });
    return this.ranking("merchant", await names, "waitMinutes");
  }

  async riders() {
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
