import { webhookRules } from "../../api/access/rules/webhooks.js";
import { WebhookDeliveryResolver, WebhookResolver } from "../../api/webhooks/resolver.js";
import { pruneLog } from "../../services/webhooks/webhooks.js";
import { queueWebhooks } from "../../store/webhooks/queue.js";
import type { Feature } from "../feature.js";

export const webhooks: Feature = {
  resolvers: [WebhookResolver, WebhookDeliveryResolver],
  rules: webhookRules,
  periodicTasks: [
    { name: "send-webhooks", everyMs: 500, run: (services) => services.webhookSender.wake() },
    { name: "prune-webhook-log", everyMs: 3_600_000, run: pruneLog },
  ],
  eventHandlers: [queueWebhooks],
};
