// A browser's time zone rules may be older or newer than the server's. Screens use the server's, so that they agree
// with each other, with files and with messages.
import { FixedOffsetZone, Info, Zone, type ZoneOffsetFormat } from "luxon";
import { useEffect } from "react";
import { localValue } from "./local-value";
import { createStore, useStore } from "./store";

/** What the server says of a time zone. */
export interface TimeZoneRules {
  name: string;
  country: string | null;
  /** Earliest first. */
  offsets: readonly { from: string; minutes: number }[];
}

/** A time zone for Luxon, with the server's offsets. */
export class ServerZone extends Zone {
  readonly changes: readonly { fromMs: number; minutes: number }[];

  constructor(readonly rules: TimeZoneRules) {
    super();
    this.changes = rules.offsets.map(({ from, minutes }) => ({ fromMs: Date.parse(from), minutes }));
  }

  override get type() {
    return "server";
  }

  override get name() {
    return this.rules.name;
  }

  override get isUniversal() {
    return false;
  }

  override get isValid() {
    return true as const;
  }

  override offset(ms: number): number {
    return (this.changes.findLast(({ fromMs }) => fromMs <= ms) ?? this.changes[0]!).minutes;
  }

  override formatOffset(ms: number, format: ZoneOffsetFormat): string {
    return FixedOffsetZone.instance(this.offset(ms)).formatOffset(ms, format);
  }

  override equals(other: Zone): boolean {
    return other === this;
  }
}

/** Stored, for a page that is opened offline. */
const stored = localValue<TimeZoneRules[]>("time-zones");
const zones = createStore<ReadonlyMap<string, Zone>>(
  new Map(stored.read()?.map((rules) => [rules.name, new ServerZone(rules)])),
);

/** The time zones that this page has shown. The session asks the server about each. */
export const wantedTimeZones = createStore<readonly string[]>([]);

/** The browser's own rules for a time zone, or its local time for none. */
export const browserZone = (name: string | undefined) => Info.normalizeZone(name ?? "system");

/** With no `rules`, the server could not say: what it said earlier stands, or else the browser's own rules. */
export function setTimeZoneRules(name: string, rules: TimeZoneRules | undefined): void {
  const known = zones.get().get(name);
  if (known && (!rules || (known instanceof ServerZone && isSame(known.rules, rules)))) return;
  zones.set(new Map(zones.get()).set(name, rules ? new ServerZone(rules) : browserZone(name)));
  stored.write([...zones.get().values()].flatMap((zone) => (zone instanceof ServerZone ? zone.rules : [])));
}

const isSame = (one: TimeZoneRules, other: TimeZoneRules) => JSON.stringify(one) === JSON.stringify(other);

/** The rules of a time zone. Those of the session's zones are there from the start; for any other, see `useZoneRules`. */
export const zoneRules = (name: string | undefined): Zone => zones.get().get(name ?? "") ?? browserZone(name);

/** Has a time zone's rules fetched. Undefined until they have come. */
export function useZoneRules(name: string | undefined): Zone | undefined {
  const known = useStore(zones);
  const needsRules = name !== undefined && name !== "UTC";
  useEffect(() => {
    const wanted = wantedTimeZones.get();
    if (needsRules && !wanted.includes(name)) wantedTimeZones.set([...wanted, name]);
  }, [name, needsRules]);
  return needsRules ? known.get(name) : browserZone(name);
}

const DAY_MS = 86_400_000;

/** The first day of the coming year, if any, on which this browser has another offset than the server. */
export function firstDisagreement(zone: Zone, now: number) {
  const own = browserZone(zone.name);
  if (!own.isValid) return undefined;
  for (let at = now; at < now + 366 * DAY_MS; at += DAY_MS) {
    const [server, browser] = [zone.offset(at), own.offset(at)];
    if (server !== browser) return { at, server, browser };
  }
  return undefined;
}
