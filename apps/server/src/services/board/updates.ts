import { watch } from "../../platform/notifications/watch.js";
import { countBooked } from "../../store/orders/booked.js";
import { isSameKey } from "../../store/zones/subscribe.js";
import { ANY_CHANGE, TICK, type ZoneCache } from "../../store/zones/zone-cache.js";
import type { Services } from "../context.js";
import { shiftFigures, type ShiftFigures } from "./figures.js";
import { snapshotOf, type RowIndex, type Snapshot } from "./snapshot.js";

const INTERVAL_MS = 250;
/** Each look goes through every order, so a large zone's boards look less often. */
const LARGE_ZONE = { orders: 500, intervalMs: 1_000 };

type View = Snapshot & { figures: ShiftFigures; upcomingVersion: number };

async function readView(
  services: Services,
  zoneId: string,
  change: { everything: boolean },
  withEtas: boolean,
): Promise<View> {
  const cache = services.zoneCaches.of(zoneId);
  const rows = await cache.rowsFor(change);
  const figures = await shiftFigures(services, cache, rows.zone, change.everything);
  return {
    ...snapshotOf(cache, rows, services.clock.now(), withEtas),
    figures,
    upcomingVersion: cache.bookingVersions.get(zoneId) ?? 0,
  };
}

/** The rows that are new or have changed, and the ids of those that have gone. */
function compare<Row>(index: RowIndex<Row>, sent: RowIndex<Row> | undefined): [Row[], string[]] {
  const changed: Row[] = [];
  index.forEach((entry, id) => entry === sent?.get(id) || changed.push(entry.row));
  return [changed, [...(sent?.keys() ?? [])].filter((id) => !index.has(id))];
}

/** What a board that shows `sent` needs in order to show `view`, or undefined if it needs nothing. */
function difference(view: View, sent?: View) {
  const [orders, removedOrderIds] = compare(view.orders, sent?.orders);
  const [riders, removedRiderIds] = compare(view.riders, sent?.riders);
  const [merchants, removedMerchantIds] = compare(view.merchants, sent?.merchants);
  const [positions] = compare(view.positions, sent?.positions);
  const [alerts, removedAlertIds] = compare(view.alerts, sent?.alerts);
  const lists = {
    ...{ orders, removedOrderIds, riders, removedRiderIds, merchants, removedMerchantIds },
    ...{ positions, alerts, removedAlertIds },
  };
  const figures = view.figures === sent?.figures ? null : view.figures;
  const isSame =
    !figures &&
    view.upcomingVersion === sent?.upcomingVersion &&
    isSameKey(view.zoneChangeKey, sent?.zoneChangeKey) &&
    Object.values(lists).every((list) => list.length === 0);
  return isSame
    ? undefined
    : {
        full: !sent,
        now: view.now,
        zone: view.zone,
        figures,
        upcomingVersion: view.upcomingVersion,
        ...lists,
      };
}

export async function readBoard(services: Services, zoneId: string) {
  return difference(await readView(services, zoneId, { everything: true }, false))!;
}

export async function subscribeToBoard(services: Services, zoneId: string, withEtas: boolean) {
  const cache = services.zoneCaches.of(zoneId);
  await cache.current();
  let sent: View | undefined;
  return watch(
    { hub: cache },
    [ANY_CHANGE, TICK],
    async (change) => {
      const view = await readView(services, zoneId, change, withEtas);
      const update = difference(view, sent);
      sent = view;
      return update;
    },
    {
      intervalMs: () => (sent && sent.orders.size > LARGE_ZONE.orders ? LARGE_ZONE.intervalMs : INTERVAL_MS),
    },
  );
}

const bookedCounts = new WeakMap<ZoneCache, { version: number; count: Promise<number> }>();

/** Counted once for all boards, and again only when a booked order has changed. */
export function upcomingCount(
  { db, zoneCaches }: Services,
  zoneId: string,
  version: number,
): Promise<number> {
  const cache = zoneCaches.of(zoneId);
  if (bookedCounts.get(cache)?.version !== version) {
    const count = countBooked(db, { zoneId });
    bookedCounts.set(cache, { version, count });
    count.catch(() => bookedCounts.delete(cache));
  }
  return bookedCounts.get(cache)!.count;
}
