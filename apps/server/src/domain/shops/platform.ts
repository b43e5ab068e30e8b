import type { GeoPoint } from "#model";
import type { ShopNames } from "./names.js";

/** Why an order needs no rider, as things stand. A draft is a cart that has not been checked out. */
export type ShopHold =
  "DRAFT" | "UNPAID" | "ON_HOLD" | "COLLECTION" | "CARRIER" | "DIGITAL" | "FULFILLED" | "CANCELLED";

/** A shop's order in the one form that every platform's is read into. */
export interface ShopOrder {
  id: string;
  /** Its number as the shop shows it. */
  name: string;
  /** Left out of a message that has no times, which then counts as made when it was received. */
  modifiedAt?: Date;
  createdAt?: Date;
  /** When it was made or, if later, paid. */
  orderedAt?: Date;
  hold?: ShopHold;
  details: { address?: string; customerName?: string; customerPhone?: string; note?: string; items?: string };
  /** The address without its second line, which may be anything from a house number to "back door". */
  streetAddress?: string;
  /** The shop's own guess at the door. */
  at?: GeoPoint;
  /** Amounts are in major units, as shops give them. `price` is what the customer has to pay, by whatever means. */
  money?: { currency: string; price: number; isCash: boolean; cashToCollect: number; tip: number };
  /** What plugins have added to it, such as the day for which it is wanted. */
  fields?: ReadonlyMap<string, string>;
  /** How far the shop's clock is ahead of UTC. */
  offsetMs?: number;
}

export type ReadHeader = (name: string) => string | undefined;

export interface ShopPlatform {
  name: string;
  /** What to choose in the shop's webhook settings. */
  topics: string[];
  /** Whether Tiffin can be given a key to the shop. */
  canLink: boolean;
  isSigned: (body: Buffer, header: ReadHeader, secret: string) => boolean;
  /** A message's topic, and the address of the shop that sent it. */
  readHeaders: (header: ReadHeader) => { topic?: string; shopUrl?: string };
  /** Whether this is the unsigned request by which the shop checks the address. */
  isPing?: (body: string) => boolean;
  /** Undefined for a topic that is not about an order. Throws a ZodError if the body is not one. */
  readOrder: (body: unknown, topic: string, names: ShopNames) => ShopOrder | undefined;
}
