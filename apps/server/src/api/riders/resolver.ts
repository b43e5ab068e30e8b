import { Arg, Args, Ctx, ID, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import { inZone, type RiderRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/errors.js";
import type { Context } from "../../services/context.js";
import { subscribeToRider } from "../../services/live/subscriptions.js";
import { setOnDuty } from "../../services/riders/duty.js";
import { reportPosition } from "../../services/riders/position.js";
import {
  declineOrder,
  dismissRiderNotice,
  reportArrived,
  reportDelivered,
  reportFailed,
  reportPickedUp,
} from "../../services/riders/reports.js";
import { createRider, listRiders, updateRider } from "../../services/riders/riders.js";
import { signOutRider } from "../../services/riders/sign-out.js";
import { createShift, deleteShift } from "../../services/shifts/edit-shifts.js";
import { loadRiderOwner } from "../../store/loaders.js";
import { readZone } from "../../store/zones/read-zone.js";
import { IdArg, RiderId, type SubscribeParams } from "../graphql/arguments.js";
import {
  ArrivedArgs,
  DeclineArgs,
  DeliveredArgs,
  DutyArgs,
  FailedArgs,
  PickedUpArgs,
  PositionArgs,
} from "./report-types.js";
import {
  CreateRiderInput,
  CreateShiftArgs,
  Rider,
  RiderPage,
  RiderPosition,
  RidersArgs,
  Shift,
  UpdateRiderInput,
} from "./types.js";

@Resolver()
export class RiderResolver {
  @Query(() => RiderPage, { description: "A zone's riders, oldest first." })
  riders(@Ctx() context: Context, @Args(() => RidersArgs) args: RidersArgs) {
    return listRiders(context, args);
  }

  @Query(() => Rider, { description: "One rider." })
  async rider(@Ctx() context: Context, @IdArg("id", "The rider's id.") id: string) {
    const { zoneId } = requireFound(await loadRiderOwner(context, id), "rider", id, "id");
    // Read with their orders, of which one could otherwise be reassigned halfway through the answer.
    const rows = await readZone(context, zoneId, { riders: [id] });
    return inZone(requireFound(rows.riders.get(id), "rider", id, "id"), rows);
  }

  @Subscription(() => Rider, {
    name: "rider",
    description:
      "One rider as they are now, and again whenever their route or its orders change. Positions come with `board`.",
    subscribe: ({ context, args }: SubscribeParams<{ id: string }>) => subscribeToRider(context, args.id),
  })
  riderChanges(@Root() rider: RiderRow, @IdArg("id", "The rider's id.") _id: string) {
    return rider;
  }

  @Mutation(() => Rider, { description: "Adds a rider to a zone." })
  createRider(
    @Ctx() context: Context,
    @Arg("input", () => CreateRiderInput, { description: "The rider." }) input: CreateRiderInput,
  ) {
    return createRider(context, input);
  }

  @Mutation(() => Rider, { description: "Changes or archives a rider." })
  updateRider(
    @Ctx() context: Context,
    @RiderId() riderId: string,
    @Arg("input", () => UpdateRiderInput, { description: "The changes." }) input: UpdateRiderInput,
  ) {
    return updateRider(context, riderId, input);
  }

  @Mutation(() => Rider, {
    description:
      "For a lost phone: ends a rider's sessions, subscriptions, pushes, password, unused links, API keys and tracker link. Their duty and orders stay. `renewInvitation` lets them in again.",
  })
  signOutRider(@Ctx() context: Context, @RiderId() riderId: string) {
    return signOutRider(context, riderId);
  }

  @Mutation(() => Shift, { description: "Gives a rider a shift, which may not overlap another of theirs." })
  createShift(@Ctx() context: Context, @Args(() => CreateShiftArgs) args: CreateShiftArgs) {
    return createShift(context, args);
  }

  @Mutation(() => Boolean, { description: "Deletes a shift. False if it was already gone." })
  deleteShift(@Ctx() context: Context, @IdArg("shiftId", "The shift's id.") shiftId: string) {
    return deleteShift(context, shiftId);
  }

  @Mutation(() => Rider, {
    description:
      "Puts a rider on or off duty. Going off gives up the orders that are not yet in the bag. A rider's own `at` earns no pay.",
  })
  setOnDuty(@Ctx() context: Context, @Args(() => DutyArgs) args: DutyArgs) {
    return setOnDuty(context, args);
  }

  @Mutation(() => RiderPosition, {
    description:
      "Notes where a rider is, and returns where they are now taken to be. It ignores a fix that is older than the last, at latitude and longitude 0, or too far from the last to be true until a second confirms it.",
  })
  reportPosition(@Ctx() context: Context, @Args(() => PositionArgs) args: PositionArgs) {
    return reportPosition(context, args);
  }

  @Mutation(() => Rider, { description: "The rider has reached an order's merchant or customer." })
  reportArrived(@Ctx() context: Context, @Args(() => ArrivedArgs) args: ArrivedArgs) {
    return reportArrived(context, args);
  }

  @Mutation(() => Rider, {
    description:
      "The rider has the orders in the bag, whether or not they were reported ready. One that has been cancelled or pinned to another rider leaves a `RiderNotice`, and does not hold up the rest.",
  })
  reportPickedUp(@Ctx() context: Context, @Args(() => PickedUpArgs) args: PickedUpArgs) {
    return reportPickedUp(context, args);
  }

  @Mutation(() => Rider, { description: "The customer has the order." })
  reportDelivered(@Ctx() context: Context, @Args(() => DeliveredArgs) args: DeliveredArgs) {
    return reportDelivered(context, args);
  }

  @Mutation(() => Rider, { description: "The rider could not deliver an order that is in the bag." })
  reportFailed(@Ctx() context: Context, @Args(() => FailedArgs) args: FailedArgs) {
    return reportFailed(context, args);
  }

  @Mutation(() => Rider, {
    description: "The rider turns down an order before its pickup. No stage gives it to them again.",
  })
  declineOrder(@Ctx() context: Context, @Args(() => DeclineArgs) args: DeclineArgs) {
    return declineOrder(context, args);
  }

  @Mutation(() => Rider, {
    description:
      "Clears a `RiderNotice` from the rider's screen if they send it, and otherwise clears its alert.",
  })
  dismissRiderNotice(
    @Ctx() context: Context,
    @RiderId() riderId: string,
    @Arg("orderId", () => ID, {
      nullable: true,
      description: "The order's id. Without it, a dispatcher clears `DUTY_REPORTED_LATE`.",
    })
    orderId?: string | null,
  ) {
    return dismissRiderNotice(context, riderId, orderId);
  }
}
