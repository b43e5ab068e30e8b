import express from "express";
import { APPROVAL_PATH, receiveShopKey } from "../../services/shops/link.js";
import { receiveShopMessage, SHOP_PATH } from "../../services/shops/receive.js";
import type { Routes } from "../http/admission.js";

export const shopRoutes: Routes = ({ router, services }) => {
  const rawBody = express.raw({ type: () => true, limit: services.config.limits.bodyBytes });
  router.post(`${SHOP_PATH}/:token`, rawBody, async (request, response) => {
    const body = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
    await receiveShopMessage(services, request.params.token, body, (name) => request.get(name));
    // WooCommerce takes no status but 200 for its ping.
    response.status(200).json({ received: true });
  });
  router.post(`${APPROVAL_PATH}/:token`, express.json({ type: () => true }), async (request, response) => {
    await receiveShopKey(services, request.params.token, request.body);
    // With any other status, WooCommerce deletes the key.
    response.status(200).json({ received: true });
  });
};
