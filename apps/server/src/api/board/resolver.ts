import { Ctx, Query, Resolver, Root, Subscription } from "type-graphql";
import { readBoard, subscribeToBoard } from "../../services/live/subscriptions.js";
import type { Context } from "../../services/context.js";
import { ZoneId, type SubscribeParams } from "../graphql/arguments.js";
import { BoardUpdate } from "./types.js";

@Resolver()
export class BoardResolver {
  @Query(() => BoardUpdate, { description: "A zone's whole live state." })
  board(@Ctx() context: Context, @ZoneId() zoneId: string) {
    return readBoard(context, zoneId);
  }

  @Subscription(() => BoardUpdate, {
    name: "board",
    description:
      "A zone's whole live state, and from then on only what changes, at most four times a second.",
    subscribe: ({ context, args }: SubscribeParams<{ zoneId: string }>) =>
      subscribeToBoard(context, args.zoneId),
  })
  boardChanges(@Root() update: BoardUpdate, @ZoneId() _zoneId: string) {
    return update;
  }
}
