import { loadMerchant } from "../../merchants/loaders.js";
import { loadOrder } from "../../orders/loaders.js";
import { loadRiderOwner } from "../../riders/loaders.js";
import { argument } from "../rule.js";

// Each finds the owner of what the argument at `path` names.

export const theOrder = (path = "orderId") => argument(path, loadOrder);

export const theRider = (path = "riderId") => argument(path, loadRiderOwner);

export const theMerchant = (path = "merchantId") =>
  argument(path, async (context, merchantId) => {
    const merchant = await loadMerchant(context, merchantId);
    return merchant && { zoneId: merchant.zoneId, merchantId };
  });
