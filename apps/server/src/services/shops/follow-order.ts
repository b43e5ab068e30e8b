import { isDeepStrictEqual } from "node:util";
import type { GeoPoint } from "#model";
import { ANONYMOUS } from "../../domain/accounts.js";
import { editOrder, holdForPin } from "../../domain/orders/edit.js";
import { hasEnded } from "../../domain/orders/states.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { detailsOf } from "../../domain/shops/order-details.js";
import type { ShopOutcome } from "../../domain/shops/outcomes.js";
import type { ShopOrder } from "../../domain/shops/platform.js";
import { platformOf, shopExternalId } from "../../domain/shops/platforms.js";
import { contains } from "../../domain/zones/area.js";
import type { ShopConnection } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { addMinutes } from "../../platform/time.js";
import { changedKeys } from "../../platform/validation.js";
import { loadOrder, requireZone } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import { relocate } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { cancelOrder } from "../orders/end-order.js";
import { placeOrder } from "../orders/place-order.js";
import { updateOrder } from "../orders/update-order.js";

/** An order that is older than this when it is first heard of is one that someone is tidying up. */
const OLDEST_MINUTES = 2 * 1440;
/** Stands in for an address that the shop left out, so that the order is held like any other unclear one. */
const NO_ADDRESS = "?";

export interface Followed {
  outcome: ShopOutcome;
  orderId: string | null;
  modifiedAt?: Date;
}

interface Previous {
  orderId: string | null;
  /** Of the newest earlier message. */
  outcome?: string;
  /** The shop's order as it was last applied to ours. */
  applied?: ShopOrder;
}

type ShopContext = Services & CommandContext;

export function isOldOrder({ orderedAt }: ShopOrder, now: Date): boolean {
  return orderedAt != null && orderedAt < addMinutes(now, -OLDEST_MINUTES);
}

/** Brings our order into line with the shop's. */
export async function followShopOrder(
  services: Services,
  connection: ShopConnection,
  shopOrder: ShopOrder,
  previous: Previous,
): Promise<Followed> {
  const { id, zoneId, merchantId } = connection;
  const actor = {
    ...ANONYMOUS,
    id,
    name: platformOf(connection).name,
    role: "ORDERING" as const,
    zoneIds: [zoneId],
    merchantId,
  };
  const context = { ...services, actor };
  const zone = await requireZone(services, zoneId);
  const { orderId } = previous;
  const { hold } = shopOrder;
  const order = orderId ? await loadOrder(services, orderId) : null;

  if (order && !hasEnded(order)) {
    if (hold === "CANCELLED" || hold === "COLLECTION" || hold === "DIGITAL") {
      await cancelOrder(context, order.id, "Cancelled in the shop");
      return { outcome: "CANCELLED", orderId };
    }
    return {
      outcome:
        hold === "UNPAID" ? "UNCHANGED" : await update(context, zone, order, shopOrder, previous.applied),
      orderId,
    };
  }
  const wasRestored = previous.outcome === "CANCELLED" && order?.state === "CANCELLED" && !hold;
  if (orderId && !wasRestored) {
    const isSettled = order?.state === "CANCELLED" && hold === "CANCELLED";
    return { outcome: isSettled ? "CANCELLED" : hold === "FULFILLED" ? "UNCHANGED" : "TOO_LATE", orderId };
  }
  if (hold) return { outcome: hold, orderId };
  if (isOldOrder(shopOrder, services.clock.now()) && previous.outcome !== "UNPAID")
    return { outcome: "TOO_OLD", orderId };

  const externalId = shopExternalId(connection, shopOrder.id, wasRestored ? order.number : undefined);
  const placed = await place(context, zone, shopOrder, { merchantId, externalId });
  return { outcome: placed.addressUnclear ? "HELD" : "PLACED", orderId: placed.id };
}

/** Our own sure match comes first. A door outside the zone is not refused: a person decides. */
async function doorOf({ addresses }: Services, zone: ZoneRow, address: string | null, { at }: ShopOrder) {
  const found = address ? await addresses.find(zone, address, "complete") : undefined;
  return [found?.sure ? found.matches[0]!.at : undefined, at].find(
    (door) => door && contains(zone.area, door),
  );
}

async function place(
  context: ShopContext,
  zone: ZoneRow,
  shopOrder: ShopOrder,
  ids: { merchantId: string; externalId: string },
) {
  const details = detailsOf(zone, shopOrder);
  const input = { ...details, ...ids, holdIfUnclear: true };
  const to = await doorOf(context, zone, details.address, shopOrder);
  try {
    return await placeOrder(context, { ...input, to, address: details.address ?? NO_ADDRESS });
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "OUTSIDE_ZONE") throw error;
    const held = await placeOrder(context, { ...input, address: NO_ADDRESS });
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
  shopOrder: ShopOrder,
  applied: ShopOrder | undefined,
): Promise<ShopOutcome> {
  const details = detailsOf(zone, shopOrder);
  const fields = changedKeys(applied ? detailsOf(zone, applied) : order, details);
  if (fields.length === 0) return "UNCHANGED";
  const edit = Object.fromEntries(Object.entries(details).filter(([field]) => fields.includes(field)));
  const { to, isLost } = fields.includes("address")
    ? await doorOfNewAddress(context, zone, order, shopOrder, applied)
    : {};
  if (!isLost) {
    await updateOrder(context, order.id, { ...edit, to, rememberPin: false });
    return "UPDATED";
  }
  await changeOrder(context, order.id, (draft, current) => {
    editOrder(draft, current, edit);
    holdForPin(draft, current);
  });
  return "HELD";
}

/** The shop's own point counts only if it has changed along with the address. */
async function doorOfNewAddress(
  context: ShopContext,
  zone: ZoneRow,
  order: OrderRow,
  shopOrder: ShopOrder,
  applied: ShopOrder | undefined,
): Promise<{ to?: GeoPoint; isLost?: boolean }> {
  const { address } = detailsOf(zone, shopOrder);
  const found = await relocate(context, zone, order, address);
  if (address && !found.to && !found.unclear) return {};
  const point = isDeepStrictEqual(shopOrder.at, applied?.at) ? undefined : shopOrder.at;
  const to = [found.to, point].find((door) => door && contains(zone.area, door));
  return { to, isLost: !to };
}
