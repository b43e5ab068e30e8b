import { Field, ID, InputType, Int, ObjectType } from "type-graphql";
import { EventType, WebhookDeliveryState } from "../../generated/client.js";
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
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => ID, { description: "The zone whose orders it hears of." })
  zoneId!: string;

  @Field(() => ID, { nullable: true, description: MERCHANT_TEXT })
  merchantId!: string | null;

  @Field(() => String, { description: URL_TEXT })
  url!: string;

  @Field(() => [EventType], { description: EVENTS_TEXT })
  eventTypes!: EventType[];

  @Field(() => Boolean, { description: PAUSED_TEXT })
  paused!: boolean;

  @Field(() => Date, { description: "When it was added." })
  createdAt!: Date;
}

@ObjectType({ description: "A webhook and its new secret, which is shown only this once." })
export class WebhookWithSecret {
  @Field(() => Webhook, { description: "The webhook." })
  webhook!: Webhook;

  @Field(() => String, { description: "The key that signs its messages, in the form of Standard Webhooks." })
  secret!: string;
}

@ObjectType({ description: "One message for one webhook. It is kept for 30 days." })
export class WebhookDelivery {
  @Field(() => ID, { description: "Sent as the `webhook-id` header, the same on every attempt." })
  id!: string;

  orderId!: string;

  @Field(() => EventType, { description: "What happened to the order." })
  eventType!: EventType;

  @Field(() => String, { description: "The JSON text that is sent." })
  body!: string;

  @Field(() => WebhookDeliveryState, { description: "How far it has got." })
  state!: WebhookDeliveryState;

  @Field(() => Int, { description: "The number of attempts so far." })
  attempts!: number;

  @Field(() => Date, { description: "When it was queued." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When it will next be tried, if it is pending." })
  nextAttemptAt!: Date | null;

  @Field(() => Date, { nullable: true, description: "When the last attempt ended." })
  lastAttemptAt!: Date | null;

  @Field(() => Int, { nullable: true, description: "The last attempt's HTTP status, if it was answered." })
  lastStatus!: number | null;

  @Field(() => String, { nullable: true, description: "Why the last attempt failed, if it did." })
  lastError!: string | null;
}

export const WebhookDeliveryPage = pageOf(WebhookDelivery, "WebhookDelivery");

@InputType({ description: "A new webhook." })
export class CreateWebhookInput {
  @Field(() => ID, { description: "The zone whose orders it hears of." })
  zoneId!: string;

  @Field(() => String, { description: URL_TEXT })
  url!: string;

  @Field(() => ID, { nullable: true, description: MERCHANT_TEXT })
  merchantId?: string | null;

  @Field(() => [EventType], { nullable: true, description: EVENTS_TEXT })
  eventTypes?: EventType[] | null;
}

@InputType({ description: "Changes to a webhook. What is left out stays as it is." })
export class UpdateWebhookInput {
  @Field(() => String, { nullable: true, description: `${URL_TEXT} Pending messages go there too.` })
  url?: string | null;

  @Field(() => [EventType], { nullable: true, description: EVENTS_TEXT })
  eventTypes?: EventType[] | null;

  @Field(() => Boolean, { nullable: true, description: PAUSED_TEXT })
  paused?: boolean | null;
}
