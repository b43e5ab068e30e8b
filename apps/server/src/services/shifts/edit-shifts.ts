import { z } from "zod";
import { msg } from "#messages";
import type { Draft } from "../../domain/draft.js";
import { requireNotArchived, type RiderDraft } from "../../domain/rows.js";
import type { RotaShift } from "../../domain/shifts/rota.js";
import { hasSameTimes, type Period } from "../../domain/shifts/week.js";
import type { Prisma, Shift } from "../../generated/client.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { addMinutes, timeSchema } from "../../platform/time.js";
import type { Optional } from "../../platform/validation.js";
import { loadShift } from "../../store/loaders.js";
import { currentShiftEnd } from "../../store/riders/shifts.js";
import { findShift, storeShifts } from "../../store/shifts/rota.js";
import { changeRider, changeZone, type CommandContext } from "../../store/zones/change-zone.js";

type Db = Prisma.TransactionClient;

export const MAX_SHIFT_MINUTES = 24 * 60;
const BATCH_SHIFTS = 40;

export const shiftSchema = z
  .object({ startsAt: timeSchema, endsAt: timeSchema })
  .refine(({ startsAt, endsAt }) => endsAt > startsAt && endsAt <= addMinutes(startsAt, MAX_SHIFT_MINUTES), {
    path: ["endsAt"],
    error: msg("A shift must end after it begins, and within a day."),
  });

export async function createShift(
  context: CommandContext,
  args: Pick<Shift, "riderId" | "startsAt" | "endsAt">,
): Promise<Shift> {
  const times = parseInput(shiftSchema, args);
  const { riderId } = args;
  let shift!: Shift;
  await changeRider(context, riderId, {}, async (draft, rider, { db }) => {
    requireNotArchived(rider, "riderId");
    const other = await findClash(db, riderId, times);
    if (other && !hasSameTimes(other, times)) throw clashError(rider);
    shift = other ?? { id: newId(), zoneId: rider.zoneId, riderId, ...times };
    if (!other) await changeShifts(draft, [riderId], db, () => db.shift.create({ data: shift }));
  });
  return shift;
}

/** With null for its rider, the shift becomes an open one. */
export async function updateShift(
  context: CommandContext,
  id: string,
  input: Optional<Period> & { riderId?: string | null },
): Promise<RotaShift> {
  const { zoneId, riderId: holder } = requireFound(await loadShift(context, id), "shift", id);
  const { riderId = holder } = input;
  const riders = riderId === null ? [holder] : [holder, riderId];
  return changeZone(context, zoneId, { riders }, async (draft, { db }) => {
    const old = await db.shift.findFirst({ where: { id, riderId: holder } });
    if (!old) throw new ApiError("CONFLICT", msg("Someone else has just changed that shift."), "shiftId");
    const given = { startsAt: input.startsAt ?? old.startsAt, endsAt: input.endsAt ?? old.endsAt };
    const shift = { ...old, ...parseInput(shiftSchema, given, "input"), riderId };
    if (riderId !== holder || !hasSameTimes(old, shift))
      await changeShifts(draft, riders, db, async () => {
        await db.shift.delete({ where: { id } });
        if (riderId !== null) await requireFree(db, draft.rider(riderId), shift);
        await storeShifts(db, [shift]);
      });
    return (await findShift({ db }, id))!;
  });
}

export async function deleteShift(context: CommandContext, id: string): Promise<boolean> {
  const shift = await loadShift(context, id);
  if (!shift) return false;
  const { riderId } = shift;
  await changeRider(context, riderId, {}, (draft, _rider, { db }) =>
    changeShifts(draft, [riderId], db, () => db.shift.deleteMany({ where: { id, riderId } })),
  );
  return true;
}

const findClash = (db: Db, riderId: string, { startsAt, endsAt }: Period) =>
  db.shift.findFirst({ where: { riderId, startsAt: { lt: endsAt }, endsAt: { gt: startsAt } } });

const clashError = ({ name }: RiderDraft) =>
  new ApiError("CONFLICT", `${name} has another shift at that time.`, "startsAt");

export async function requireFree(db: Db, rider: RiderDraft, times: Period): Promise<void> {
  requireNotArchived(rider, "riderId");
  if (await findClash(db, rider.id, times)) throw clashError(rider);
}

/** Makes a change to these riders' shifts. One who is on duty follows a change to the shift that they are working, and no other. */
export async function changeShifts(draft: Draft, riderIds: string[], db: Db, change: () => Promise<unknown>) {
  const riders = [...new Set(riderIds)].map((id) => draft.rider(id));
  const endsBefore = new Map<RiderDraft, Date | null>();
  for (const rider of riders)
    if (rider.onDutyAt) endsBefore.set(rider, await currentShiftEnd(db, rider.id, draft.now));
  await change();
  for (const rider of riders) draft.record("RIDER_SHIFTS_CHANGED", { riderId: rider.id });
  for (const [rider, before] of endsBefore) {
    const after = await currentShiftEnd(db, rider.id, draft.now);
    if (before?.getTime() === after?.getTime()) continue;
    rider.shiftEndsAt = after;
    draft.redirect(rider);
    draft.requestStage("RIDER");
  }
}

/** Many shifts are changed a few at a time, so that taps and stages get the zone's lock in between. */
export function* inBatches<Item>(shifts: readonly Item[]): Generator<Item[]> {
  for (let first = 0; first < shifts.length; first += BATCH_SHIFTS)
    yield shifts.slice(first, first + BATCH_SHIFTS);
}
