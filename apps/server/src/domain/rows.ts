import type { z } from "zod";
import { byId } from "#model";
import type { Event, Merchant, Order, Rider, RiderPosition, Zone } from "../generated/client.js";
import { ApiError } from "../platform/errors.js";
import type { Immutable, Writable } from "../platform/immutable.js";
import type { merchantColumns, orderColumns, riderColumns, zoneColumns } from "./json-columns.js";
import type { Learned } from "./learning/learned.js";

/** One of Prisma's rows, with the types of its JSON columns filled in. It is shared, and its lists and JSON are frozen. */
type Row<Stored, Columns> = Immutable<Omit<Stored, keyof Columns> & Columns>;

export type ZoneRow = Row<Zone, z.output<typeof zoneColumns>>;
export type MerchantRow = Row<Merchant, z.output<typeof merchantColumns>>;
export type RiderRow = Row<Rider, z.output<typeof riderColumns>>;
export type OrderRow = Row<Order, z.output<typeof orderColumns>>;

// A draft's copies of the rows. A column is changed by assigning it whole, which is how the change is noticed.
export type MerchantDraft = Writable<MerchantRow>;
export type RiderDraft = Writable<RiderRow>;
export type OrderDraft = Writable<OrderRow>;

/** All or part of a zone, as of one revision. */
export interface ZoneRows {
  zone: ZoneRow;
  merchants: Map<string, MerchantRow>;
  riders: Map<string, RiderRow>;
  /** By rider. */
  positions: Map<string, RiderPosition>;
  orders: Map<string, OrderRow>;
  /** The same orders by merchant, where the rows are kept for long enough to be worth it. */
  ordersByMerchant?: Map<string, Map<string, OrderRow>>;
  /** Set if the whole zone has just one merchant in use. */
  onlyMerchantId?: string;
  learned: Learned;
  /** The oldest transaction that was still running when the rows were read. Positions have no revision, and go by this. */
  horizon?: string;
}

export function ordersOfMerchant({ orders, ordersByMerchant }: ZoneRows, id: string): OrderRow[] {
  if (ordersByMerchant) return [...(ordersByMerchant.get(id)?.values() ?? [])];
  return [...orders.values()].filter(({ merchantId }) => merchantId === id);
}

/** Brings `rows` up to date with what has changed since they were read. */
export function mergeRows(rows: ZoneRows, newer: ZoneRows): void {
  const { zone, onlyMerchantId, learned, horizon } = newer;
  Object.assign(rows, { zone, onlyMerchantId, learned, horizon });
  for (const [id, row] of newer.merchants) rows.merchants.set(id, row);
  for (const [id, row] of newer.riders) rows.riders.set(id, row);
  for (const [id, row] of newer.positions) rows.positions.set(id, row);
  for (const [id, row] of newer.orders) rows.orders.set(id, row);
}

/** These rows, and with them the orders' riders, all those riders' live orders, and every merchant concerned. */
export interface Selection {
  orders?: readonly string[];
  riders?: readonly string[];
  merchants?: readonly string[];
}

/** The part of the rows that a selection covers. It keeps every merchant. */
export function selectRows(rows: ZoneRows, selection: Selection): ZoneRows {
  const named = new Set(selection.orders);
  const riders = new Set([
    ...(selection.riders ?? []),
    ...[...named].map((id) => rows.orders.get(id)?.riderId),
  ]);
  const orders = [...rows.orders.values()].filter(
    ({ id, live, riderId }) => named.has(id) || (live && riderId && riders.has(riderId)),
  );
  return {
    ...rows,
    riders: byId([...rows.riders.values()].filter(({ id }) => riders.has(id))),
    orders: byId(orders),
  };
}

/** The columns in which two versions of a row differ. Values are compared by identity, so a JSON column differs once it is replaced. */
export function changedColumns<Row extends object>(old: Row, row: Row): string[] {
  const columns = [];
  for (const column in old) if (old[column] !== row[column]) columns.push(column);
  return columns;
}

/** The same rows in new maps, so that a later merge into one does not affect the other. */
export function snapshotRows({ merchants, riders, positions, orders, ...rest }: ZoneRows): ZoneRows {
  return {
    ...rest,
    ordersByMerchant: undefined,
    merchants: new Map(merchants),
    riders: new Map(riders),
    positions: new Map(positions),
    orders: new Map(orders),
  };
}

export type NewEvent = Omit<Event, "id" | "detail" | "values"> & { values: object | null };

export function requireNotArchived(
  { name, archived }: { name: string; archived: boolean },
  field: string,
): void {
  if (archived) throw new ApiError("IMPOSSIBLE_TRANSITION", `${name} is archived.`, field);
}

/** A row with the zone's rows that it came with, in which its zone, merchant, rider and position are looked up. */
export type InZone<Row> = Row & { readonly rows: ZoneRows };

export function inZone<Row extends object>(row: Row, rows: ZoneRows): InZone<Row> {
  return { rows, ...row };
}

export function riderOf({ rows, riderId }: InZone<OrderRow>): RiderRow | undefined {
  return rows.riders.get(riderId ?? "");
}
