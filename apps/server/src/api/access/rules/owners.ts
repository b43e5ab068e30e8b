import { loadMerchant } from "../../../store/merchants/loaders.js";
import { loadOrder } from "../../../store/orders/loaders.js";
import { loadRiderOwner } from "../../../store/riders/loaders.js";
import { argument } from "../rule.js";

// Each finds the owner of what the argument at `path` names.

export const orderArgument = (path = "orderId") => argument(path, loadOrder);

export const riderArgument = (path = "riderId") => argument(path, loadRiderOwner);

export const merchantArgument = (path = "merchantId") =>
  argument(path, async (context, merchantId) => {
    const merchant = await loadMerchant(context, merchantId);
    return merchant && { zoneId: merchant.zoneId, merchantId };
  });
