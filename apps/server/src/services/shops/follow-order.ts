import { ANONYMOUS } from "../../domain/accounts.js";
import { editOrder, holdForPin } from "../../domain/orders/edit.js";
import { TOO_FAR_AHEAD } from "../../domain/orders/order-input.js";
import { awaitsPickup, hasEnded, isLiftable } from "../../domain/orders/states.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import {
  bookableFrom,
  changedSince,
  digestOf,
  isOld,
  isStale,
  lastSaid,
  saidIn,
  timingOf,
  type ShopDelivery,
} from "../../domain/shops/delivery.js";
import { followTimeAndStatus } from "../../domain/shops/follow.js";
import type { ShopOutcome } from "../../domain/shops/outcomes.js";
import type { ShopHold } from "../../domain/shops/platform.js";
import { platformOf, shopExternalId } from "../../domain/shops/platforms.js";
import type { ShopConnection } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { loadOrder } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";
import { cancelOrder } from "../orders/end-order.js";
import { prepareMove } from "../orders/move-order.js";
import { placeOrder } from "../orders/place-order.js";
import { updateOrder } from "../orders/update-order.js";
import { doorOf, doorOfNewAddress } from "./doors.js";
import { findEarlierOrder, siblingsOf } from "./own-orders.js";

/** Stands in for an address that the shop left out, so that the order is held like any other unclear one. */
const NO_ADDRESS = "?";
const CANCEL_REASON = "Cancelled in the shop";
const RIDERLESS: (ShopHold | undefined)[] = ["COLLECTION", "CARRIER", "DIGITAL"];

export interface Followed {
  outcome: ShopOutcome;
  orderId: string | null;
  modifiedAt?: Date;
  /** When to apply a message that is still waiting, and why not before. */
  dueAt?: Date;
  problem?: string | null;
}

/** What the connection's messages tell of the order. */
interface History {
  orderId: string | null;
  /** Of the newest earlier message. */
  outcome?: string;
  /** The shop's order as it was last applied, for an order of ours that has no digest. */
  applied?: ShopDelivery;
  /** The shop's order has a tracking link, so a Tiffin has had it before. */
  hasLink: boolean;
}

type ShopContext = Services & CommandContext;

/** Brings our order into line with the shop's. */
export async function followShopOrder(
  services: Services,
  connection: ShopConnection,
  zone: ZoneRow,
  delivery: ShopDelivery,
  history: History,
): Promise<Followed> {
  const { id, zoneId, merchantId } = connection;
  const { name } = platformOf(connection);
  const actor = { ...ANONYMOUS, id, name, role: "ORDERING" as const, zoneIds: [zoneId], merchantId };
  const context = { ...services, actor };
  const now = services.clock.now();
  const { hold } = delivery;
  const order = history.orderId
    ? await loadOrder(services, history.orderId)
    : await findEarlierOrder(services, connection, delivery);
  const orderId = order?.id ?? history.orderId;

  if (order && !hasEnded(order)) {
    if (hold !== "CANCELLED" && !(RIDERLESS.includes(hold) && awaitsPickup(order)))
      return { outcome: await update(context, zone, order, delivery, history.applied), orderId };
    await cancelOrder(context, order.id, CANCEL_REASON);
    return { outcome: "CANCELLED", orderId };
  }
  const isCancelled = order?.state === "CANCELLED";
  // A dispatcher who cancelled it for the shop's hold did not mean to refuse it once that is lifted.
  const wasRestored =
    isCancelled &&
    !hold &&
    (history.outcome === "CANCELLED" || order.closeReason === CANCEL_REASON || isLiftable(order.shopWarning));
  if (orderId && !wasRestored) {
    const isSettled = isCancelled && hold === "CANCELLED";
    return { outcome: isSettled ? "CANCELLED" : hold === "FULFILLED" ? "UNCHANGED" : "TOO_LATE", orderId };
  }
  if (hold) return { outcome: hold === "DRAFT" ? "UNPAID" : hold, orderId };
  // Cash on delivery was never waiting for its payment, and only its name had been misread.
  const wasWaiting =
    history.outcome === "ON_HOLD" || (history.outcome === "UNPAID" && !delivery.money?.isCash);
  if (isOld(delivery, now) && !wasWaiting) return { outcome: "TOO_OLD", orderId };
  const dueAt = bookableFrom(delivery.wanted);
  if (dueAt > now) return { outcome: "WAITING", orderId, dueAt, problem: TOO_FAR_AHEAD };

  // Two connections to one shop give its order the same id, so that the second to place it finds the first one's.
  const [eldest = connection] = (await siblingsOf(services, connection)).same;
  const externalId = shopExternalId(eldest, delivery.id, wasRestored ? order.number : undefined);
  const cameLate = isStale(delivery, now) || history.hasLink;
  const placed = await place(context, zone, delivery, { merchantId, externalId }, cameLate);
  return { outcome: heldOutcome(placed) ?? "PLACED", orderId: placed.id };
}

