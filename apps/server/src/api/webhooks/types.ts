import { ID, InputType, Int, ObjectType } from "type-graphql";
import { EventType, WebhookDeliveryState } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { pageOf } from "../graphql/page.js";

export { WebhookDeliveryState };

describeEnum(WebhookDeliveryState, "WebhookDeliveryState", "How far a webhook's message has got.", {
  PENDING: "Waiting for its first attempt, or for another.",
  SENT: "The receiver answered with a 2xx status.",
  FAILED: "Every attempt failed, over about a day.",
});

const URL_TEXT = "The http:// or https:// address that messages are posted to.";
const MERCHANT_TEXT = "Only this merchant's orders. Null for the whole zone's.";
const EVENTS_TEXT = "The order events to send. Empty for all of them.";
const PAUSED_TEXT = "While true, messages are queued and not sent. An answer of 410 Gone sets it.";

@ObjectType({ description: "An address that is sent a signed message for each of a zone's order events." })
export class Webhook {
  @Field(() => ID, "Its id.") id!: string;
  @Field(() => ID, "The zone whose orders it hears of.") zoneId!: string;
  @NullableField(() => ID, MERCHANT_TEXT) merchantId!: string | null;
  @Field(() => String, URL_TEXT) url!: string;
  @Field(() => [EventType], EVENTS_TEXT) eventTypes!: EventType[];
  @Field(() => Boolean, PAUSED_TEXT) paused!: boolean;
  @Field(() => Date, "When it was added.") createdAt!: Date;
}

@ObjectType({ description: "A webhook and its new secret, which is shown only this once." })
export class WebhookWithSecret {
  @Field(() => Webhook, "The webhook.") webhook!: Webhook;
  @Field(() => String, "The key that signs its messages, in the form of Standard Webhooks.") secret!: string;
}

@ObjectType({ description: "One message for one webhook. It is kept for 30 days." })
export class WebhookDelivery {
  @Field(() => ID, "Sent as the `webhook-id` header, the same on every attempt.") id!: string;

  orderId!: string;

  @Field(() => EventType, "What happened to the order.") eventType!: EventType;
  @Field(() => String, "The JSON text that is sent.") body!: string;
  @Field(() => WebhookDeliveryState, "How far it has got.") state!: WebhookDeliveryState;
  @Field(() => Int, "The number of attempts so far.") attempts!: number;
  @Field(() => Date, "When it was queued.") createdAt!: Date;
  @NullableField(() => Date, "When it will next be tried, if it is pending.") nextAttemptAt!: Date | null;
  @NullableField(() => Date, "When the last attempt ended.") lastAttemptAt!: Date | null;
  @NullableField(() => Int, "The last attempt's HTTP status, if it was answered.") lastStatus!: number | null;
  @NullableField(() => String, "Why the last attempt failed, if it did.") lastError!: string | null;
}

export const WebhookDeliveryPage = pageOf(WebhookDelivery, "WebhookDelivery");

@InputType({ description: "A new webhook." })
export class CreateWebhookInput {
  @Field(() => ID, "The zone whose orders it hears of.") zoneId!: string;
  @Field(() => String, URL_TEXT) url!: string;
  @NullableField(() => ID, MERCHANT_TEXT) merchantId?: string | null;
  @NullableField(() => [EventType], EVENTS_TEXT) eventTypes?: EventType[] | null;
}

@InputType({ description: "Changes to a webhook. What is left out stays as it is." })
export class UpdateWebhookInput {
  @NullableField(() => String, `${URL_TEXT} Pending messages go there too.`) url?: string | null;
  @NullableField(() => [EventType], EVENTS_TEXT) eventTypes?: EventType[] | null;
  @NullableField(() => Boolean, PAUSED_TEXT) paused?: boolean | null;
}
