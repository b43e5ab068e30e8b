import { webhookRules } from "../access/rules/webhooks.js";
import type { Services } from "../core/context.js";
import type { Feature } from "../core/feature.js";
import { WebhookDeliveryResolver, WebhookResolver } from "./resolver.js";
import { Sender } from "./sender.js";
import { pruneLog } from "./service.js";

const senders = new WeakMap<Services, Sender>();

function senderOf(services: Services): Sender {
  const sender = senders.get(services) ?? new Sender(services);
  senders.set(services, sender);
  return sender;
}

export const webhooks: Feature = {
  resolvers: [WebhookResolver, WebhookDeliveryResolver],
  rules: webhookRules,
  sweeps: [
    { name: "send-webhooks", everyMs: 500, run: (services) => senderOf(services).wake() },
    { name: "prune-webhook-log", everyMs: 3_600_000, run: pruneLog },
  ],
  stop: (services) => senderOf(services).stop(),
};
