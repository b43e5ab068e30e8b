import { graphql, type ResultOf } from "@/api";

export const KitchenFeed = graphql(`
  subscription Kitchen($merchantId: ID!) {
    kitchen(merchantId: $merchantId) {
      merchant {
        id
        name
        mode
        modeEndsAt
        modeStartedAt
        modeLeftOn
        nextClosingAt
        closed
        opensAt
        busyMinutes
        zone {
          id
          timeZone
          phoneCountry
          currency
          currencyDigits
          usesMoney
        }
      }
      load
      usualPeakLoad
      suggestedMode
      untimed {
        id
        number
        deliverFrom
        shopWarning
      }
      drivers {
        id
        name
        onBreak
        backAt
      }
      upcomingCount
      upcoming {
        id
        number
        items
        customerName
        deliverFrom
        dueAt
        startCookingAt
      }
      orders {
        id
        number
        items
        size
        customerName
        kitchenState
        placedAt
        deliverFrom
        dueAt
        startCookingAt
        pickupSlipMinutes
        addressUnclear
        shopWarning
        almostReadyAt
        readyAt
        quotedReadyAt
        delayMinutes
        canUndoKitchenReport
        readyEstimate {
          median
        }
        rider {
          name
        }
        riderLeavesAt
        riderEta
        riderArrivedAt
      }
    }
  }
`);

export const ReportPreparing = graphql(`
  mutation ReportPreparing($orderId: ID!, $at: DateTime, $sentAt: DateTime, $requestId: String) {
    reportPreparing(orderId: $orderId, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const ReportAlmostReady = graphql(`
  mutation ReportAlmostReady($orderId: ID!, $at: DateTime, $sentAt: DateTime, $requestId: String) {
    reportAlmostReady(orderId: $orderId, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const ReportReady = graphql(`
  mutation ReportReady($orderId: ID!, $at: DateTime, $sentAt: DateTime, $requestId: String) {
    reportReady(orderId: $orderId, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const DelayOrder = graphql(`
  mutation DelayOrder($orderId: ID!, $minutes: Int!, $requestId: String, $at: DateTime, $sentAt: DateTime) {
    delayOrder(orderId: $orderId, minutes: $minutes, requestId: $requestId, at: $at, sentAt: $sentAt) {
      id
    }
  }
`);

export const UndoReport = graphql(`
  mutation UndoKitchenReport($orderId: ID!, $at: DateTime, $sentAt: DateTime, $requestId: String) {
    undoKitchenReport(orderId: $orderId, at: $at, sentAt: $sentAt, requestId: $requestId) {
      id
    }
  }
`);

export const SetMode = graphql(`
  mutation SetMerchantMode(
    $merchantId: ID!
    $mode: MerchantMode!
    $busyMinutes: Int
    $forMinutes: Int
    $untilClosing: Boolean
    $requestId: String
  ) {
    setMerchantMode(
      merchantId: $merchantId
      mode: $mode
      busyMinutes: $busyMinutes
      forMinutes: $forMinutes
      untilClosing: $untilClosing
      requestId: $requestId
    ) {
      id
    }
  }
`);

export type Kitchen = ResultOf<typeof KitchenFeed>["kitchen"];
export type Merchant = Kitchen["merchant"];
export type Order = Kitchen["orders"][number];
