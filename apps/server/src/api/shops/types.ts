import { Arg, Ctx, ID, InputType, Int, ObjectType, Root } from "type-graphql";
import { SHOP_OUTCOMES, type ShopOutcome } from "../../domain/shops/outcomes.js";
import { SHOP_PLATFORMS, type ShopKind } from "../../domain/shops/platforms.js";
import type { ShopTrouble } from "../../domain/shops/trouble.js";
import type { ShopConnection as Row } from "../../generated/client.js";
import { translatorOf, type Context } from "../../services/context.js";
import { lastHeardAt, shopTroubleOf } from "../../services/shops/connections.js";
import { approvalUrlOf } from "../../services/shops/link.js";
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
const ShopTroubleEnum = defineEnum<ShopTrouble>("ShopTrouble", "Why a shop's orders may be going missing.", {
  BAD_SIGNATURE: "Its messages are refused, since it signs with another secret.",
  UNREACHABLE: "Tiffin's calls to it have failed for five minutes or more. `syncProblem` says why.",
  QUIET: "It has sent nothing for a day, or for an hour or more in which it usually has five orders.",
});

@ObjectType({ description: "Software whose shops can be connected." })
export class ShopPlatform {
  @Field(() => ShopKindEnum, "Its kind.") kind!: ShopKind;
  @Field(() => String, "Its name.") name!: string;

  @Field(() => [String], "The events for which to add a webhook, as its settings name them.")
  topics!: string[];

  @Field(() => Boolean, "Whether `linkShop` can connect its shops.") canLink!: boolean;
}

@InputType({
  description: "A key to a WooCommerce shop's REST API, with Read/Write permission. It is never shown again.",
})
class ShopKeyInput {
  @Field(() => String, "It begins with `ck_`.") consumerKey!: string;
  @Field(() => String, "It begins with `cs_`.") consumerSecret!: string;
}

@InputType({ description: "A WooCommerce shop to connect by its address." })
export class LinkShopInput {
  @Field(() => ID, "The merchant's id.") merchantId!: string;
  @Field(() => String, "The shop's address, such as `shop.example`.") shopUrl!: string;

  @NullableField(
    () => ID,
    "The merchant's connection that is to get the key. Default: its connection to that address, or a new one.",
  )
  connectionId?: string | null;

  @NullableField(
    () => ShopKeyInput,
    "Without one, the shop's owner must open the connection's `approvalUrl`.",
  )
  key?: ShopKeyInput | null;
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

  @NullableField(() => String, "The shop's own address, once it is known.") shopUrl!: string | null;

  @Field(
    () => Boolean,
    "Whether Tiffin has a key to it, and so keeps its webhooks, fetches missed orders and writes notes.",
  )
  linked(@Root() { consumerKey }: Row): boolean {
    return consumerKey !== null;
  }

  @NullableField(
    () => String,
    "The page on which the shop's owner approves a key for Tiffin, while one is awaited.",
  )
  approvalUrl(
    @Root() connection: Row,
    @Ctx() { caller }: Context,
    @Arg("returnPath", () => String, { nullable: true, description: "The console's page to come back to." })
    returnPath?: string | null,
  ): string | null {
    return approvalUrlOf(connection, `${caller.origin}/${returnPath?.replace(/^\//, "") ?? ""}`);
  }

  @Field(
    () => Boolean,
    "Whether the note with the tracking link is one that the shop emails to its customer.",
  )
  emailsLink!: boolean;

  @NullableField(() => Date, "When its webhooks were last found in order, and its orders fetched.")
  syncedAt!: Date | null;

  @NullableField(() => String, "Why the last attempt at that failed, if it did.")
  syncProblem(@Root() { syncProblem }: Row, @Ctx() context: Context): string | null {
    return syncProblem && translatorOf(context)(syncProblem);
  }

  @Field(() => Date, "When its last message about an order came, or else when it was connected.")
  lastHeardAt(@Root() connection: Row, @Ctx() context: Context): Promise<Date> {
    return lastHeardAt(context, connection);
  }

  @NullableField(() => ShopTroubleEnum, "Why its orders may be going missing.")
  trouble(@Root() connection: Row, @Ctx() context: Context): Promise<ShopTrouble | null> {
    return shopTroubleOf(context, connection);
  }
}

@ObjectType({ description: "A message from a shop. A repeat of one is not listed again." })
export class ShopMessage {
  @Field(() => Int, "Later messages have higher numbers.") number!: number;
  @Field(() => Date, "When it came.") receivedAt!: Date;
  @Field(
    () => String,
    "The shop's name for the event, or `order.fetched` or `order.fetched_again` for an order that Tiffin asked it for.",
  )
  topic!: string;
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
