import { Arg, Args, Ctx, Int, Mutation, Query, Resolver } from "type-graphql";
import { SHOP_PLATFORMS } from "../../domain/shops/platforms.js";
import type { Context } from "../../services/context.js";
import {
  createShopConnection,
  deleteShopConnection,
  listShopMessages,
  retryShopMessages,
  setShopSecret,
} from "../../services/shops/connections.js";
import { IdArg, MerchantId } from "../graphql/arguments.js";
import { PageArgs } from "../graphql/page.js";
import { CreateShopConnectionInput, ShopConnection, ShopMessagePage, ShopPlatform } from "./types.js";

const ConnectionId = () => IdArg("connectionId", "The connection's id.");

@Resolver()
export class ShopResolver {
  @Query(() => [ShopPlatform], { description: "The software whose shops can be connected." })
  shopPlatforms() {
    return Object.entries(SHOP_PLATFORMS).map(([kind, { name, topics }]) => ({ kind, name, topics }));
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
    description: "Disconnects a shop, and deletes its messages. False if it was already gone.",
  })
  deleteShopConnection(@Ctx() context: Context, @ConnectionId() connectionId: string) {
    return deleteShopConnection(context, connectionId);
  }
}
