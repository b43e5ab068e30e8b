// Node's rules are the one source of time zone offsets. Browsers and Postgres have their own, and are given these instead.
import { LRUCache } from "lru-cache";
import { IANAZone } from "luxon";

/** A time zone's offset from one moment until the next. */
export interface TimeZoneOffset {
  readonly from: Date;
  /** Ahead of UTC. */
  readonly minutes: number;
}

/** The release of the IANA database, such as 2025c. */
export const TIME_ZONE_RULES = process.versions.tz ?? "unknown";

const MINUTE_MS = 60_000;
const FIRST_YEAR = 2000;
const YEARS_AHEAD = 10;
/** Since 2000, no time zone has kept an offset for less than this. */
const STEP_MS = 6 * 1440 * MINUTE_MS;

const listed = new LRUCache<string, TimeZoneOffset[]>({ max: 1000 });

/** The database has a release every year, so rules from before last year have missed at least one. */
export function areRulesOld(now: Date, release = TIME_ZONE_RULES): boolean {
  return Number.parseInt(release) < now.getUTCFullYear() - 1;
}

/** Each offset from 2000 to ten years after `now`, earliest first. The first also stands for all earlier times. */
export function offsetsOf(timeZone: string, now: Date): TimeZoneOffset[] {
  const lastYear = now.getUTCFullYear() + YEARS_AHEAD;
  const key = `${timeZone} ${lastYear}`;
  const offsets = listed.get(key) ?? findOffsets(timeZone, Date.UTC(lastYear + 1, 0));
  listed.set(key, offsets);
  return offsets;
}

function findOffsets(timeZone: string, endMs: number): TimeZoneOffset[] {
  // Comparing an offset's name is several times quicker than working the offset out.
  const format = new Intl.DateTimeFormat("en", { timeZone, era: "narrow", timeZoneName: "longOffset" });
  const nameAt = (ms: number) => format.format(ms).split("GMT")[1];
  const zone = new IANAZone(timeZone);
  const offsetFrom = (ms: number) => ({ from: new Date(ms), minutes: zone.offset(ms) });

  let ms = Date.UTC(FIRST_YEAR, 0);
  let name = nameAt(ms);
  const offsets = [offsetFrom(ms)];
  while (ms < endMs) {
    let later = ms + STEP_MS;
    if (nameAt(later) !== name) {
      while (later - ms > MINUTE_MS) {
        const middle = ms + Math.floor((later - ms) / MINUTE_MS / 2) * MINUTE_MS;
        if (nameAt(middle) === name) ms = middle;
        else later = middle;
      }
      name = nameAt(later);
      offsets.push(offsetFrom(later));
    }
    ms = later;
  }
  return offsets;
}
