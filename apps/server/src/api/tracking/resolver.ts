import { Arg, Ctx, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import type { Context } from "../../services/context.js";
import { placePin } from "../../services/tracking/customer-pin.js";
import { readTracking, subscribeToTracking } from "../../services/tracking/tracking.js";
import type { SubscribeParams } from "../graphql/arguments.js";
import { PointInput } from "../graphql/point.js";
import { Tracking } from "./types.js";

const Token = () => Arg("token", () => String, { description: "The order's `trackingToken`." });

@Resolver()
export class TrackingResolver {
  @Query(() => Tracking, {
    nullable: true,
    description:
      "A customer's view of their order. It needs no sign-in. Null if the token is wrong or has expired.",
  })
  tracking(@Ctx() context: Context, @Token() token: string) {
    return readTracking(context, token);
  }

  @Mutation(() => Tracking, {
    nullable: true,
    description:
      "Sets the door of a customer's own order until its pickup, if its address is unclear, its door is an estimate, or they placed it before. That releases a held order. It needs no sign-in, and a repeat changes nothing. Errors: `NOT_FOUND` for the token, `OUTSIDE_ZONE`, `IMPOSSIBLE_TRANSITION` and `RATE_LIMITED`.",
  })
  placePin(
    @Ctx() context: Context,
    @Token() token: string,
    @Arg("to", () => PointInput, { description: "Their door." }) to: PointInput,
  ) {
    return placePin(context, token, to);
  }

  @Subscription(() => Tracking, {
    name: "tracking",
    nullable: true,
    description:
      "A customer's view of their order now, and again whenever it changes. Null when the link expires, and `NOT_FOUND` if it is wrong or already has.",
    subscribe: ({ context, args }: SubscribeParams<{ token: string }>) =>
      subscribeToTracking(context, args.token),
  })
  trackingChanges(@Root() { tracking }: { tracking: Tracking | null }, @Token() _token: string) {
    return tracking;
  }
}
