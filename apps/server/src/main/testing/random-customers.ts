import { expect } from "vitest";
import { SECRET, sendAsShop, shopifyOrder } from "../../services/shops/testing/orders.js";
import { searchBackup } from "../../testing/backup-text.js";
import { km, mutation } from "../../testing/district.js";

/** Customers whom a search can tell apart, the shop that some of them order from, and their erasure. */
export async function openCustomers({ server, merchantId, zoneId, send }, seed) {
  const { url } = await send(
    "createShopConnection",
    { input: { merchantId, kind: "SHOPIFY", secret: SECRET } },
    "url",
  );
  const shopOrders = [];
  const erased = [];
  let count = 0;

  function next() {
    const number = String(seed * 1000 + ++count).padStart(7, "0");
    return { customerName: `Diner ${number}`, customerPhone: `347 ${number}` };
  }

  return {
    next,
    erased,

    /** A new order, or news of an earlier one, whatever has become of it. */
    async shopMessage(pick) {
      const now = server.clock.now();
      let order = pick([undefined, pick(shopOrders), pick(erased)?.shopOrder]);
      if (!order) {
        const { customerName: name, customerPhone: phone } = next();
        const usual = shopifyOrder(now, km(pick([-1, 1]), 1), { id: count });
        shopOrders.push((order = { ...usual, shipping_address: { ...usual.shipping_address, name, phone } }));
      }
      const change = pick([
        {},
        { note: `Ask for ${order.shipping_address.name}` },
        { total_tip_received: pick(["1.00", "2.50"]) },
        { financial_status: "pending" },
        { cancelled_at: now.toISOString() },
      ]);
      const message = { ...order, updated_at: now.toISOString(), ...change };
      expect((await sendAsShop("SHOPIFY", url, "orders/updated", message)).status).toBe(200);
      await server.settled();
    },

    async erase(pick) {
      const where = { zoneId, live: false, closedAt: { not: null }, customerName: { not: null } };
      const order = pick(await server.db.order.findMany({ where, orderBy: { number: "asc" } }));
      if (!order) return;
      const { id: orderId, customerName: name, customerPhone: phone } = order;
      const { errors } = await server.admin.request(
        mutation("eraseCustomer", pick([{ orderId }, { phone }]), ""),
      );
      // A shop's order that was cancelled and restored is a second order, which may be under way.
      if (errors) return expect(errors[0].extensions.code).toBe("CONFLICT");
      if (await server.db.order.count({ where: { zoneId, customerName: name } })) return;
      erased.push({ name, shopOrder: shopOrders.find((one) => one.shipping_address.name === name) });
    },

    async expectErasedForGood() {
      if (erased.length === 0) return;
      const numbers = erased.map(({ name }) => name.slice(-7)).join("|");
      expect(await searchBackup(server, new RegExp(`(Diner|347) (${numbers})`)), "erased customers").toEqual(
        [],
      );
    },
  };
}
