import { FixedOffsetZone } from "luxon";
import { ImportError, quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { LocalTime } from "../values/local-time.js";
import { parseTimestamp, type Timestamp } from "../values/timestamp.js";
import { offsetsOf } from "../values/zone-letters.js";
import type { MatchedTable } from "./matched-table.js";

/** Finds the zone of a time with no offset: in its cell, its column's name, its row, or the options. */
export class ZoneFinder {
  private readonly zones = new Map<string, LocalTime | undefined>();
  private readonly columnZones = new Map<string, string | undefined>();

  constructor(
    private readonly table: MatchedTable,
    fields: string[],
  ) {
    const { timezone } = table.options;
    if (timezone !== undefined && !this.named(timezone)) {
      throw new ImportError(
        `There is no time zone ${quote(timezone)}. Use a name such as America/Bogota.`,
        "timezone",
      );
    }
    for (const field of fields) this.columnZones.set(field, zoneInHeading(table.heading(field)));
  }

  /** `around` is any moment near the time. */
  zoneOf(row: TableRow, field: string, { zoneName }: Timestamp, around: number): LocalTime {
    const written = zoneName ?? this.columnZones.get(field) ?? this.table.text(row, "timezone");
    if (written === undefined) return this.usual();
    const offsets = offsetsOf(written);
    if (offsets.length > 1) return this.resolveAbbreviation(row, written, offsets, around);
    const zone = this.named(offsets.length === 1 ? FixedOffsetZone.instance(offsets[0]!).name : written);
    if (zone) return zone;
    const hasOwnColumn = written === this.table.text(row, "timezone");
    throw hasOwnColumn
      ? this.table.fault(row, "timezone", "is not a name such as America/Bogota, or an offset")
      : this.table.fault(row, field, "is in an unknown time zone");
  }

  private usual(): LocalTime {
    const { timezone } = this.table.options;
    if (timezone === undefined)
      this.table.warn("The times name no time zone, and were taken to be in UTC.", "timezone");
    return this.named(timezone ?? "UTC")!;
  }

  /** Letters such as CST stand for several zones, and the options must name one of them. */
  private resolveAbbreviation(row: TableRow, letters: string, offsets: number[], around: number): LocalTime {
    const { timezone } = this.table.options;
    const zone = timezone === undefined ? undefined : this.named(timezone);
    if (zone?.offsetsAround(around).some((offset) => offsets.includes(offset / 60_000))) return zone;
    const mismatch = zone ? `, and ${timezone} is not one of them` : "";
    throw new ImportError(
      `${letters} in row ${row.number} stands for more than one time zone${mismatch}.`,
      "timezone",
    );
  }

  private named(name: string): LocalTime | undefined {
    if (!this.zones.has(name)) this.zones.set(name, LocalTime.in(name));
    return this.zones.get(name);
  }
}

/** As in "placed_utc", "Placed (UTC-5)", "Placed (CET)" and "Placed (Europe/Madrid)". */
function zoneInHeading(heading: string): string | undefined {
  const [named, offset = ""] = /(?:utc|gmt) ?([+-][\d:]+)?/i.exec(heading) ?? [];
  if (named) return `UTC${offset}`;
  const { zoneName, offsetMinutes } = parseTimestamp(`0:00 ${/\((.*)\)/.exec(heading)?.[1]}`) ?? {};
  return offsetMinutes === undefined ? zoneName : FixedOffsetZone.instance(offsetMinutes).name;
}
