import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { paginate } from "../../platform/database/page.js";
import type { Context } from "../../services/context.js";
import {
  countFailed,
  countPending,
  createWebhook,
  replaceSecret,
  resend,
  updateWebhook,
} from "../../services/webhooks/webhooks.js";
import { loadOrder } from "../../store/loaders.js";
import { PageArgs } from "../graphql/page.js";
import { Order } from "../orders/types.js";
import {
  CreateWebhookInput,
  UpdateWebhookInput,
  Webhook,
  WebhookDelivery,
  WebhookDeliveryPage,
  WebhookDeliveryState,
  WebhookWithSecret,
} from "./types.js";

const WEBHOOK_ID = { description: "The webhook's id." };

@Resolver(() => Webhook)
export class WebhookResolver {
  @Query(() => [Webhook], { description: "A zone's webhooks, oldest first." })
  webhooks(
    @Ctx() { db }: Context,
    @Arg("zoneId", () => ID, { description: "The zone's id." }) zoneId: string,
  ) {
    return db.webhook.findMany({ where: { zoneId }, orderBy: [{ createdAt: "asc" }, { id: "asc" }] });
  }

  @FieldResolver(() => Int, { description: "How many of its messages are waiting to be sent." })
  pendingCount(@Ctx() context: Context, @Root() { id }: Webhook) {
    return countPending(context, id);
  }

  @FieldResolver(() => Int, { description: "How many messages in its log were given up on." })
  failedCount(@Ctx() context: Context, @Root() { id }: Webhook) {
    return countFailed(context, id);
  }

  @Mutation(() => WebhookWithSecret, {
    description: "Adds a webhook, which hears of order events from now on.",
  })
  createWebhook(
    @Ctx() context: Context,
    @Arg("input", () => CreateWebhookInput, { description: "The new webhook." }) input: CreateWebhookInput,
  ) {
    return createWebhook(context, input);
  }

  @Mutation(() => Webhook, { description: "Changes, pauses or resumes a webhook." })
  updateWebhook(
    @Ctx() context: Context,
    @Arg("id", () => ID, WEBHOOK_ID) id: string,
    @Arg("input", () => UpdateWebhookInput, { description: "What to change." }) input: UpdateWebhookInput,
  ) {
    return updateWebhook(context, id, input);
  }

  @Mutation(() => WebhookWithSecret, {
    description:
      "Gives a webhook a new secret, which signs from now on. For a time, messages also carry the old signature.",
  })
  replaceWebhookSecret(
    @Ctx() context: Context,
    @Arg("id", () => ID, WEBHOOK_ID) id: string,
    @Arg("overlapHours", () => Int, {
      defaultValue: 24,
      description: "How long the old secret also signs: 0 to 168 hours.",
    })
    overlapHours: number,
  ) {
    return replaceSecret(context, id, overlapHours);
  }

  @Mutation(() => Boolean, {
    description: "Deletes a webhook, its queue and its log. False if it was already gone.",
  })
  async deleteWebhook(@Ctx() { db }: Context, @Arg("id", () => ID, WEBHOOK_ID) id: string) {
    return (await db.webhook.deleteMany({ where: { id } })).count > 0;
  }
}

@Resolver(() => WebhookDelivery)
export class WebhookDeliveryResolver {
  @Query(() => WebhookDeliveryPage, { description: "A webhook's log, newest first." })
  webhookDeliveries(
    @Ctx() context: Context,
    @Arg("webhookId", () => ID, WEBHOOK_ID) webhookId: string,
    @Arg("state", () => WebhookDeliveryState, { nullable: true, description: "Only those in this state." })
    state: WebhookDeliveryState | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ) {
    const fetch = (take: number, after: number | undefined) =>
      context.db.webhookDelivery.findMany({
        where: { webhookId, state: state ?? undefined, sequence: { lt: after } },
        orderBy: { sequence: "desc" },
        take,
      });
    return paginate(context, page, (delivery) => delivery.sequence, fetch, Number.MAX_SAFE_INTEGER);
  }

  @FieldResolver(() => Order, { description: "The order that it is about." })
  order(@Ctx() context: Context, @Root() { orderId }: WebhookDelivery) {
    return loadOrder(context, orderId);
  }

  @Mutation(() => WebhookDelivery, {
    description: "Queues a message to be sent now, with the same id and body.",
  })
  resendWebhookDelivery(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The delivery's id." }) id: string,
  ) {
    return resend(context, id);
  }
}
