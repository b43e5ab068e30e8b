import { z } from "zod";
import type { GeoPoint } from "#model";

/** Why an order needs no rider, as things stand. */
export type ShopHold = "UNPAID" | "COLLECTION" | "DIGITAL" | "FULFILLED" | "CANCELLED";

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
  /** The shop's own guess at the door. */
  at?: GeoPoint;
  /** Amounts are in major units, as shops give them. */
  money?: { currency: string; cashToCollect: number; tip: number };
}

/** Both platforms sign with a base64 HMAC-SHA256 of the raw body. */
export interface ShopPlatform {
  name: string;
  /** What to choose in the shop's webhook settings. */
  topics: string[];
  signatureHeader: string;
  topicHeader: string;
  /** Whether this is the unsigned request by which the shop checks the address. */
  isPing?: (body: string) => boolean;
  /** Undefined for a topic that is not about an order. Throws a ZodError if the body is not one. */
  readOrder: (body: unknown, topic: string) => ShopOrder | undefined;
}

/** Shops send "", null or nothing for what a customer left empty. */
export const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() || undefined);
export const decimal = z.coerce
  .number()
  .nullish()
  .transform((value) => value ?? 0);
export const shopId = z.union([z.number(), z.string().max(100)]).transform(String);

export function joined(parts: (string | undefined)[], separator: string): string | undefined {
  return parts.filter(Boolean).join(separator) || undefined;
}
