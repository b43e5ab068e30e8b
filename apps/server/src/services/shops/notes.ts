import { DateTime } from "luxon";
import { z } from "zod";
import type { Translate } from "#messages";
import { needsCustomerPin } from "../../domain/orders/customer-pin.js";
import { text } from "../../domain/shops/values.js";
import { trackingUrl } from "../../domain/tracking.js";
import type { ShopConnection, ShopNote } from "../../generated/client.js";
import { ShopError, type WooCommerceApi } from "../../platform/http/woocommerce-api.js";
import { addMinutes } from "../../platform/time.js";
import { loadOrder, requireZone } from "../../store/loaders.js";
import type { ShopNoteKind } from "../../store/shop-notes.js";
import type { Services } from "../context.js";
import { originOf } from "./shop-webhooks.js";

const RETRY_MINUTES = { every: 3, atMost: 3 * 1440 };

/** Each has its own time, so that it can be understood whenever it is written. */
const TEXTS: Record<ShopNoteKind, (values: { url: string; time: string }, t: Translate) => string> = {
  LINK: (values, t) => t("Follow the delivery: {url}", values),
  DELIVERED: (values, t) => t("Delivered at {time}.", values),
  NOT_DELIVERED: (values, t) => t("The rider could not deliver it at {time}.", values),
  TAKEN_BACK: (values, t) =>
    t("The delivery at {time} was reported by mistake, and is still under way.", values),
};

/** Takes the notes that are due. One that is not written is due again a little later. */
export async function claimShopNotes({ db, clock }: Services): Promise<ShopNote[]> {
  const now = clock.now();
  const notes = await db.shopNote.updateManyAndReturn({
    where: { dueAt: { lte: now } },
    data: { dueAt: addMinutes(now, RETRY_MINUTES.every) },
  });
  const expired = notes.filter(({ at }) => at < addMinutes(now, -RETRY_MINUTES.atMost));
  if (expired.length > 0)
    await db.shopNote.deleteMany({ where: { number: { in: expired.map(({ number }) => number) } } });
  return notes.filter((note) => !expired.includes(note)).sort((a, b) => a.number - b.number);
}

const notesPath = (shopOrderId: string) => `orders/${encodeURIComponent(shopOrderId)}/notes`;

/** None, if the shop will not show them. */
async function notesOn(api: WooCommerceApi, shopOrderId: string): Promise<string[]> {
  try {
    const notes = await api.get(notesPath(shopOrderId), {}, z.array(z.object({ note: text })));
    return notes.flatMap(({ note }) => note ?? []);
  } catch (error) {
    if (error instanceof ShopError && [403, 404].includes(error.status!)) return [];
    throw error;
  }
}

export async function hasTrackingLink(api: WooCommerceApi, shopOrderId: string): Promise<boolean> {
  return (await notesOn(api, shopOrderId)).some((note) =>
    note.includes(trackingUrl("", { trackingToken: "" })),
  );
}

/** The order's notes are read first, since an earlier attempt may have lost only its answer. */
export async function writeShopNote(
  services: Services,
  connection: ShopConnection,
  api: WooCommerceApi,
  { number, orderId, shopOrderId, kind, at }: ShopNote,
): Promise<void> {
  const order = await loadOrder(services, orderId);
  const isLink = kind === "LINK";
  if (order && !order.erasedAt && !(isLink && order.closedAt)) {
    const { timeZone } = await requireZone(services, order.zoneId);
    const values = {
      url: trackingUrl(originOf(services, connection), order),
      time: DateTime.fromJSDate(at, { zone: timeZone }).toFormat("yyyy-MM-dd HH:mm:ss"),
    };
    const t = services.catalogues.of(connection.language ?? undefined);
    const note =
      isLink && needsCustomerPin(order)
        ? t("We cannot find your address. Show us your door, so that a rider can come: {url}", values)
        : TEXTS[kind as ShopNoteKind](values, t);
    try {
      const written = await notesOn(api, shopOrderId);
      if (!written.some((one) => one.includes(isLink ? order.trackingToken : note)))
        await api.call(
          "POST",
          notesPath(shopOrderId),
          {},
          { note, customer_note: isLink && connection.emailsLink },
        );
    } catch (error) {
      const isOrderGone = error instanceof ShopError && error.code?.endsWith("_invalid_id");
      if (!isOrderGone) throw error;
    }
  }
  await services.db.shopNote.deleteMany({ where: { number } });
}
