import { toMinutes } from "../../platform/time.js";
import type { MerchantRow, OrderRow } from "../rows.js";
import { QUARTER_MINUTES } from "../shifts/week.js";

/** In minutes since 1970. Every time zone's quarter hours begin together. */
export const quarterOf = (minute: number) => Math.floor(minute / QUARTER_MINUTES) * QUARTER_MINUTES;

export type CountedOrder = Pick<OrderRow, "placedAt" | "cookAt" | "quoteAt" | "deliverFrom">;

/** How many orders a kitchen is to start in each quarter of an hour. */
export class QuarterHours {
  private readonly counts = new Map<number, number>();

  /** A start that is only put off to meet a rider keeps its place, since it may yet be brought forward. */
  add({ placedAt, cookAt, quoteAt, deliverFrom }: CountedOrder): void {
    const quarter = quarterOf(toMinutes(((quoteAt ?? deliverFrom) && cookAt) ?? placedAt));
    this.counts.set(quarter, (this.counts.get(quarter) ?? 0) + 1);
  }

  /** The first quarter hour, from the one that holds this minute, in which the merchant has room. */
  nextFree({ maxOrdersPerQuarterHour }: MerchantRow, minute: number): number {
    let quarter = quarterOf(minute);
    while ((this.counts.get(quarter) ?? 0) >= (maxOrdersPerQuarterHour ?? Infinity))
      quarter += QUARTER_MINUTES;
    return quarter;
  }
}
