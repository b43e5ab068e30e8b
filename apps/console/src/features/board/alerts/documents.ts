import { graphql } from "@/api";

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
