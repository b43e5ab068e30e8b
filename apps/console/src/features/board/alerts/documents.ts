import { graphql } from "@/api";

export const Retry = graphql(`
  mutation RetryOrder($orderId: ID!, $cookAgain: Boolean!, $requestId: String) {
    retryOrder(orderId: $orderId, cookAgain: $cookAgain, requestId: $requestId) {
      id
    }
  }
`);

export const DismissOrder = graphql(`
  mutation DismissOrder($orderId: ID!, $requestId: String) {
    dismissOrder(orderId: $orderId, requestId: $requestId) {
      id
    }
  }
`);
