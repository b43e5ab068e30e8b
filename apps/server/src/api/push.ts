import { Arg, Ctx, InputType, Mutation, Query, Resolver } from "type-graphql";
import type { Context } from "../services/context.js";
import { subscribeToPush, unsubscribeFromPush } from "../services/push/subscriptions.js";
import { pushKeys } from "../services/push/vapid.js";
import { Field } from "./graphql/decorators.js";

@InputType({ description: "A browser's push subscription, as its `toJSON` gives it." })
class PushSubscriptionInput {
  @Field(() => String, "The push service's address for this browser.") endpoint!: string;
  @Field(() => String, "The browser's public key.") p256dh!: string;
  @Field(() => String, "The browser's authentication secret.") auth!: string;
}

@Resolver()
export class PushResolver {
  @Query(() => String, {
    description: "The `applicationServerKey` with which a browser subscribes to pushes.",
  })
  async pushPublicKey(@Ctx() context: Context) {
    return (await pushKeys(context)).publicKey;
  }

  @Mutation(() => Boolean, {
    description:
      "Sends this browser what concerns the caller: a rider's route, a kitchen's new orders, a dispatcher's urgent alerts. It ends with the caller's session. False if it was subscribed before, and the last push to it failed.",
  })
  subscribeToPush(
    @Ctx() context: Context,
    @Arg("input", () => PushSubscriptionInput, { description: "The subscription." })
    input: PushSubscriptionInput,
  ) {
    return subscribeToPush(context, input);
  }

  @Mutation(() => Boolean, {
    description: "Ends a push subscription of the caller's. False if it was already gone.",
  })
  unsubscribeFromPush(
    @Ctx() context: Context,
    @Arg("endpoint", () => String, { description: "Its address." }) endpoint: string,
  ) {
    return unsubscribeFromPush(context, endpoint);
  }
}
