import { minutesBetween } from "../../lib/time";
import type {
  BoardAlert,
  BoardMerchant,
  BoardOrder,
  BoardRider,
  BoardUpdate,
  BoardZone,
  ShiftFigures,
} from "./subscription";

/** A zone's live state, built up from the subscription's updates. */
export interface BoardState {
  now: string;
  zone: BoardZone;
  orders: ReadonlyMap<string, BoardOrder>;
  riders: ReadonlyMap<string, BoardRider>;
  merchants: ReadonlyMap<string, BoardMerchant>;
  alerts: ReadonlyMap<string, BoardAlert>;
  figures: ShiftFigures | null;
  /** How many booked orders are waiting for their time. They are not in `orders`. */
  upcomingCount: number;
  /** Changes whenever a booked order does. */
  upcomingVersion: number;
  /** How many orders have left the board since it was opened. */
  endedCount: number;
}

/** Unchanged items keep their object identity, so that React can skip them. */
export function applyUpdate(state: BoardState | undefined, update: BoardUpdate): BoardState {
  const before = update.full ? undefined : state;
  const riders = merge(before?.riders, update.riders, update.removedRiderIds);
  const moved = update.positions.flatMap(({ riderId, at, reportedAt }) => {
    const rider = riders.get(riderId);
    return rider ? { ...rider, at, positionAt: reportedAt, estimatedAt: null } : [];
  });
  return {
    now: update.now,
    zone: update.zone,
    orders: merge(before?.orders, update.orders, update.removedOrderIds),
    riders: merge(riders, moved, []),
    merchants: merge(before?.merchants, update.merchants, update.removedMerchantIds),
    alerts: merge(before?.alerts, update.alerts, update.removedAlertIds),
    figures: update.figures ?? before?.figures ?? null,
    upcomingCount: update.upcomingCount,
    upcomingVersion: update.upcomingVersion,
    endedCount: (state?.endedCount ?? 0) + update.removedOrderIds.length,
  };
}

function merge<Item extends { id: string }>(
  items: ReadonlyMap<string, Item> | undefined,
  changed: readonly Item[],
  removed: readonly string[],
): ReadonlyMap<string, Item> {
  if (items && changed.length + removed.length === 0) return items;
  const merged = new Map(items);
  for (const item of changed) merged.set(item.id, item);
  for (const id of removed) merged.delete(id);
  return merged;
}

/** An order joined with its merchant and rider. */
export interface LiveOrder extends BoardOrder {
  merchant: BoardMerchant | undefined;
  rider: BoardRider | undefined;
  lateMinutes: number;
}

export interface Board extends BoardState {
  orders: ReadonlyMap<string, LiveOrder>;
}

/** An order is late by its ETA or, once its promise has passed, by the clock. */
export function joinBoard(state: BoardState): Board {
  const orders = new Map<string, LiveOrder>();
  for (const order of state.orders.values()) {
    const rider = state.riders.get(order.riderId ?? "");
    const overdue = Math.max(
      0,
      minutesBetween(order.dueAt, state.now),
      minutesBetween(order.dueAt, order.eta ?? state.now),
    );
    const lateMinutes = order.state === "FAILED" ? 0 : overdue;
    orders.set(order.id, {
      ...order,
      merchant: state.merchants.get(order.merchantId),
      rider,
      lateMinutes,
    });
  }
  return { ...state, orders };
}
