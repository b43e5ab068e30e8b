import { Arg, Args, Ctx, Int, Mutation, Query, Resolver } from "type-graphql";
import { SHOP_PLATFORMS } from "../../domain/shops/platforms.js";
import type { Context } from "../../services/context.js";
import {
  createShopConnection,
  deleteShopConnection,
  listShopMessages,
  retryShopMessages,
  setShopEmailsLink,
  setShopSecret,
} from "../../services/shops/connections.js";
import { linkShop } from "../../services/shops/link.js";
import { knownNames, setShopName } from "../../services/shops/names.js";
import { IdArg, MerchantId } from "../graphql/arguments.js";
import { PageArgs } from "../graphql/page.js";
import { SetShopNameArgs, ShopName } from "./name-types.js";
import {
  CreateShopConnectionInput,
  LinkShopInput,
  ShopConnection,
  ShopMessagePage,
  ShopPlatform,
} from "./types.js";

const ConnectionId = () => IdArg("connectionId", "The connection's id.");

@Resolver()
export class ShopResolver {
  @Query(() => [ShopPlatform], { description: "The software whose shops can be connected." })
  shopPlatforms() {
    return Object.entries(SHOP_PLATFORMS).map(([kind, platform]) => ({ ...platform, kind }));
  }

  @Query(() => [ShopConnection], { description: "A merchant's shops, oldest first." })
  shopConnections(@Ctx() { db }: Context, @MerchantId() merchantId: string) {
    return db.shopConnection.findMany({ where: { merchantId }, orderBy: { createdAt: "asc" } });
  }

  @Query(() => ShopMessagePage, { description: "What a merchant's shops have sent, newest first." })
  shopMessages(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Args(() => PageArgs) page: PageArgs,
  ) {
    return listShopMessages(context, merchantId, page);
  }

  @Query(() => [ShopName], { description: "The names that a merchant's shops have used, by kind and name." })
  shopNames(@Ctx() context: Context, @MerchantId() merchantId: string) {
    return knownNames(context, merchantId);
  }

  @Mutation(() => ShopName, {
    description:
      "Says what a name in a merchant's shops stands for. Its open and recent orders are read again.",
  })
  setShopName(@Ctx() context: Context, @Args(() => SetShopNameArgs) args: SetShopNameArgs) {
    return setShopName(context, args);
  }

  @Mutation(() => ShopConnection, {
    description:
      "Connects a WooCommerce shop by its address, and sets up its webhooks. If the merchant has a connection to that shop, it gets the new key.",
  })
  linkShop(
    @Ctx() context: Context,
    @Arg("input", () => LinkShopInput, { description: "The shop." }) input: LinkShopInput,
  ) {
    return linkShop(context, input);
  }

  @Mutation(() => ShopConnection, { description: "Sets a connection's `emailsLink`." })
  setShopEmailsLink(
    @Ctx() context: Context,
    @ConnectionId() connectionId: string,
    @Arg("emailsLink", () => Boolean, { description: "False keeps the note for the shop's staff." })
    emailsLink: boolean,
  ) {
    return setShopEmailsLink(context, connectionId, emailsLink);
  }

  @Mutation(() => ShopConnection, {
    description: "Connects a shop. Its `url` goes into the shop's webhook settings.",
  })
  createShopConnection(
    @Ctx() context: Context,
    @Arg("input", () => CreateShopConnectionInput, { description: "The shop." })
    input: CreateShopConnectionInput,
  ) {
    return createShopConnection(context, input);
  }

  @Mutation(() => ShopConnection, {
    description: "Replaces a shop's signing secret. Its URL stays the same.",
  })
  setShopSecret(
    @Ctx() context: Context,
    @ConnectionId() connectionId: string,
    @Arg("secret", () => String, { description: "The new secret." }) secret: string,
  ) {
    return setShopSecret(context, connectionId, secret);
  }

  @Mutation(() => Int, {
    description: "Applies a shop's failed messages again, and returns how many there were.",
  })
  retryShopMessages(@Ctx() context: Context, @ConnectionId() connectionId: string) {
    return retryShopMessages(context, connectionId);
  }

  @Mutation(() => Boolean, {
    description:
      "Disconnects a shop, and deletes its messages and, if it is `linked`, its webhooks. False if it was already gone.",
  })
  deleteShopConnection(@Ctx() context: Context, @ConnectionId() connectionId: string) {
    return deleteShopConnection(context, connectionId);
  }
}
