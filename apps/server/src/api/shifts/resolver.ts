import { Arg, Args, Ctx, Mutation, Query, Resolver } from "type-graphql";
import { weekOf } from "../../domain/shifts/week.js";
import type { Context } from "../../services/context.js";
import { copyLastWeek } from "../../services/shifts/copy-week.js";
import { updateShift } from "../../services/shifts/edit-shifts.js";
import { orderForecast } from "../../services/shifts/forecast.js";
import {
  addOpenShifts,
  deleteOpenShift,
  MAX_OFFERED,
  openShiftsFor,
  updateOpenShift,
} from "../../services/shifts/open-shifts.js";
import { requireZone } from "../../store/loaders.js";
import { findRota } from "../../store/shifts/rota.js";
import { IdArg, RiderId } from "../graphql/arguments.js";
import { Zone } from "../zones/types.js";
import {
  AddOpenShiftsArgs,
  OrderForecast,
  RotaChange,
  RotaShift,
  UpdateShiftInput,
  WeekArgs,
} from "./types.js";

const ShiftId = () => IdArg("shiftId", "The shift's id.");
const Changes = () => Arg("input", () => UpdateShiftInput, { description: "What to change." });

@Resolver()
export class ShiftResolver {
  @Query(() => OrderForecast, {
    description: "The orders expected in a week, from the zone's past orders and its bookings.",
  })
  orderForecast(@Ctx() context: Context, @Args(() => WeekArgs) { zoneId, week }: WeekArgs) {
    return orderForecast(context, zoneId, week);
  }

  @Query(() => [RotaShift], {
    description: "The shifts that overlap a week, soonest first. Archived riders' are left out.",
  })
  async rota(@Ctx() context: Context, @Args(() => WeekArgs) { zoneId, week }: WeekArgs) {
    const { timeZone } = await requireZone(context, zoneId);
    return findRota(context.db, zoneId, weekOf(week, timeZone));
  }

  @Query(() => [RotaShift], {
    description: `The next ${MAX_OFFERED} open shifts that a rider could take. Of several with the same times, it gives one.`,
  })
  openShifts(@Ctx() context: Context, @RiderId() riderId: string) {
    return openShiftsFor(context, riderId);
  }

  @Mutation(() => RotaShift, {
    description: "Changes a rider's shift, gives it to another rider, or makes it open.",
  })
  updateShift(@Ctx() context: Context, @ShiftId() shiftId: string, @Changes() input: UpdateShiftInput) {
    return updateShift(context, shiftId, input);
  }

  @Mutation(() => Zone, { description: "Adds shifts that any rider of the zone may take." })
  addOpenShifts(@Ctx() context: Context, @Args(() => AddOpenShiftsArgs) args: AddOpenShiftsArgs) {
    return addOpenShifts(context, args);
  }

  @Mutation(() => RotaShift, {
    description: "Changes an open shift, or gives it to a rider. A `CONFLICT` if another has taken it.",
  })
  updateOpenShift(@Ctx() context: Context, @ShiftId() shiftId: string, @Changes() input: UpdateShiftInput) {
    return updateOpenShift(context, shiftId, input);
  }

  @Mutation(() => RotaShift, {
    description:
      "Makes an open shift the rider's. A `CONFLICT` if another has taken it, or it overlaps one of theirs.",
  })
  takeOpenShift(@Ctx() context: Context, @ShiftId() shiftId: string, @RiderId() riderId: string) {
    return updateOpenShift(context, shiftId, { riderId });
  }

  @Mutation(() => Boolean, {
    description:
      "Deletes an open shift. False if it was already gone, and a `CONFLICT` if a rider has taken it.",
  })
  deleteOpenShift(@Ctx() context: Context, @ShiftId() shiftId: string) {
    return deleteOpenShift(context, shiftId);
  }

  @Mutation(() => RotaChange, {
    description:
      "Repeats the shifts of the week before, at the same times on the zone's clock. No shift is copied twice.",
  })
  copyLastWeek(@Ctx() context: Context, @Args(() => WeekArgs) { zoneId, week }: WeekArgs) {
    return copyLastWeek(context, zoneId, week);
  }
}
