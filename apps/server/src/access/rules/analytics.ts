import type { Context } from "../../core/context.js";
import { loadMerchant } from "../../merchants/loaders.js";
import { allow, argument, STAFF, zoneArgument, type Rules } from "../rule.js";

const staff = { "*": allow(STAFF) };
const staffAndMerchant = { "*": allow([...STAFF, "MERCHANT"]) };

async function merchantOwner(context: Context, merchantId: string) {
  const merchant = await loadMerchant(context, merchantId);
  return merchant && { zoneId: merchant.zoneId, merchantId };
}

export const analyticsRules: Rules = {
  Query: {
    report: allow(STAFF, zoneArgument()),
    ordersCsv: allow(STAFF, zoneArgument()),
    merchantRecord: allow([...STAFF, "MERCHANT"], argument("merchantId", merchantOwner)),
  },
  Report: staff,
  ReportInterval: staff,
  ReportRow: staff,
  OrderFigures: staff,
  ServiceFigures: staff,
  ForecastFigures: staff,
  MerchantRecord: staffAndMerchant,
  MerchantDay: staffAndMerchant,
};
