import { graphql, type FragmentOf, type ResultOf } from "@/api";

const Totals = graphql(`
  fragment Totals on MoneyTotals {
    fees
    pay
    tips
    cashCollected
    cashHandedIn
  }
`);
const FeeFields = graphql(`
  fragment FeeFields on FeeRule {
    base
    bands {
      overKm
      extra
    }
  }
`);

export const MoneyRules = graphql(
  `
    query MoneyRules($zoneId: ID!) {
      zone(id: $zoneId) {
        feeRule {
          ...FeeFields
        }
        payRule {
          perDelivery
          perKm
          perHour
          perWaitMinute
        }
      }
    }
  `,
  [FeeFields],
);

export const MerchantRates = graphql(
  `
    query MerchantRates($merchantId: ID!) {
      merchant(id: $merchantId) {
        name
        feeRule {
          ...FeeFields
        }
      }
    }
  `,
  [FeeFields],
);

export const ZoneMoney = graphql(
  `
    query ZoneMoney($zoneId: ID!, $from: String!, $to: String!) {
      zoneMoney(zoneId: $zoneId, from: $from, to: $to) {
        orderCount
        accruedPay
        totals {
          ...Totals
        }
        riders {
          id
          name
          owed
          cashHeld
          accruedPay
          totals {
            ...Totals
          }
        }
        merchants {
          id
          name
          owed
          cashHeld
          accruedPay
          totals {
            ...Totals
          }
        }
      }
    }
  `,
  [Totals],
);

const StatementFields = graphql(
  `
    fragment StatementFields on Statement {
      name
      currency
      currencyDigits
      owed
      cashHeld
      accruedPay
      csv
      totals {
        ...Totals
      }
      entries {
        at
        kind
        amount
        note
        orderNumber
      }
    }
  `,
  [Totals],
);

export const RiderStatement = graphql(
  `
    query RiderStatement($id: ID!, $from: String!, $to: String!) {
      statement: riderStatement(riderId: $id, from: $from, to: $to) {
        ...StatementFields
      }
    }
  `,
  [StatementFields],
);

export const MerchantStatement = graphql(
  `
    query MerchantStatement($id: ID!, $from: String!, $to: String!) {
      statement: merchantStatement(merchantId: $id, from: $from, to: $to) {
        ...StatementFields
      }
    }
  `,
  [StatementFields],
);

export const RiderZone = graphql(`
  query RiderZone($id: ID!) {
    owner: rider(id: $id) {
      zone {
        name
        timeZone
      }
    }
  }
`);
export const MerchantZone = graphql(`
  query MerchantZone($id: ID!) {
    owner: merchant(id: $id) {
      zone {
        name
        timeZone
      }
    }
  }
`);

export const SetMoneyRules = graphql(`
  mutation SetMoneyRules($zoneId: ID!, $input: MoneyRulesInput!, $requestId: String) {
    setMoneyRules(zoneId: $zoneId, input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const SetMerchantRates = graphql(`
  mutation SetMerchantRates($merchantId: ID!, $input: FeeRuleInput, $requestId: String) {
    setMerchantFeeRule(merchantId: $merchantId, input: $input, requestId: $requestId) {
      id
    }
  }
`);

export const RecordHandIn = graphql(`
  mutation RecordHandIn($id: ID!, $amount: Int!, $note: String, $requestId: String) {
    entered: recordCashHandIn(riderId: $id, amount: $amount, note: $note, requestId: $requestId) {
      id
    }
  }
`);

export const CorrectPay = graphql(`
  mutation CorrectPay($id: ID!, $amount: Int!, $note: String, $requestId: String) {
    entered: correctPay(riderId: $id, amount: $amount, note: $note, requestId: $requestId) {
      id
    }
  }
`);

export const CorrectFees = graphql(`
  mutation CorrectFees($id: ID!, $amount: Int!, $note: String, $requestId: String) {
    entered: correctFees(merchantId: $id, amount: $amount, note: $note, requestId: $requestId) {
      id
    }
  }
`);

export const CorrectCash = graphql(`
  mutation CorrectCash($id: ID!, $amount: Int!, $note: String, $requestId: String) {
    entered: correctOrderMoney(
      orderId: $id
      kind: CASH_COLLECTED
      amount: $amount
      note: $note
      requestId: $requestId
    ) {
      id
    }
  }
`);

export const CorrectTip = graphql(`
  mutation CorrectTip($id: ID!, $amount: Int!, $note: String, $requestId: String) {
    entered: correctOrderMoney(orderId: $id, kind: TIP, amount: $amount, note: $note, requestId: $requestId) {
      id
    }
  }
`);

export type FeeRule = FragmentOf<typeof FeeFields>;
export type Statement = FragmentOf<typeof StatementFields>;
export type Money = ResultOf<typeof ZoneMoney>["zoneMoney"];
export type Balance = Money["riders"][number];
