import { graphql } from "@/api";

export const MarkReady = graphql(`
  mutation MarkReady($orderId: ID!) {
    reportReady(orderId: $orderId) {
      id
    }
  }
`);

export const DelayFiveMinutes = graphql(`
  mutation DelayFiveMinutes($orderId: ID!) {
    delayOrder(orderId: $orderId, minutes: 5) {
      id
    }
  }
`);

export const Retry = graphql(`
  mutation RetryOrder($orderId: ID!, $cookAgain: Boolean!) {
    retryOrder(orderId: $orderId, cookAgain: $cookAgain) {
      id
    }
  }
`);

export const DismissOrder = graphql(`
  mutation DismissOrder($orderId: ID!) {
    dismissOrder(orderId: $orderId) {
      id
    }
  }
`);

export const SetKitchenMode = graphql(`
  mutation SetKitchenMode($merchantId: ID!, $mode: MerchantMode!) {
    setMerchantMode(merchantId: $merchantId, mode: $mode, forMinutes: 30) {
      id
    }
  }
`);
