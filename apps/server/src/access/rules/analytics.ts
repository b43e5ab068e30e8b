import { allow, STAFF, zoneArgument, type Rules } from "../rule.js";
import { theMerchant } from "./owners.js";

const staff = { "*": allow(STAFF) };
const staffAndMerchant = { "*": allow([...STAFF, "MERCHANT"]) };

export const analyticsRules: Rules = {
  Query: {
    report: allow(STAFF, zoneArgument()),
    ordersCsv: allow(STAFF, zoneArgument()),
    merchantRecord: allow([...STAFF, "MERCHANT"], theMerchant()),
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
