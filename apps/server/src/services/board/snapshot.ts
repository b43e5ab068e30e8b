import { alertMessage, type Alert } from "../../domain/alerts/alert.js";
import { findAlerts } from "../../domain/alerts/find-alerts.js";
import { isModeLeftOn, modeAt } from "../../domain/merchants/mode.js";
import { isOnBreak } from "../../domain/riders/breaks.js";
import { estimatedPosition } from "../../domain/riders/estimate.js";
import { isFarAway, isOnDuty, isStale, riderLocation } from "../../domain/riders/location.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "../../domain/rows.js";
import { isSolving } from "../../domain/stages/claim.js";
import type { RiderPosition } from "../../generated/client.js";
import { isSameKey, riderChangeKey, type ChangeKey } from "../../store/zones/subscribe.js";
import type { ZoneCache } from "../../store/zones/zone-cache.js";
import { orderChangeKey } from "../orders/subscribe.js";

/** Rows by id. An entry stays the same object from one snapshot to the next for as long as its row looks the same. */
export type RowIndex<Row> = ReadonlyMap<string, { row: Row; changeKey: ChangeKey }>;

/** Everything on a zone's board at one moment. */
export interface Snapshot {
  now: Date;
  zone: ZoneRow;
  zoneChangeKey: ChangeKey;
  orders: RowIndex<OrderRow>;
  riders: RowIndex<RiderRow>;
  merchants: RowIndex<MerchantRow>;
  positions: RowIndex<RiderPosition>;
  alerts: RowIndex<Alert>;
}

/** Boards that look within this long of each other, with nothing new in between, see the same moment. */
const SAME_MOMENT_MS = 100;

/** A rider whose position is only estimated is sent again this often. */
const ESTIMATE_STEP_MS = 30_000;

/** Boards that show orders' ETAs have snapshots of their own. */
const latest = {
  withEtas: new WeakMap<ZoneCache, { reads: number; snapshot: Snapshot }>(),
  withoutEtas: new WeakMap<ZoneCache, { reads: number; snapshot: Snapshot }>(),
};

/** Goes through the zone once for all of its boards. */
export function snapshotOf(cache: ZoneCache, rows: ZoneRows, now: Date, withEtas: boolean): Snapshot {
  const snapshots = withEtas ? latest.withEtas : latest.withoutEtas;
  const known = snapshots.get(cache);
  if (known?.reads === cache.reads && Math.abs(now.getTime() - known.snapshot.now.getTime()) < SAME_MOMENT_MS)
    return known.snapshot;
  const snapshot = takeSnapshot(rows, now, withEtas, known?.snapshot);
  snapshots.set(cache, { reads: cache.reads, snapshot });
  return snapshot;
}

function takeSnapshot(
  rows: ZoneRows,
  now: Date,
  withEtas: boolean,
  before: Partial<Snapshot> = {},
): Snapshot {
  const { zone, positions } = rows;
  const riders = [...rows.riders.values()].filter((rider) => !rider.archived);
  const merchants = [...rows.merchants.values()].filter((merchant) => !merchant.archived);
  const tracked = riders.filter((rider) => riderLocation(rider, positions.get(rider.id)).reportedAt);
  const estimatedAt = new Date(Math.floor(now.getTime() / ESTIMATE_STEP_MS) * ESTIMATE_STEP_MS);
  return {
    now,
    zone,
    zoneChangeKey: changeKeyOfZone(zone),
    orders: indexRows(before.orders, rows.orders.values(), idOf, (order) =>
      orderChangeKey(rows, order, now, withEtas),
    ),
    riders: indexRows(before.riders, riders, idOf, (rider) => [
      riderChangeKey(rider, withEtas),
      isOnDuty(rider, now),
      isOnBreak(rider, now),
      estimatedPosition(rider, positions.get(rider.id), estimatedAt)?.lat,
      isFarAway(zone, rider, positions.get(rider.id)),
      isStale(zone, rider, positions.get(rider.id), now),
    ]),
    merchants: indexRows(before.merchants, merchants, idOf, (merchant) => {
      const { name, address, phone, lat, lon, busyMinutes, modeEndsAt, closingMinute, maxBagMinutes, needs } =
        merchant;
      return [
        name,
        address,
        phone,
        lat,
        lon,
        busyMinutes,
        modeEndsAt?.getTime(),
        modeAt(merchant, now),
        closingMinute,
        maxBagMinutes,
        needs.join(),
        isModeLeftOn(merchant, now),
      ];
    }),
    positions: indexRows(
      before.positions,
      tracked.map((rider) => positions.get(rider.id)!),
      ({ riderId }) => riderId,
      ({ lat, lon, reportedAt }) => [lat, lon, reportedAt.getTime()],
    ),
    alerts: indexRows(before.alerts, findAlerts(rows, now), idOf, (alert) => [
      alertMessage(alert),
      alert.urgent,
      alert.orderId,
      alert.riderId,
      ...alert.remedies,
    ]),
  };
}

const idOf = ({ id }: { id: string }) => id;

function indexRows<Row>(
  before: RowIndex<Row> | undefined,
  rows: Iterable<Row>,
  keyOf: (row: Row) => string,
  changeKeyOf: (row: Row) => ChangeKey,
): RowIndex<Row> {
  const index = new Map<string, { row: Row; changeKey: ChangeKey }>();
  for (const row of rows) {
    const id = keyOf(row);
    const changeKey = changeKeyOf(row);
    const old = before?.get(id);
    const entry = old && isSameKey(changeKey, old.changeKey) ? old : { row, changeKey };
    entry.row = row;
    index.set(id, entry);
  }
  return index;
}

function changeKeyOfZone(zone: ZoneRow): ChangeKey {
  const { name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount } = zone;
  return [
    JSON.stringify([name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount]),
    isSolving(zone),
  ];
}
