import { webhookRules } from "../../api/access/rules/webhooks.js";
import { WebhookDeliveryResolver, WebhookResolver } from "../../api/webhooks/resolver.js";
import { scheduled } from "../../platform/jobs/job.js";
import { pruneLog } from "../../services/webhooks/webhooks.js";
import { queueWebhooks } from "../../store/webhooks.js";
import type { Feature } from "../feature.js";

export const webhooks: Feature = {
  resolvers: [WebhookResolver, WebhookDeliveryResolver],
  rules: webhookRules,
  jobs: [scheduled("prune-webhook-log", "47 * * * *", pruneLog)],
  periodicTasks: [{ name: "send-webhooks", everyMs: 500, run: (services) => services.webhookSender.wake() }],
  eventHandlers: [queueWebhooks],
};
