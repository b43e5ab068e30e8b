import { expect } from "vitest";
import { km, openDistrict } from "../../../testing/district.js";
import { SECRET, sendAsShop } from "./orders.js";

/** An address that needs no map. */
export const DOOR = `${km(1).lat}, ${km(1).lon.toFixed(5)}`;

/** A merchant's shop, whose URL has been pasted. By default the merchant is a new zone's. */
export async function connectShop(t, kind, district?, headers = {}) {
  const d = district ?? (await openDistrict(t));
  const { merchantId } = d;
  const { url, id } = await d.send(
    "createShopConnection",
    { input: { merchantId, kind, secret: SECRET } },
    "id url",
  );
  const messages = async () =>
    (await d.read("shopMessages", { merchantId }, "nodes { outcome explanation body }")).nodes.reverse();
  return {
    ...{ d, url, id, messages },
    outcomes: async () => (await messages()).map(({ outcome }) => outcome),
    orders: () => t.db.order.findMany({ where: { merchantId }, orderBy: { number: "asc" } }),
    alerts: async () => (await d.alerts()).map(({ kind }) => kind),
    disconnect: () => d.send("deleteShopConnection", { connectionId: id }, ""),
    async send(topic, order) {
      expect((await sendAsShop(kind, url, topic, order, SECRET, headers)).status).toBe(200);
      await t.settled();
    },
  };
}
