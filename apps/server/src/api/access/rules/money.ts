import { DISPATCHERS, STAFF } from "../../../domain/accounts.js";
import { allow, anyone, itself, orNull, zoneArgument, type Rules } from "../rule.js";
import { merchantArgument, orderArgument, riderArgument } from "./owners.js";

/** For types that are reached only through a field that has been checked. */
const open = { "*": anyone };
const ownMerchant = ({ id, zoneId }: { id: string; zoneId: string }) => ({ zoneId, merchantId: id });

export const moneyRules: Rules = {
  Query: {
    riderStatement: allow([...STAFF, "RIDER"], riderArgument()),
    merchantStatement: allow([...STAFF, "MERCHANT"], merchantArgument()),
    zoneMoney: allow(STAFF, zoneArgument()),
  },
  Mutation: {
    setMoneyRules: allow(DISPATCHERS, zoneArgument()),
    setMerchantFeeRule: allow(DISPATCHERS, merchantArgument()),
    recordCashHandIn: allow(DISPATCHERS, riderArgument()),
    correctPay: allow(DISPATCHERS, riderArgument()),
    correctFees: allow(DISPATCHERS, merchantArgument()),
    correctOrderMoney: allow(DISPATCHERS, orderArgument()),
    postOrderDifferences: allow(DISPATCHERS, orderArgument()),
  },
  Zone: { currency: anyone, currencyDigits: anyone, usesMoney: anyone },
  Merchant: { feeRule: orNull(allow([...STAFF, "MERCHANT"], ownMerchant)) },
  Order: {
    fee: orNull(allow([...STAFF, "MERCHANT", "ORDERING"], itself)),
    riderPay: orNull(allow(STAFF, itself)),
    moneyEntries: orNull(allow(STAFF, itself)),
  },
  Statement: open,
  Balance: open,
  ZoneMoney: open,
  MoneyMismatch: open,
  MoneyDifference: open,
  MoneyTotals: open,
  MoneyEntry: open,
  FeeRule: open,
  FeeBand: open,
  PayRule: open,
};
