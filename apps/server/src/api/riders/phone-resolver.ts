import { Arg, Args, Ctx, FieldResolver, Int, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import { isOnBreak } from "../../domain/riders/breaks.js";
import { estimatedPosition } from "../../domain/riders/estimate.js";
import { UNDO_MINUTES } from "../../domain/riders/undo.js";
import type { InZone, RiderRow } from "../../domain/rows.js";
import type { Context } from "../../services/context.js";
import { confirmPresence, finishBreak, takeBreak } from "../../services/riders/duty.js";
import { createTrackerLink, revokeTrackerLink } from "../../services/riders/tracker.js";
import { undoRiderReport } from "../../services/riders/undo.js";
import { RiderId } from "../graphql/arguments.js";
import { Field } from "../graphql/decorators.js";
import { Point } from "../graphql/point.js";
import { UndoArgs } from "./report-types.js";
import { Rider } from "./types.js";

@ObjectType({ description: "Where a tracker app sends one rider's positions." })
class TrackerLink {
  @Field(() => String, "The address for Traccar Client or OwnTracks. It is a secret, and is shown once.")
  url!: string;
}

@Resolver(() => Rider)
export class RiderPhoneResolver {
  @Mutation(() => TrackerLink, {
    description: "Makes a rider's tracker link. Their earlier one stops working.",
  })
  createTrackerLink(@Ctx() context: Context, @RiderId() riderId: string) {
    return createTrackerLink(context, riderId);
  }

  @Mutation(() => Rider, { description: "Ends a rider's tracker link." })
  revokeTrackerLink(@Ctx() context: Context, @RiderId() riderId: string) {
    return revokeTrackerLink(context, riderId);
  }

  @Mutation(() => Rider, {
    description: "The rider is there, and has seen their route. It keeps them from going stale.",
  })
  confirmPresence(@Ctx() context: Context, @RiderId() riderId: string) {
    return confirmPresence(context, riderId);
  }

  @Mutation(() => Rider, {
    description:
      "Begins a break once the rider has delivered what they carry or were sent for. Until then they get nothing new.",
  })
  takeBreak(
    @Ctx() context: Context,
    @RiderId() riderId: string,
    @Arg("minutes", () => Int, { description: "Its length: 1 to 240." }) minutes: number,
  ) {
    return takeBreak(context, riderId, minutes);
  }

  @Mutation(() => Rider, { description: "Ends a break early, or calls off one that has not begun." })
  endBreak(@Ctx() context: Context, @RiderId() riderId: string) {
    return finishBreak(context, riderId);
  }

  @Mutation(() => Rider, {
    description: `Takes back a wrong pickup or delivery. The rider has ${UNDO_MINUTES.rider} minutes, and a dispatcher ${UNDO_MINUTES.dispatcher}, from when the report reached the server. A rider's later undo raises an alert.`,
  })
  undoRiderReport(@Ctx() context: Context, @Args(() => UndoArgs) args: UndoArgs) {
    return undoRiderReport(context, args);
  }

  @FieldResolver(() => Boolean, { description: "Whether they have a tracker link." })
  hasTrackerLink(@Root() rider: RiderRow) {
    return rider.trackerHash !== null;
  }

  @FieldResolver(() => Int, { nullable: true, description: "The minutes of a break that has yet to begin." })
  breakMinutes(@Root() rider: RiderRow) {
    return rider.breakMinutes;
  }

  @FieldResolver(() => Date, { nullable: true, description: "When their break ends, if they are on one." })
  breakEndsAt(@Root() rider: RiderRow, @Ctx() { clock }: Context) {
    return isOnBreak(rider, clock.now()) ? rider.breakEndsAt : null;
  }

  @FieldResolver(() => Point, {
    nullable: true,
    description:
      "Where their route should have them by now, if they are riding and their device has not said.",
  })
  estimatedAt(@Root() rider: InZone<RiderRow>, @Ctx() { clock }: Context) {
    return estimatedPosition(rider, rider.rows.positions.get(rider.id), clock.now());
  }
}
