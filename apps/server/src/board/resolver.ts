import { Ctx, Query, Resolver, Root, Subscription } from "type-graphql";
import { ZoneId, type Subscribing } from "../common/arguments.js";
import type { Context } from "../core/context.js";
import { BoardUpdate } from "./types.js";
import { followBoard, readBoard } from "./updates.js";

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
    subscribe: ({ context, args }: Subscribing<{ zoneId: string }>) => followBoard(context, args.zoneId),
  })
  boardChanges(@Root() update: BoardUpdate, @ZoneId() _zoneId: string) {
    return update;
  }
}
