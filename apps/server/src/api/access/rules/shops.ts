import { DISPATCHERS, type Role } from "../../../domain/accounts.js";
import { findConnection } from "../../../services/shops/connections.js";
import { allow, anyone, argument, type Rules } from "../rule.js";
import { merchantArgument } from "./owners.js";

const SHOP_OWNERS: readonly Role[] = [...DISPATCHERS, "MERCHANT"];
const connectionOwners = allow(SHOP_OWNERS, argument("connectionId", findConnection));
const open = { "*": anyone };

export const shopRules: Rules = {
  Query: {
    shopPlatforms: allow(SHOP_OWNERS),
    shopConnections: allow(SHOP_OWNERS, merchantArgument()),
    shopMessages: allow(SHOP_OWNERS, merchantArgument()),
  },
  Mutation: {
    createShopConnection: allow(SHOP_OWNERS, merchantArgument("input.merchantId")),
    setShopSecret: connectionOwners,
    retryShopMessages: connectionOwners,
    deleteShopConnection: connectionOwners,
  },
  ShopPlatform: open,
  ShopConnection: open,
  ShopMessage: open,
  ShopMessagePage: open,
};
