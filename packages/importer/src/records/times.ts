import { ImportError, quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { parseTimestamp, type Timestamp } from "../values/timestamp.js";
import { DAY_MS, dayOf, HOUR_MS, type DateOrder } from "../values/written-date.js";
import { findDateOrder } from "./date-order.js";
import type { MatchedTable } from "./matched-table.js";
import { ZoneFinder } from "./time-zones.js";

/** Turns a table's cells into epoch milliseconds, with the dates and zones that the cells leave out. */
export class TimeReader {
  private readonly dateOrder: DateOrder;
  private readonly givenDay?: number;
  private readonly zones: ZoneFinder;

  /** @param fields Every field that holds times. Fields called `date`, `due_date`, `am_pm` and `timezone` complete them. */
  constructor(
    private readonly table: MatchedTable,
    fields: string[],
  ) {
    this.zones = new ZoneFinder(table, fields);
    const { date } = table.options;
    if (date !== undefined) {
      const written = /^\d{4}-\d\d-\d\d$/.test(date) ? parseTimestamp(date)?.date : undefined;
      this.givenDay = written && dayOf(written, "ymd");
      if (this.givenDay === undefined)
        throw new ImportError(`${quote(date)} is not a date as YYYY-MM-DD.`, "date");
    }
    this.dateOrder = findDateOrder(
      table,
      [...fields, "date", "due_date"].filter((field) => table.has(field)),
    );
  }

  /** Refuses a file whose times need a date that nothing gives. */
  requireDates(field: string, values = this.table.values(field)): void {
    if (this.givenDay !== undefined || this.table.has("date")) return;
    if (values.some((text) => parseTimestamp(text)?.date)) return;
    const example = values.find((text) => parseTimestamp(text));
    if (example === undefined) return;
    throw new ImportError(
      `${this.table.heading(field)} has times of day with no date, such as ${quote(example)}.`,
      "date",
    );
  }

  /**
   * A moment that begins something. `daysLater` moves one that has only the date given in the options.
   * `text` stands in for the cell, where that has more than the one time.
   */
  start(row: TableRow, field: string, daysLater = 0, text?: string): number | undefined {
    const stamp = this.stamp(row, field, text ?? this.withHalfDay(row, field));
    if (!stamp) return undefined;
    const day =
      this.dayIn(row, field, stamp) ??
      this.rowDay(row, "date") ??
      (this.givenDay ?? NaN) + daysLater * DAY_MS;
    if (Number.isNaN(day)) throw this.table.fault(row, field, "has no date");
    const [first, second] = this.momentsAt(row, field, stamp, day);
    if (second !== undefined)
      this.table.warnRow(row, "the clocks showed this time twice that night, and the first was taken");
    return first;
  }

  /**
   * A moment that follows `start`. With no date in its cell or in `dateField`, it is on the day of `start`, or on the next
   * if that would make it over `slackHours` earlier.
   */
  after(
    row: TableRow,
    field: string,
    start: number,
    slackHours: number,
    text?: string,
    dateField?: string,
  ): number | undefined {
    const stamp = this.stamp(row, field, text);
    if (!stamp) return undefined;
    let day = this.dayIn(row, field, stamp);
    if (dateField && this.table.value(row, dateField)) day ??= this.rowDay(row, dateField);
    if (day === undefined) {
      const offset = stamp.offsetMinutes;
      const clock =
        offset === undefined
          ? this.zones.zoneOf(row, field, stamp, start).wallTimeAt(start)
          : start + offset * 60_000;
      const earliest = clock - slackHours * HOUR_MS;
      day = Math.ceil((earliest - stamp.time) / DAY_MS) * DAY_MS;
    }
    const moments = this.momentsAt(row, field, stamp, day);
    return moments.find((moment) => moment >= start) ?? moments[0];
  }

  /**
   * In a list of bare times that runs through midnight, the number of the first row on the next day.
   * It takes a list in time order: one late evening, and then only small hours.
   */
  firstRowAfterMidnight(field: string): number {
    if (this.table.has("date")) return Infinity;
    let [previous, firstTime, found] = [-Infinity, NaN, Infinity];
    for (const row of this.table.rows) {
      const { date, time } =
        parseTimestamp(this.withHalfDay(row, field) ?? this.table.text(row, field) ?? "") ?? {};
      if (date) return Infinity;
      if (time === undefined) continue;
      if (Number.isNaN(firstTime)) firstTime = time;
      if (found === Infinity && previous - time > 16 * HOUR_MS) found = row.number;
      if (found < Infinity && time >= Math.min(firstTime, 6 * HOUR_MS)) return Infinity;
      previous = time;
    }
    return found;
  }

  private withHalfDay(row: TableRow, field: string): string | undefined {
    const [half, text] = [this.table.text(row, "am_pm"), this.table.text(row, field)];
    return half && text && `${text} ${half}`;
  }

  private stamp(
    row: TableRow,
    field: string,
    text = this.table.value(row, field),
  ): (Timestamp & { time: number }) | undefined {
    if (text === undefined) return undefined;
    const stamp = parseTimestamp(text, this.table.countsFrom1904);
    if (!stamp) throw this.table.fault(row, field, "is not a date and time");
    if (stamp.time === undefined) throw this.table.fault(row, field, "has no time of day");
    return stamp as Timestamp & { time: number };
  }

  private rowDay(row: TableRow, field: string): number | undefined {
    if (!this.table.has(field)) return undefined;
    const stamp = parseTimestamp(this.table.text(row, field) ?? "", this.table.countsFrom1904);
    if (!stamp?.date) throw this.table.fault(row, field, "is not a date");
    return this.dayIn(row, field, stamp);
  }

  private dayIn(row: TableRow, field: string, { date }: Timestamp): number | undefined {
    if (!date) return undefined;
    const day = dayOf(date, this.dateOrder);
    if (day === undefined) throw this.table.fault(row, field, "is not a day in the calendar");
    return day;
  }

  private momentsAt(
    row: TableRow,
    field: string,
    stamp: Timestamp & { time: number },
    day: number,
  ): number[] {
    if (stamp.offsetMinutes !== undefined) return [day + stamp.time - stamp.offsetMinutes * 60_000];
    const moments = this.zones.zoneOf(row, field, stamp, day).momentsAt(day + stamp.time);
    if (moments.length === 0) throw this.table.fault(row, field, "the clocks skipped that night");
    return moments;
  }
}
