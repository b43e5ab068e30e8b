import { Ctx, ID, InputType, Int, ObjectType, Root } from "type-graphql";
import { SHOP_OUTCOMES, type ShopOutcome } from "../../domain/shops/outcomes.js";
import { SHOP_PLATFORMS, type ShopKind } from "../../domain/shops/platforms.js";
import { translatorOf, type Context } from "../../services/context.js";
import { SHOP_PATH } from "../../services/shops/receive.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { defineEnum } from "../graphql/enum.js";
import { pageOf } from "../graphql/page.js";

const ShopKindEnum = defineEnum(
  "ShopKind",
  "The software of a merchant's own shop.",
  Object.fromEntries(Object.entries(SHOP_PLATFORMS).map(([kind, { name }]) => [kind, `${name}.`])),
);
const ShopOutcomeEnum = defineEnum("ShopOutcome", "What became of a shop's message.", SHOP_OUTCOMES);

@ObjectType({ description: "Software whose shops can be connected." })
export class ShopPlatform {
  @Field(() => ShopKindEnum, "Its kind.") kind!: ShopKind;
  @Field(() => String, "Its name.") name!: string;

  @Field(() => [String], "The events for which to add a webhook, as its settings name them.")
  topics!: string[];
}

@InputType({ description: "A shop to connect." })
export class CreateShopConnectionInput {
  @Field(() => ID, "The merchant's id.") merchantId!: string;
  @Field(() => ShopKindEnum, "The shop's software.") kind!: ShopKind;

  @Field(() => String, "The secret with which the shop signs its webhooks. It is never shown again.")
  secret!: string;
}

@ObjectType({ description: "A shop whose orders come to a merchant." })
export class ShopConnection {
  @Field(() => ID, "The connection's id.") id!: string;
  @Field(() => ShopKindEnum, "The shop's software.") kind!: ShopKind;

  @Field(() => String, "What to paste into the shop's webhook settings.")
  url(@Root() { token }: { token: string }, @Ctx() { caller }: Context): string {
    return `${caller.origin}${SHOP_PATH}/${token}`;
  }

  @NullableField(() => Date, "When a message was refused for its signature, if none has been accepted since.")
  badSignatureAt!: Date | null;
}

@ObjectType({ description: "A message from a shop. A repeat of one is not listed again." })
export class ShopMessage {
  @Field(() => Int, "Later messages have higher numbers.") number!: number;
  @Field(() => Date, "When it came.") receivedAt!: Date;
  @Field(() => String, "The shop's name for the event.") topic!: string;
  @NullableField(() => String, "The order's number in the shop.") shopOrderName!: string | null;
  @Field(() => ShopOutcomeEnum, "What became of it.") outcome!: ShopOutcome;

  @Field(() => String, "`outcome` as a sentence, with the cause of a failure.")
  explanation(
    @Root() message: { outcome: ShopOutcome; problem: string | null },
    @Ctx() context: Context,
  ): string {
    const t = translatorOf(context);
    return [t(SHOP_OUTCOMES[message.outcome]), message.problem && t(message.problem)]
      .filter(Boolean)
      .join(" ");
  }

  @NullableField(() => ID, "The id of the order that it made or concerns.") orderId!: string | null;

  @NullableField(
    () => String,
    "The message as it came. Null once its customer is erased, for a message that is not about an order, and for an order that was over two days old and is not delivered here.",
  )
  body!: string | null;
}

export const ShopMessagePage = pageOf(ShopMessage, "ShopMessage");
