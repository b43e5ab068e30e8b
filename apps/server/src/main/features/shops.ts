import { shopRules } from "../../api/access/rules/shops.js";
import { ShopResolver } from "../../api/shops/resolver.js";
import { shopRoutes } from "../../api/shops/routes.js";
import { handle } from "../../platform/jobs/job.js";
import { applyShopMessages, recoverShopMessages } from "../../services/shops/apply.js";
import { SHOP_JOB } from "../../services/shops/receive.js";
import type { Feature } from "../feature.js";

export const shops: Feature = {
  resolvers: [ShopResolver],
  rules: shopRules,
  routes: shopRoutes,
  jobs: [handle(SHOP_JOB, applyShopMessages)],
  periodicTasks: [{ name: "recover-shop-messages", everyMs: 2_000, run: recoverShopMessages }],
};
