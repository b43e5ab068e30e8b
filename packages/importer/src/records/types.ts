import type { GeoPoint, Vehicle } from "#model";
import type { FileKind } from "../columns/fields.js";
import type { ColumnChoices } from "../columns/matching.js";
import type { Warning } from "../import-error.js";
import type { TableOptions } from "../tables/source.js";
import type { Currency } from "../values/currencies.js";
import type { DateOrder } from "../values/written-date.js";

export const COORDINATE_ORDERS = ["lat-lon", "lon-lat"] as const;
export type CoordinateOrder = (typeof COORDINATE_ORDERS)[number];

/** Plain JSON. Everything is worked out from the file unless it is set here. */
export interface ReadOptions extends TableOptions {
  kind?: FileKind;
  columns?: ColumnChoices;
  /** YYYY-MM-DD, for times that have no date. */
  date?: string;
  dateOrder?: DateOrder;
  /** For cells that hold both coordinates. */
  coordinateOrder?: CoordinateOrder;
  /** Where the places are expected to be. It settles the coordinate order, and the caller judges what lies too far. */
  near?: GeoPoint;
  /** Lets orders name their merchant and leave out its place. */
  merchants?: KnownMerchant[];
  /** Lets an address stand in for the coordinates of a pickup, a drop-off or a merchant. The caller looks it up. */
  allowAddresses?: boolean;
  /** What amounts must be in. Its decimals settle an amount such as 1.250. */
  currency?: Currency;
  /** For a caller with no use for cash and tips, so that they cost it no row and no warning. */
  skipAmounts?: boolean;
}

export interface KnownMerchant {
  externalId?: string;
  name?: string;
  at: GeoPoint;
}

interface FromRow {
  /** As a spreadsheet numbers it. */
  row: number;
  /** The file's own id, or one made from the row's contents, so that it is the same on every reading. */
  externalId: string;
}

interface DeliveryLimits {
  maxBagMinutes?: number;
  /** Tags, in lower case, that the rider must have. */
  needs?: string[];
}

export type Outcome = "delivered" | "refused" | "failed" | "cancelled";

/** Of an order that has not ended: its food is still to be picked up, or is with a rider. */
export type Progress = "waiting" | "on-the-way";

/** Times are epoch milliseconds. Orders that differ in merchant or in `placedAt` may share an `externalId`. */
export interface OrderRecord extends FromRow, DeliveryLimits {
  /** For a row with no id: what the ids of all rows with its places and time begin with. They go on -2, -3 and so on. */
  idStem?: string;
  merchantId?: string;
  merchant?: string;
  from: GeoPoint;
  to: GeoPoint;
  placedAt: number;
  /** The file's ready time, or failing that `placedAt` plus its prep time. */
  readyAt?: number;
  /** The prep time, where it does not give `readyAt`: the file has ready times, or the order is booked hours ahead. */
  quotedPrepMinutes?: number;
  /** The start of its delivery window. Absent if that had opened by `placedAt`. */
  deliverFrom?: number;
  dueAt?: number;
  size?: number;
  customerName?: string;
  customerPhone?: string;
  address?: string;
  pickupAddress?: string;
  items?: string;
  notes?: string;
  /** These two are in whole units, such as 24.5, and absent where they are zero. */
  cashToCollect?: number;
  tip?: number;
  /** The code of their currency, if the file leaves no doubt of it. */
  currency?: string;
  /** How it ended, in a file of past orders. */
  outcome?: Outcome;
  /** Given if the file says that it has not ended. */
  progress?: Progress;
  pickedUpAt?: number;
  deliveredAt?: number;
}

export interface MerchantRecord extends FromRow, DeliveryLimits {
  name: string;
  at: GeoPoint;
  address?: string;
  phone?: string;
}

/** With `allowAddresses`, an order may have an `address` and no `to`, and a `pickupAddress` and no `from`. */
export type UnlocatedOrder = Omit<OrderRecord, "from" | "to"> & { from?: GeoPoint; to?: GeoPoint };

/** With `allowAddresses`, a merchant may have an `address` and no `at`. */
export type UnlocatedMerchant = Omit<MerchantRecord, "at"> & { at?: GeoPoint };

/** A rider has a row for each shift. Times are epoch milliseconds. */
export interface RiderRecord extends FromRow {
  name?: string;
  vehicle?: Vehicle;
  capacity?: number;
  phone?: string;
  at?: GeoPoint;
  /** In lower case. */
  tags?: string[];
  shiftStart?: number;
  shiftEnd?: number;
  /** The row has "off" or the like where its shift would be. */
  dayOff?: true;
}

export interface Rejection {
  row: number;
  cause: string;
}

/** Every row of data is in `records` or in `rejected`, but for further item lines of an order, which a warning names. */
export interface Reading<Item> {
  records: Item[];
  rejected: Rejection[];
  warnings: Warning[];
}

export type AnyReading =
  | ({ kind: "orders" } & Reading<UnlocatedOrder>)
  | ({ kind: "merchants" } & Reading<UnlocatedMerchant>)
  | ({ kind: "riders" } & Reading<RiderRecord>);
