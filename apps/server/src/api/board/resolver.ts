import { Ctx, Query, Resolver, Root, Subscription } from "type-graphql";
import { readBoard, subscribeToBoard } from "../../services/board/updates.js";
import type { Context } from "../../services/context.js";
import { ZoneId, type SubscribeParams } from "../graphql/arguments.js";
import { selectsEtas } from "../orders/selects-etas.js";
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
    subscribe: ({ context, args, info }: SubscribeParams<{ zoneId: string }>) =>
      subscribeToBoard(context, args.zoneId, selectsEtas(info)),
  })
  boardChanges(@Root() update: BoardUpdate, @ZoneId() _zoneId: string) {
    return update;
  }
}
