import { findAlerts } from "../alerts/find-alerts.js";
import type { Services } from "../core/context.js";
import { watch } from "../live/watch.js";
import { modeAt } from "../merchants/mode.js";
import { orderMarks } from "../orders/follow.js";
import { isOnDuty, isStale, whereabouts } from "../riders/whereabouts.js";
import { isSolving } from "../stages/schedule.js";
import { isSameMarks, riderMark, type Marks } from "../state/follow.js";
import { ANY_CHANGE, mirrorOf, TICK } from "../state/mirror.js";
import type { ZoneRow, ZoneRows } from "../state/rows.js";
import { shiftFigures } from "./figures.js";
import type { BoardUpdate, ShiftFigures } from "./types.js";

const LEAST_INTERVAL_MS = 250;

/** What one subscriber has been sent of one kind of row. */
class Sent {
  private marks = new Map<string, Marks>();

  /** The rows that are new or have changed, and the ids of those that have gone. They then count as sent. */
  update<Row extends { id: string }>(rows: Iterable<Row>, marksOf: (row: Row) => Marks): [Row[], string[]] {
    const before = this.marks;
    const changed: Row[] = [];
    this.marks = new Map();
    for (const row of rows) {
      const marks = marksOf(row);
      if (!isSameMarks(marks, before.get(row.id))) changed.push(row);
      this.marks.set(row.id, marks);
      before.delete(row.id);
    }
    return [changed, [...before.keys()]];
  }
}

/** One subscriber's board. */
class Board {
  private readonly sent = {
    zone: new Sent(),
    orders: new Sent(),
    riders: new Sent(),
    merchants: new Sent(),
    positions: new Sent(),
    alerts: new Sent(),
  };
  private figures?: ShiftFigures;

  /** What has changed since the last call, or undefined if nothing has. */
  update(rows: ZoneRows, figures: ShiftFigures, now: Date): BoardUpdate | undefined {
    const { sent } = this;
    const { zone } = rows;
    const inUse = <Row extends { archived: boolean }>(table: Map<string, Row>) =>
      [...table.values()].filter((row) => !row.archived);
    const positionOf = (rider: { id: string }) => rows.positions.get(rider.id);

    const [zones] = sent.zone.update([zone], zoneMarks);
    const [orders, removedOrderIds] = sent.orders.update(rows.orders.values(), (order) =>
      orderMarks(rows, order, now),
    );
    const [riders, removedRiderIds] = sent.riders.update(inUse(rows.riders), (rider) => [
      riderMark(rider),
      isOnDuty(rider, now),
      isStale(zone, rider, positionOf(rider), now),
    ]);
    const [merchants, removedMerchantIds] = sent.merchants.update(inUse(rows.merchants), (merchant) => {
      const { name, address, phone, lat, lon, busyMinutes, modeEndsAt } = merchant;
      return [name, address, phone, lat, lon, busyMinutes, modeEndsAt?.getTime(), modeAt(merchant, now)];
    });
    const tracked = inUse(rows.riders).filter((rider) => whereabouts(rider, positionOf(rider)).reportedAt);
    const [moved] = sent.positions.update(tracked, (rider) => {
      const { lat, lon, reportedAt } = positionOf(rider)!;
      return [lat, lon, reportedAt.getTime()];
    });
    const [alerts, removedAlertIds] = sent.alerts.update(findAlerts(rows, now), (alert) => [
      alert.message,
      alert.urgent,
      alert.orderId,
      alert.riderId,
      ...alert.remedies,
    ]);

    const positions = moved.map((rider) => positionOf(rider)!);
    const lists = {
      orders,
      removedOrderIds,
      riders,
      removedRiderIds,
      merchants,
      removedMerchantIds,
      positions,
      alerts,
      removedAlertIds,
    };
    const full = this.figures === undefined;
    const newFigures = figures === this.figures ? null : figures;
    this.figures = figures;
    if (!newFigures && [zones, ...Object.values(lists)].every((list) => list.length === 0)) return undefined;
    return { full, now, zone, figures: newFigures, ...lists };
  }
}

function zoneMarks(zone: ZoneRow): Marks {
  const { name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount } = zone;
  return [
    JSON.stringify([name, timeZone, area, settings, osrmUrl, paused, nextStageAt, stageCount]),
    isSolving(zone),
  ];
}

export async function readBoard(services: Services, zoneId: string): Promise<BoardUpdate> {
  const mirror = mirrorOf(services, zoneId);
  const rows = await mirror.current();
  return new Board().update(
    rows,
    await shiftFigures(services, mirror, rows.zone, true),
    services.clock.now(),
  )!;
}

export async function followBoard(services: Services, zoneId: string) {
  const mirror = mirrorOf(services, zoneId);
  await mirror.current();
  const board = new Board();
  return watch(
    { hub: mirror },
    [ANY_CHANGE, TICK],
    async (change) => {
      const rows = await mirror.rowsFor(change);
      return board.update(
        rows,
        await shiftFigures(services, mirror, rows.zone, change.everything),
        services.clock.now(),
      );
    },
    { minIntervalMs: LEAST_INTERVAL_MS },
  );
}