function heldOutcome({ addressUnclear, timeUnclear }: OrderRow): ShopOutcome | undefined {
  return timeUnclear ? "NEEDS_TIME" : addressUnclear ? "HELD" : undefined;
}

/** A door outside the zone is not refused, and an order that came late is not just sent: a person decides. */
async function place(
  context: ShopContext,
  zone: ZoneRow,
  delivery: ShopDelivery,
  ids: { merchantId: string; externalId: string },
  cameLate: boolean,
) {
  const { details } = delivery;
  const { timeUnclear, ...window } = timingOf(delivery.wanted, context.clock.now());
  const columns = {
    timeUnclear: timeUnclear || cameLate,
    shopWarning: cameLate ? "CAME_LATE" : null,
    shopDigest: digestOf(saidIn(delivery)),
  };
  const input = { ...details, ...window, ...ids, holdIfUnclear: true };
  const door = await doorOf(context, zone, delivery);
  try {
    return await placeOrder(context, { ...input, ...door, address: details.address ?? NO_ADDRESS }, columns);
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "OUTSIDE_ZONE") throw error;
    const held = await placeOrder(context, { ...input, address: NO_ADDRESS }, columns);
    return changeOrder(context, held.id, (draft, order) =>
      editOrder(draft, order, { address: details.address }),
    );
  }
}

/** Only what the shop has changed is applied, so a dispatcher's own corrections stand. */
async function update(
  context: ShopContext,
  zone: ZoneRow,
  order: OrderRow,
  delivery: ShopDelivery,
  applied: ShopDelivery | undefined,
): Promise<ShopOutcome> {
  const said = saidIn(delivery);
  const changed = changedSince(lastSaid(order, said, applied), said);
  if (changed.length === 0) return "UNCHANGED";
  const edit = Object.fromEntries(
    Object.entries(delivery.details).filter(([part]) => changed.some((one) => one === part)),
  );
  // The shop's own point counts only if it has changed along with the address.
  const at = changed.includes("at") ? delivery.at : undefined;
  const { to, doorEstimated, isLost } =
    "address" in edit ? await doorOfNewAddress(context, zone, order, { ...delivery, at }) : {};
  if (to) await updateOrder(context, order.id, { ...edit, to, doorEstimated, rememberPin: false });
  const afterMove = await prepareMove(
    context,
    order,
    changed.includes("wanted") ? timingOf(delivery.wanted, context.clock.now()) : {},
  );
  const updated = await changeOrder(context, order.id, (draft, current) => {
    editOrder(draft, current, edit);
    if (isLost) holdForPin(draft, current);
    followTimeAndStatus(draft, current, delivery, changed, afterMove);
  });
  if (updated.shopWarning && updated.shopWarning !== order.shopWarning) return "RAISED";
  if (isLost) return "HELD";
  if (changed.includes("wanted") && awaitsPickup(order))
    return updated.timeUnclear ? "NEEDS_TIME" : "UPDATED";
  return Object.keys(edit).length > 0 || updated.shopWarning !== order.shopWarning ? "UPDATED" : "UNCHANGED";
}
