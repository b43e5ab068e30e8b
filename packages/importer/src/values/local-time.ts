import { FixedOffsetZone, Info, type Zone } from "luxon";
import { DAY_MS } from "./written-date.js";

/** A time zone that is quick to ask many times. A wall time is a clock's reading, counted as if in UTC. */
export class LocalTime {
  private readonly midnightOffsets = new Map<number, number>();

  private constructor(private readonly zone: Zone) {}

  /** Takes names such as America/Bogota, UTC+8 and -05:00. */
  static in(name: string): LocalTime | undefined {
    const zone =
      FixedOffsetZone.parseSpecifier(name.replace(/^(?:GMT)?(?=[+-])/i, "UTC")) ?? Info.normalizeZone(name);
    return zone.isValid ? new LocalTime(zone) : undefined;
  }

  /** The moments at which clocks show this: none in the hour that they skip, and two in the hour that they repeat. */
  momentsAt(wallTime: number): number[] {
    const [before, after] = this.offsetsAround(wallTime);
    if (before === after) return [wallTime - before];
    return [wallTime - before, wallTime - after].filter((moment) => this.wallTimeAt(moment) === wallTime);
  }

  /** The milliseconds from UTC a day or so before and after. They differ if the clocks change between. */
  offsetsAround(time: number): [number, number] {
    const day = Math.floor(time / DAY_MS);
    return [this.offsetOn(day - 1), this.offsetOn(day + 2)];
  }

  wallTimeAt(moment: number): number {
    const day = Math.floor(moment / DAY_MS);
    const offset = this.offsetOn(day);
    return moment + (offset === this.offsetOn(day + 1) ? offset : this.zone.offset(moment) * 60_000);
  }

  private offsetOn(day: number): number {
    let offset = this.midnightOffsets.get(day);
    if (offset === undefined)
      this.midnightOffsets.set(day, (offset = this.zone.offset(day * DAY_MS) * 60_000));
    return offset;
  }
}
