import { createHash } from "node:crypto";
import { metersBetween, pointKey } from "#model";
import { ApiError } from "../../platform/errors.js";
import { isSamePhone } from "../../platform/phone.js";
import { pointOf } from "../../platform/point.js";
import { toMinutes } from "../../platform/time.js";
import { differingFields, SAME_PLACE_METERS } from "../repeats.js";
import type { OrderRow, ZoneRow } from "../rows.js";
import { phoneCountry } from "../zones/settings.js";
import type { NewOrder } from "./order-input.js";
import { coarsen, PERSONAL_FIELD_NAMES, type PersonalField } from "./personal-data.js";
import { hasEnded } from "./states.js";

/** One order's time may differ by this much between two systems that send it. */
const SAME_TIME_MINUTES = 60;

/**
 * Tills restart their numbering, so an external id alone does not make a repeat. Of the merchant's orders with the
 * input's id, this returns the one that it repeats, or undefined if the input is a new order. It throws if the id is
 * still in use for something else.
 */
export function findRepeatedOrder(
  zone: ZoneRow,
  sameId: readonly OrderRow[],
  input: NewOrder,
  now: Date,
  isFromFile = false,
): OrderRow | undefined {
  // A later export of an order may have a tip that was added, or the cash that was really taken.
  const isCompared = (field: string) => !isFromFile || (field !== "cashToCollect" && field !== "tip");
  const compared = sameId.map((order) => ({
    order,
    differences: differencesFrom(zone, order, input, now).filter(isCompared),
  }));
  const repeated = compared.findLast(({ differences }) => differences.length === 0);
  if (repeated) return repeated.order;

  // A row that gives about the time of an order that has ended is that order, described differently.
  const clash = compared.find(
    ({ order, differences }) => !hasEnded(order) || (isFromFile && !differences.includes("placedAt")),
  );
  if (!clash) return undefined;
  const { order, differences } = clash;
  const message = `Order ${order.number} has this external id, and differs in ${differences.join(", ")}.`;
  throw new ApiError("CONFLICT", message, "input.externalId", {
    differences,
    orderId: order.id,
    orderNumber: order.number,
  });
}

/** The same for an order that is already over, which may share its id with an open order of another day. */
export function findRepeatedPastOrder(
  zone: ZoneRow,
  sameId: readonly OrderRow[],
  input: NewOrder,
  now: Date,
): OrderRow | undefined {
  const sameTime = sameId.filter((order) => !differencesFrom(zone, order, input, now).includes("placedAt"));
  return findRepeatedOrder(zone, sameTime, input, now, true);
}

/** Not compared: what the input leaves out, a door found from the address, and times that a sender may recalculate. */
export function differencesFrom(zone: ZoneRow, order: OrderRow, input: NewOrder, now: Date): string[] {
  if (order.placementHash === placementHash(order.id, input)) return [];
  const placedAt = input.placedAt ?? (order.erasedAt ? now : order.placedAt);
  const isSameDoor = order.erasedAt
    ? pointKey(coarsen(input.to)) === pointKey(pointOf(order))
    : input.wasLookedUp || metersBetween(order, input.to) <= SAME_PLACE_METERS;
  const isSameText = (field: PersonalField) => {
    const [stored, given] = [order[field], input[field]];
    if (given == null || order.erasedAt) return true;
    return field === "customerPhone" && stored
      ? isSamePhone(stored, given, phoneCountry(zone))
      : normalize(stored ?? "") === normalize(given);
  };
  const wereBothOpen = [input, order].every(
    ({ deliverFrom }) => deliverFrom && deliverFrom <= order.placedAt,
  );
  const edited = differingFields(order, {
    size: input.size,
    deliverFrom: wereBothOpen ? undefined : input.deliverFrom,
    maxBagMinutes: input.maxBagMinutes,
    needs: input.needs,
    cashToCollect: input.cashToCollect,
    tip: input.tip,
  });
  return [
    ...(isSameDoor ? [] : ["to"]),
    ...PERSONAL_FIELD_NAMES.filter((field) => !isSameText(field)),
    // An erased order may have no hash left by which to know it through an edit.
    ...(order.erasedAt ? [] : edited),
    ...(Math.abs(toMinutes(placedAt) - toMinutes(order.placedAt)) > SAME_TIME_MINUTES ? ["placedAt"] : []),
  ];
}

const normalize = (text: string) => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");

/** A hash of the request that placed an order, by which its repeat is recognised after the order has been edited. */
export function placementHash(orderId: string, order: NewOrder): string {
  const {
    dueAt,
    quotedReadyAt,
    addressUnclear,
    doorSource,
    shopDigest,
    shopWarning,
    timeUnclear,
    pinnedAddress,
    roadMinutes,
    roadMeters,
    wasLookedUp,
    ...input
  } = order;
  return createHash("sha256")
    .update(JSON.stringify([orderId, wasLookedUp ? { ...input, to: undefined } : input]))
    .digest("base64url");
}
