import express from "express";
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
};
