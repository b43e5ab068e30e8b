import type { KitchenMemory, Leg, ZoneMemory } from "#dispatch";
import type { GeoPoint, Stop, TimedStop, TravelTable, UnassignedReason } from "#model";
import type {
  Event,
  KitchenState,
  Merchant,
  Order,
  Rider,
  RiderPosition,
  Zone,
} from "../generated/client.js";
import type { StoredSettings } from "./zones/settings.js";

/** One of Prisma's rows, with the types of its JSON columns filled in. */
type Typed<Row, Columns> = Omit<Row, keyof Columns> & Columns;

export type ZoneRow = Typed<
  Zone,
  { area: GeoPoint[]; settings: StoredSettings; forecast: ZoneMemory | null }
>;

export type MerchantRow = Typed<Merchant, { forecast: KitchenMemory | null }>;

export type RiderRow = Typed<
  Rider,
  { route: TimedStop[]; leg: Leg | null; lockedStops: Stop[] | null; roads: TravelTable | null }
>;

export interface KitchenUndo {
  kitchenState: KitchenState;
  quoteMinute?: number;
  quoteRevised: boolean;
  delayMinutes: number;
}

export type OrderRow = Typed<
  Order,
  { unassignedReason: UnassignedReason | null; kitchenUndo: KitchenUndo | null }
>;

/** All or part of a zone, as of one revision. */
export interface ZoneRows {
  zone: ZoneRow;
  merchants: Map<string, MerchantRow>;
  riders: Map<string, RiderRow>;
  /** By rider. */
  positions: Map<string, RiderPosition>;
  orders: Map<string, OrderRow>;
}

/** Brings `rows` up to date with what has changed since they were read. */
export function mergeRows(rows: ZoneRows, newer: ZoneRows): void {
  rows.zone = newer.zone;
  for (const [id, row] of newer.merchants) rows.merchants.set(id, row);
  for (const [id, row] of newer.riders) rows.riders.set(id, row);
  for (const [id, row] of newer.positions) rows.positions.set(id, row);
  for (const [id, row] of newer.orders) rows.orders.set(id, row);
}

/** The same rows in maps of their own, which a later merge into either leaves the other without. */
export function snapshotRows({ zone, merchants, riders, positions, orders }: ZoneRows): ZoneRows {
  return {
    zone,
    merchants: new Map(merchants),
    riders: new Map(riders),
    positions: new Map(positions),
    orders: new Map(orders),
  };
}

/** Rows hold only values that are replaced whole, so copying each row is enough to keep the original safe. */
export function copyRows(rows: ZoneRows): ZoneRows {
  const copy = <Row>(map: Map<string, Row>) => new Map(Array.from(map, ([id, row]) => [id, { ...row }]));
  return {
    zone: { ...rows.zone },
    merchants: copy(rows.merchants),
    riders: copy(rows.riders),
    positions: rows.positions,
    orders: copy(rows.orders),
  };
}

export type NewEvent = Omit<Event, "id">;
