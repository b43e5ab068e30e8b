import { graphql, type ResultOf } from "@/api";

export const ShopQuery = graphql(`
  query Shop($merchantId: ID!) {
    shopPlatforms {
      kind
      name
      topics
    }
    shopConnections(merchantId: $merchantId) {
      id
      kind
      url
      badSignatureAt
    }
  }
`);

export const ShopMessages = graphql(`
  query ShopMessages($merchantId: ID!, $after: String) {
    shopMessages(merchantId: $merchantId, first: 20, after: $after) {
      nodes {
        number
        receivedAt
        shopOrderName
        outcome
        explanation
        body
      }
      pageInfo {
        endCursor
        hasNextPage
      }
    }
  }
`);

export const CreateConnection = graphql(`
  mutation CreateShopConnection($input: CreateShopConnectionInput!) {
    createShopConnection(input: $input) {
      id
    }
  }
`);

export const SetSecret = graphql(`
  mutation SetShopSecret($connectionId: ID!, $secret: String!) {
    setShopSecret(connectionId: $connectionId, secret: $secret) {
      id
    }
  }
`);

export const RetryMessages = graphql(`
  mutation RetryShopMessages($connectionId: ID!) {
    retryShopMessages(connectionId: $connectionId)
  }
`);

export const DeleteConnection = graphql(`
  mutation DeleteShopConnection($connectionId: ID!) {
    deleteShopConnection(connectionId: $connectionId)
  }
`);

export type Platform = ResultOf<typeof ShopQuery>["shopPlatforms"][number];
export type Connection = ResultOf<typeof ShopQuery>["shopConnections"][number];
