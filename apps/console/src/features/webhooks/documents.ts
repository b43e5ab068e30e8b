import { graphql, type ResultOf } from "@/api";

export const Webhooks = graphql(`
  query Webhooks($zoneId: ID!) {
    webhooks(zoneId: $zoneId) {
      id
      url
      merchantId
      eventTypes
      paused
      pendingCount
      failedCount
    }
    merchants(zoneId: $zoneId, first: 500) {
      nodes {
        id
        name
      }
    }
  }
`);

export const WebhookDeliveries = graphql(`
  query WebhookDeliveries($webhookId: ID!, $state: WebhookDeliveryState, $after: String) {
    webhookDeliveries(webhookId: $webhookId, state: $state, first: 25, after: $after) {
      nodes {
        id
        order {
          id
          number
        }
        eventType
        body
        state
        attempts
        createdAt
        nextAttemptAt
        lastAttemptAt
        lastStatus
        lastError
      }
      pageInfo {
        endCursor
        hasNextPage
      }
    }
  }
`);

export const CreateWebhook = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);

export const UpdateWebhook = graphql(`
  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);

export const ReplaceWebhookSecret = graphql(`
  mutation ReplaceWebhookSecret($id: ID!) {
    replaceWebhookSecret(id: $id) {
      secret
    }
  }
`);

export const DeleteWebhook = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

export const ResendWebhookDelivery = graphql(`
  mutation ResendWebhookDelivery($id: ID!) {
    resendWebhookDelivery(id: $id) {
      id
    }
  }
`);

export type Webhook = ResultOf<typeof Webhooks>["webhooks"][number];
export type Delivery = ResultOf<typeof WebhookDeliveries>["webhookDeliveries"]["nodes"][number];
export type Merchant = { id: string; name: string };
