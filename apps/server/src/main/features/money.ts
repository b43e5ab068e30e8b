import { moneyRules } from "../../api/access/rules/money.js";
import {
  MerchantMoneyFields,
  OrderMoneyFields,
  RiderMoneyFields,
  ZoneMoneyFields,
} from "../../api/money/fields.js";
import { MismatchResolver } from "../../api/money/mismatch-resolver.js";
import { MoneyResolver } from "../../api/money/resolver.js";
import { payLapsedDuties } from "../../services/money/rules.js";
import { recordMoney } from "../../store/ledger.js";
import type { Feature } from "../feature.js";

export const money: Feature = {
  resolvers: [
    MoneyResolver,
    MismatchResolver,
    ZoneMoneyFields,
    MerchantMoneyFields,
    RiderMoneyFields,
    OrderMoneyFields,
  ],
  rules: moneyRules,
  periodicTasks: [{ name: "pay-lapsed-duties", everyMs: 10_000, run: payLapsedDuties }],
  eventHandlers: [recordMoney],
};
