import { msg } from "#messages";
import { pointKey, type GeoPoint } from "#model";
import { ApiError } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow, ZoneRow } from "../rows.js";
import { contains } from "../zones/contains.js";
import { editOrder, type NewDoor } from "./edit.js";
import { awaitsPickup } from "./states.js";

/** The order gets no rider until it has a door, and its customer can still give one. */
export function needsCustomerPin(order: OrderRow): boolean {
  return order.addressUnclear && awaitsPickup(order);
}

/** A customer may give a door that is unclear or estimated, and correct their own. */
export function mayCustomerPin(order: OrderRow): boolean {
  return awaitsPickup(order) && (order.addressUnclear || order.doorSource !== null);
}

/** Throws if the customer may not put their pin there. Returns false if they already have. */
export function checkCustomerPin(zone: ZoneRow, order: OrderRow, to: GeoPoint): boolean {
  if (order.doorSource === "CUSTOMER" && pointKey(to) === pointKey(pointOf(order))) return false;
  if (!mayCustomerPin(order))
    throw new ApiError("IMPOSSIBLE_TRANSITION", reasonAgainstPin(order), "token", { state: order.state });
  if (contains(zone.area, to)) return true;
  const message = msg(
    "That place is outside the delivery area. Move the pin, or call whoever took your order.",
  );
  throw new ApiError("OUTSIDE_ZONE", message, "to");
}

function reasonAgainstPin(order: OrderRow): string {
  if (order.closedAt) return msg("This order has ended, so its pin cannot be moved.");
  return awaitsPickup(order)
    ? msg("The door of this order is already set. To change it, call whoever took your order.")
    : msg("Your order has been picked up, so its pin cannot be moved. Call whoever took your order.");
}

/** The pin is for this order alone, since other people may write the same vague address. */
export function placeCustomerPin(draft: Draft, order: OrderDraft, to: GeoPoint, door: NewDoor = {}): void {
  if (checkCustomerPin(draft.zone, order, to))
    editOrder(draft, order, { to }, { ...door, doorSource: "CUSTOMER", rememberPin: false });
}
