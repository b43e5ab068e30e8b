import { ADMINS } from "../../../domain/accounts.js";
import { allow, type Rules } from "../rule.js";

const admins = allow(ADMINS);

export const webhookRules: Rules = {
  Query: { webhooks: admins, webhookDeliveries: admins },
  Mutation: {
    createWebhook: admins,
    updateWebhook: admins,
    replaceWebhookSecret: admins,
    deleteWebhook: admins,
    resendWebhookDelivery: admins,
  },
  Webhook: { "*": admins },
  WebhookWithSecret: { "*": admins },
  WebhookDelivery: { "*": admins },
  WebhookDeliveryPage: { "*": admins },
};
