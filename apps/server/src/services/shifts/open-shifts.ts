import { msg } from "#messages";
import type { ZoneRow } from "../../domain/rows.js";
import type { RotaShift } from "../../domain/shifts/rota.js";
import type { Period } from "../../domain/shifts/week.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { numberBetween, type Optional } from "../../platform/validation.js";
import { loadRiderOwner } from "../../store/loaders.js";
import { findShift, storeShifts } from "../../store/shifts/rota.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { changeShifts, requireFree, shiftSchema } from "./edit-shifts.js";

export const MAX_OPEN_AT_ONCE = 100;
export const MAX_OFFERED = 200;

const takenError = () => new ApiError("CONFLICT", msg("Another rider has taken that shift."), "shiftId");
const goneError = () => new ApiError("NOT_FOUND", msg("That shift is no longer open."), "shiftId");

function requireNotOver({ endsAt }: Period, now: Date): void {
  if (endsAt <= now)
    throw new ApiError("IMPOSSIBLE_TRANSITION", msg("That shift is already over."), "endsAt");
}

export function addOpenShifts(
  context: CommandContext,
  { zoneId, ...args }: Period & { zoneId: string; count: number },
): Promise<ZoneRow> {
  const times = parseInput(shiftSchema, args);
  const length = parseInput(numberBetween(1, MAX_OPEN_AT_ONCE), args.count, "count");
  return changeZone(context, zoneId, {}, async ({ zone, now }, { db }) => {
    requireNotOver(times, now);
    await storeShifts(
      db,
      Array.from({ length }, () => ({ id: newId(), zoneId, riderId: null, ...times })),
    );
    return zone;
  });
}

/** Changes an open shift's times, gives it to a rider, or both. Asked again for the same rider, it changes nothing. */
export async function updateOpenShift(
  context: CommandContext,
  id: string,
  input: Optional<Period & { riderId: string }>,
): Promise<RotaShift> {
  const { riderId = null } = input;
  const found = await findShift(context, id);
  if (!found) throw goneError();
  const riders = riderId === null ? [] : [riderId];
  return changeZone(context, found.zoneId, { riders }, async (draft, { db }) => {
    const rider = riderId === null ? undefined : draft.rider(riderId);
    const old = await findShift({ db }, id);
    if (!old) throw goneError();
    if (old.riderId !== null) {
      if (old.riderId === riderId) return old;
      throw takenError();
    }
    const given = { startsAt: input.startsAt ?? old.startsAt, endsAt: input.endsAt ?? old.endsAt };
    const shift = { ...old, ...parseInput(shiftSchema, given, "input"), riderId };
    requireNotOver(shift, draft.now);
    if (rider) await requireFree(db, rider, shift);
    // Open shifts are removed without the zone's lock, so this one may have just gone.
    if ((await db.openShift.deleteMany({ where: { id } })).count === 0) throw goneError();
    await changeShifts(draft, riders, db, () => storeShifts(db, [shift]));
    return { ...shift, riderName: rider?.name ?? null };
  });
}

export async function deleteOpenShift(context: CommandContext, id: string): Promise<boolean> {
  const { count } = await context.db.openShift.deleteMany({ where: { id } });
  if (count === 0 && (await findShift(context, id))?.riderId) throw takenError();
  return count > 0;
}

/** The open shifts that the rider could take. Of those with the same times, each rider is offered one at random. */
export async function openShiftsFor(context: CommandContext, riderId: string): Promise<RotaShift[]> {
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  return context.db.$queryRaw<RotaShift[]>`
    SELECT DISTINCT ON ("startsAt", "endsAt") * FROM "OpenShift" o
    WHERE "zoneId" = ${zoneId} AND "endsAt" > ${context.clock.now()} AND NOT EXISTS (
      SELECT FROM "Shift" s WHERE "riderId" = ${riderId} AND s."endsAt" > o."startsAt" AND s."startsAt" < o."endsAt")
    ORDER BY "startsAt", "endsAt", md5(id || ${riderId}) LIMIT ${MAX_OFFERED}`;
}
