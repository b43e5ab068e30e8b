import { graphql, type ResultOf } from "@/api";

export const KitchenFeed = graphql(`
  subscription Kitchen($merchantId: ID!) {
    kitchen(merchantId: $merchantId) {
      merchant {
        id
        name
        mode
        modeEndsAt
        busyMinutes
        zone {
          timeZone
        }
      }
      load
      usualPeakLoad
      suggestedMode
      orders {
        id
        number
        items
        size
        customerName
        kitchenState
        placedAt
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
        riderEta
        riderArrivedAt
      }
    }
  }
`);

export const ReportPreparing = graphql(`
  mutation ReportPreparing($orderId: ID!, $at: DateTime) {
    reportPreparing(orderId: $orderId, at: $at) {
      id
    }
  }
`);

export const ReportReady = graphql(`
  mutation ReportReady($orderId: ID!, $at: DateTime) {
    reportReady(orderId: $orderId, at: $at) {
      id
    }
  }
`);

export const DelayOrder = graphql(`
  mutation DelayOrder($orderId: ID!, $minutes: Int!, $requestId: String, $at: DateTime) {
    delayOrder(orderId: $orderId, minutes: $minutes, requestId: $requestId, at: $at) {
      id
    }
  }
`);

export const UndoReport = graphql(`
  mutation UndoKitchenReport($orderId: ID!, $at: DateTime) {
    undoKitchenReport(orderId: $orderId, at: $at) {
      id
    }
  }
`);

export const SetMode = graphql(`
  mutation SetMerchantMode($merchantId: ID!, $mode: MerchantMode!, $busyMinutes: Int, $forMinutes: Int) {
    setMerchantMode(
      merchantId: $merchantId
      mode: $mode
      busyMinutes: $busyMinutes
      forMinutes: $forMinutes
    ) {
      id
    }
  }
`);

export type Kitchen = ResultOf<typeof KitchenFeed>["kitchen"];
export type Merchant = Kitchen["merchant"];
export type Order = Kitchen["orders"][number];
