import { graphql, type ResultOf } from "@/api";

export const ShopQuery = graphql(`
  query Shop($merchantId: ID!, $returnPath: String) {
    shopPlatforms {
      kind
      name
      topics
      canLink
    }
    shopConnections(merchantId: $merchantId) {
      id
      kind
      url
      shopUrl
      linked
      approvalUrl(returnPath: $returnPath)
      emailsLink
      syncedAt
      syncProblem
      trouble
      badSignatureAt
      lastHeardAt
    }
  }
`);

export const ShopTroubles = graphql(`
  query ShopTroubles($merchantId: ID!) {
    shopConnections(merchantId: $merchantId) {
      id
      trouble
      badSignatureAt
      lastHeardAt
      syncProblem
    }
  }
`);

export const ShopNames = graphql(`
  query ShopNames($merchantId: ID!) {
    shopNames(merchantId: $merchantId) {
      kind
      name
      guess
      meaning
      choices
    }
  }
`);

export const SetName = graphql(`
  mutation SetShopName($merchantId: ID!, $kind: ShopNameKind!, $name: String!, $meaning: ShopMeaning) {
    setShopName(merchantId: $merchantId, kind: $kind, name: $name, meaning: $meaning) {
      name
    }
  }
`);

export const LinkShop = graphql(`
  mutation LinkShop($input: LinkShopInput!, $returnPath: String) {
    linkShop(input: $input) {
      id
      approvalUrl(returnPath: $returnPath)
    }
  }
`);

export const SetEmailsLink = graphql(`
  mutation SetShopEmailsLink($connectionId: ID!, $emailsLink: Boolean!) {
    setShopEmailsLink(connectionId: $connectionId, emailsLink: $emailsLink) {
      id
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
export type Trouble = ResultOf<typeof ShopTroubles>["shopConnections"][number];
export type ShopName = ResultOf<typeof ShopNames>["shopNames"][number];

/** Where the shop's approval page sends its owner back to. */
export const returnPath = () => location.pathname + location.search;

/** Someone who has the dialog open is waiting for the shop. */
export const REFRESH_MS = 3000;
