import { findAlerts } from "../alerts/find-alerts.js";
import type { Alert } from "../alerts/types.js";
import type { RiderPosition } from "../generated/client.js";
import { modeAt } from "../merchants/mode.js";
import { orderMarks } from "../orders/follow.js";
import { isOnDuty, isStale, whereabouts } from "../riders/whereabouts.js";
import { isSolving } from "../stages/schedule.js";
import { isSameMarks, riderMark, type Marks } from "../state/follow.js";
import type { ZoneMirror } from "../state/mirror.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "../state/rows.js";

/** Rows by id. An entry stays the same object from one snapshot to the next for as long as its row looks the same. */
export type Shelf<Row> = ReadonlyMap<string, { row: Row; marks: Marks }>;

/** Everything on a zone's board at one moment. */
export interface Snapshot {
  now: Date;
  zone: ZoneRow;
  zoneMarks: Marks;
  orders: Shelf<OrderRow>;
  riders: Shelf<RiderRow>;
  merchants: Shelf<MerchantRow>;
  positions: Shelf<RiderPosition>;
  alerts: Shelf<Alert>;
}

/** Boards that look within this long of each other, with nothing new in between, see the same moment. */
const SAME_MOMENT_MS = 100;

const latest = new WeakMap<ZoneMirror, { reads: number; snapshot: Snapshot }>();

/** Goes through the zone once for all of its boards. */
export function snapshotOf(mirror: ZoneMirror, rows: ZoneRows, now: Date): Snapshot {
  const known = latest.get(mirror);
  if (
    known?.reads === mirror.reads &&
    Math.abs(now.getTime() - known.snapshot.now.getTime()) < SAME_MOMENT_MS
  )
    return known.snapshot;
  const snapshot = takeSnapshot(rows, now, known?.snapshot);
  latest.set(mirror, { reads: mirror.reads, snapshot });
  return snapshot;
}

function takeSnapshot(rows: ZoneRows, now: Date, before: Partial<Snapshot> = {}): Snapshot {
  const { zone, positions } = rows;
  const riders = [...rows.riders.values()].filter((rider) => !rider.archived);
  const merchants = [...rows.merchants.values()].filter((merchant) => !merchant.archived);
  const tracked = riders.filter((rider) => whereabouts(rider, positions.get(rider.id)).reportedAt);
  return {
    now,
    zone,
    zoneMarks: zoneMarks(zone),
    orders: shelve(before.orders, rows.orders.values(), idOf, (order) => orderMarks(rows, order, now)),
    riders: shelve(before.riders, riders, idOf, (rider) => [
      riderMark(rider),
      isOnDuty(rider, now),
      isStale(zone, rider, positions.get(rider.id), now),
    ]),
    merchants: shelve(before.merchants, merchants, idOf, (merchant) => {
      const { name, address, phone, lat, lon, busyMinutes, modeEndsAt } = merchant;
      return [name, address, phone, lat, lon, busyMinutes, modeEndsAt?.getTime(), modeAt(merchant, now)];
    }),
    positions: shelve(
      before.positions,
      tracked.map((rider) => positions.get(rider.id)!),
      ({ riderId }) => riderId,
      ({ lat, lon, reportedAt }) => [lat, lon, reportedAt.getTime()],
    ),
    alerts: shelve(before.alerts, findAlerts(rows, now), idOf, (alert) => [
      alert.message,
      alert.urgent,
      alert.orderId,
      alert.riderId,
      ...alert.remedies,
    ]),
  };
}

const idOf = ({ id }: { id: string }) => id;

function shelve<Row>(
  before: Shelf<Row> | undefined,
  rows: Iterable<Row>,
  keyOf: (row: Row) => string,
  marksOf: (row: Row) => Marks,
): Shelf<Row> {
  const shelf = new Map<string, { row: Row; marks: Marks }>();
  for (const row of rows) {
    const id = keyOf(row);
    const marks = marksOf(row);
    const old = before?.get(id);
    const entry = old && isSameMarks(marks, old.marks) ? old : { row, marks };
    entry.row = row;
    shelf.set(id, entry);
  }
  return shelf;
}

function zoneMarks(zone: ZoneRow): Marks {
  const { name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount } = zone;
  return [
    JSON.stringify([name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount]),
    isSolving(zone),
  ];
}
