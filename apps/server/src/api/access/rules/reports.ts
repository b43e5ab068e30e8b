import { STAFF } from "../../../domain/accounts.js";
import { allow, zoneArgument, type Rules } from "../rule.js";
import { merchantArgument } from "./owners.js";

const staff = { "*": allow(STAFF) };
const staffAndMerchant = { "*": allow([...STAFF, "MERCHANT"]) };

export const reportRules: Rules = {
  Query: {
    report: allow(STAFF, zoneArgument()),
    zoneLearning: allow(STAFF, zoneArgument()),
    ordersCsv: allow(STAFF, zoneArgument()),
    merchantRecord: allow([...STAFF, "MERCHANT"], merchantArgument()),
  },
  Report: staff,
  ReportInterval: staff,
  ReportRow: staff,
  OrderFigures: staff,
  ServiceFigures: staff,
  ForecastFigures: staff,
  EtaFigures: staff,
  ZoneLearning: staff,
  LearnedRider: staff,
  LearnedKitchen: staff,
  MerchantRecord: staffAndMerchant,
  MerchantDay: staffAndMerchant,
};
