import type { Alert } from "../../domain/alerts/alert.js";
import { byPressure } from "../../domain/alerts/find-alerts.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow } from "../../domain/rows.js";
import type { RiderPosition } from "../../generated/client.js";
import type { ShiftFigures } from "./figures.js";

/** A whole board, or what has changed on it. */
export interface BoardUpdate {
  full: boolean;
  now: Date;
  zone: ZoneRow;
  orders: OrderRow[];
  removedOrderIds: string[];
  riders: RiderRow[];
  removedRiderIds: string[];
  merchants: MerchantRow[];
  removedMerchantIds: string[];
  positions: RiderPosition[];
  alerts: Alert[];
  removedAlertIds: string[];
  figures: ShiftFigures | null;
  upcomingVersion: number;
  upcomingCount: () => Promise<number>;
}

/** One update that does what these two do, for a subscriber that has fallen behind. */
export function mergeUpdates(first: BoardUpdate, second: BoardUpdate): BoardUpdate {
  if (second.full) return second;
  function merge<Row extends { id: string }>(
    listsOf: (update: BoardUpdate) => [Row[], string[]],
  ): [Row[], string[]] {
    const [[rows, removed], [laterRows, laterRemoved]] = [listsOf(first), listsOf(second)];
    const replaced = new Set([...laterRows.map(({ id }) => id), ...laterRemoved]);
    return [
      [...rows.filter(({ id }) => !replaced.has(id)), ...laterRows],
      first.full ? [] : [...removed.filter((id) => !replaced.has(id)), ...laterRemoved],
    ];
  }
  const [orders, removedOrderIds] = merge((update) => [update.orders, update.removedOrderIds]);
  const [riders, removedRiderIds] = merge((update) => [update.riders, update.removedRiderIds]);
  const [merchants, removedMerchantIds] = merge((update) => [update.merchants, update.removedMerchantIds]);
  const [alerts, removedAlertIds] = merge((update) => [update.alerts, update.removedAlertIds]);
  // A rider who is sent again comes with their place, which an earlier position must not replace.
  const placed = new Set([
    ...second.positions.map(({ riderId }) => riderId),
    ...second.riders.map(({ id }) => id),
  ]);
  return {
    ...second,
    ...{ orders, removedOrderIds, riders, removedRiderIds, merchants, removedMerchantIds, removedAlertIds },
    alerts: alerts.sort(byPressure),
    full: first.full,
    positions: [...first.positions.filter(({ riderId }) => !placed.has(riderId)), ...second.positions],
    figures: second.figures ?? first.figures,
  };
}
