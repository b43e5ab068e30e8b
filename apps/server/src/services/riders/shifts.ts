import { z } from "zod";
import type { Draft } from "../../domain/draft.js";
import { requireNotArchived, type RiderDraft } from "../../domain/rows.js";
import type { Prisma, Shift } from "../../generated/client.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { addMinutes, timeSchema } from "../../platform/time.js";
import { loadShift } from "../../store/loaders.js";
import { currentShiftEnd } from "../../store/riders/shifts.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";

const MAX_SHIFT_MINUTES = 24 * 60;

const shiftSchema = z
  .object({ startsAt: timeSchema, endsAt: timeSchema })
  .refine(({ startsAt, endsAt }) => endsAt > startsAt && endsAt <= addMinutes(startsAt, MAX_SHIFT_MINUTES), {
    path: ["endsAt"],
    error: "A shift must end after it begins, and within a day.",
  });

export async function createShift(
  context: CommandContext,
  args: Pick<Shift, "riderId" | "startsAt" | "endsAt">,
): Promise<Shift> {
  const { startsAt, endsAt } = parseInput(shiftSchema, args);
  const { riderId } = args;
  let shift!: Shift;
  await changeRider(context, riderId, {}, async (draft, rider, { db }) => {
    requireNotArchived(rider, "riderId");
    const other = await db.shift.findFirst({
      where: { riderId, startsAt: { lt: endsAt }, endsAt: { gt: startsAt } },
    });
    if (
      other &&
      (other.startsAt.getTime() !== startsAt.getTime() || other.endsAt.getTime() !== endsAt.getTime())
    ) {
      throw new ApiError("CONFLICT", `${rider.name} has another shift at that time.`, "startsAt");
    }
    shift = other ?? { id: newId(), zoneId: rider.zoneId, riderId, startsAt, endsAt };
    if (!other) await changeShifts(draft, rider, db, () => db.shift.create({ data: shift }));
  });
  return shift;
}

export async function deleteShift(context: CommandContext, id: string): Promise<boolean> {
  const shift = await loadShift(context, id);
  if (!shift) return false;
  await changeRider(context, shift.riderId, {}, (draft, rider, { db }) =>
    changeShifts(draft, rider, db, () => db.shift.deleteMany({ where: { id } })),
  );
  return true;
}

/** A rider on duty follows a change to the shift that they are working, and no other. */
async function changeShifts(
  draft: Draft,
  rider: RiderDraft,
  db: Prisma.TransactionClient,
  change: () => Promise<unknown>,
) {
  const before = await currentShiftEnd(db, rider.id, draft.now);
  await change();
  const after = await currentShiftEnd(db, rider.id, draft.now);
  draft.record("RIDER_SHIFTS_CHANGED", { riderId: rider.id });
  if (!rider.onDutyAt || before?.getTime() === after?.getTime()) return;
  rider.shiftEndsAt = after;
  draft.redirect(rider);
  draft.requestStage("RIDER");
}
