import type { RiderRow, ZoneRows } from "../../domain/rows.js";
import { watch } from "../../platform/notifications/watch.js";
import type { Store } from "../store.js";
import { TICK } from "./zone-cache.js";

/** What a subscriber would see of something, as values that are compared by identity. */
export type ChangeKey = readonly unknown[];

export function isSameKey(changeKey: ChangeKey, old: ChangeKey | undefined): boolean {
  return changeKey.length === old?.length && changeKey.every((value, index) => value === old[index]);
}

/** A subscription to one rider, merchant or order of a zone: its view at first, and again whenever its change key differs. */
export function subscribeToRow<Value>(
  services: Store,
  { id, zoneId }: { id: string; zoneId: string },
  view: (rows: ZoneRows, now: Date) => Promise<[Value, ChangeKey]> | [Value, ChangeKey],
): AsyncIterableIterator<Value> {
  const cache = services.zoneCaches.of(zoneId);
  let sent: ChangeKey | undefined;
  return watch({ hub: cache }, [id, TICK], async (change) => {
    const [value, changeKey] = await view(await cache.rowsFor(change), services.clock.now());
    if (isSameKey(changeKey, sent)) return undefined;
    sent = changeKey;
    return value;
  });
}

const riderKeys = new WeakMap<RiderRow, string>();

/** The same for two versions of a rider that differ only in what nobody sees. */
export function riderChangeKey(rider: RiderRow, withEtas: boolean): string {
  let key = riderKeys.get(rider);
  if (!key) {
    const {
      revision,
      wakeAt,
      freeMinute,
      roads,
      uncountedMeters,
      inferredArrival,
      seenAwayAt,
      route,
      ...visible
    } = rider;
    riderKeys.set(rider, (key = JSON.stringify([visible, route.map(({ eta, ...stop }) => stop)])));
  }
  return withEtas ? key + rider.route.map(({ eta }) => eta?.at).join() : key;
}
