import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
} from "type-graphql";
import { isModeLeftOn, modeAt, nextClosing } from "../../domain/merchants/mode.js";
import { closedUntil } from "../../domain/opening-hours.js";
import type { InZone, MerchantRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import type { Context } from "../../services/context.js";
import { subscribeToKitchen } from "../../services/live/subscriptions.js";
import { readKitchen } from "../../services/merchants/kitchen.js";
import {
  createMerchant,
  listMerchants,
  setMerchantMode,
  updateMerchant,
} from "../../services/merchants/merchants.js";
import { loadMerchant } from "../../store/loaders.js";
import { IdArg, MerchantId, type SubscribeParams } from "../graphql/arguments.js";
import { Point } from "../graphql/point.js";
import { Zone } from "../zones/types.js";
import { Kitchen } from "./kitchen-types.js";
import {
  CreateMerchantInput,
  Merchant,
  MerchantMode,
  MerchantHoursInput,
  MerchantModeArgs,
  MerchantPage,
  MerchantsArgs,
  UpdateMerchantInput,
} from "./types.js";

@Resolver(() => Merchant)
export class MerchantResolver {
  @Query(() => MerchantPage, { description: "A zone's merchants, oldest first." })
  merchants(@Ctx() context: Context, @Args(() => MerchantsArgs) args: MerchantsArgs) {
    return listMerchants(context, args);
  }

  @Query(() => Merchant, { description: "One merchant." })
  async merchant(@Ctx() context: Context, @IdArg("id", "The merchant's id.") id: string) {
    return requireFound(await loadMerchant(context, id), "merchant", id, "id");
  }

  @Query(() => Kitchen, { description: "A merchant's orders in hand." })
  kitchen(@Ctx() context: Context, @MerchantId() merchantId: string) {
    return readKitchen(context, merchantId);
  }

  @Subscription(() => Kitchen, {
    name: "kitchen",
    description: "A merchant's orders in hand now, and again whenever they or their expected times change.",
    subscribe: ({ context, args }: SubscribeParams<{ merchantId: string }>) =>
      subscribeToKitchen(context, args.merchantId),
  })
  kitchenChanges(@Root() kitchen: Kitchen, @MerchantId() _merchantId: string) {
    return kitchen;
  }

  @Mutation(() => Merchant, { description: "Adds a merchant to a zone." })
  createMerchant(
    @Ctx() context: Context,
    @Arg("input", () => CreateMerchantInput, { description: "The merchant." }) input: CreateMerchantInput,
  ) {
    return createMerchant(context, input);
  }

  @Mutation(() => Merchant, { description: "Changes or archives a merchant." })
  updateMerchant(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Arg("input", () => UpdateMerchantInput, { description: "The changes." }) input: UpdateMerchantInput,
  ) {
    return updateMerchant(context, merchantId, input);
  }

  @Mutation(() => Merchant, {
    description: "Makes a merchant busy, paused or open. Orders in hand are not affected.",
  })
  setMerchantMode(@Ctx() context: Context, @Args(() => MerchantModeArgs) args: MerchantModeArgs) {
    return setMerchantMode(context, args);
  }

  @Mutation(() => Merchant, { description: "The part of `updateMerchant` that a kitchen may do itself." })
  setMerchantHours(
    @Ctx() context: Context,
    @MerchantId() merchantId: string,
    @Arg("input", () => MerchantHoursInput, { description: "The changes." }) input: MerchantHoursInput,
  ) {
    return updateMerchant(context, merchantId, input);
  }

  @FieldResolver(() => Zone, { description: "Its zone." })
  zone(@Root() merchant: InZone<MerchantRow>) {
    return merchant.rows.zone;
  }

  @FieldResolver(() => Point, { description: "Its door." })
  at(@Root() merchant: MerchantRow) {
    return pointOf(merchant);
  }

  @FieldResolver(() => MerchantMode, { description: "Whether it is taking orders." })
  mode(@Root() merchant: MerchantRow, @Ctx() { clock }: Context) {
    return modeAt(merchant, clock.now());
  }

  @FieldResolver(() => Date, {
    nullable: true,
    description: "When it will go back to `OPEN` by itself, if it will.",
  })
  modeEndsAt(@Root() merchant: MerchantRow, @Ctx() { clock }: Context) {
    return modeAt(merchant, clock.now()) === "OPEN" ? null : merchant.modeEndsAt;
  }

  @FieldResolver(() => Date, { nullable: true, description: "When it became busy or paused, if it is." })
  modeStartedAt(@Root() merchant: MerchantRow, @Ctx() { clock }: Context) {
    return modeAt(merchant, clock.now()) === "OPEN" ? null : merchant.modeStartedAt;
  }

  @FieldResolver(() => Boolean, {
    description: "Whether it has been busy or paused, with no end set, for three hours or more.",
  })
  modeLeftOn(@Root() merchant: MerchantRow, @Ctx() { clock }: Context) {
    return isModeLeftOn(merchant, clock.now());
  }

  @FieldResolver(() => Boolean, {
    description: "Whether it is outside its own opening hours, or its zone's.",
  })
  closed(@Root() merchant: InZone<MerchantRow>, @Ctx() context: Context) {
    return this.opensAt(merchant, context) !== undefined;
  }

  @FieldResolver(() => Date, { nullable: true, description: "While it is closed, when it next opens." })
  opensAt(@Root() merchant: InZone<MerchantRow>, @Ctx() { clock }: Context) {
    return closedUntil(merchant.rows.zone, merchant, clock.now());
  }

  @FieldResolver(() => Date, {
    description: "When it next closes, which is when a mode set with `untilClosing` would end.",
  })
  nextClosingAt(@Root() merchant: InZone<MerchantRow>, @Ctx() { clock }: Context) {
    return nextClosing(merchant.rows.zone, merchant, clock.now());
  }

  @FieldResolver(() => Int, {
    description: "The minutes added to each new order's prep time: 0 unless it is busy.",
  })
  busyMinutes(@Root() merchant: MerchantRow, @Ctx() { clock }: Context) {
    return modeAt(merchant, clock.now()) === "BUSY" ? merchant.busyMinutes : 0;
  }
}
