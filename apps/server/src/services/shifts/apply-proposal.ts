import { msg } from "#messages";
import { resultOf } from "../../domain/shifts/proposal.js";
import { hoursWithin, noChange, shiftsToOpen, type RotaChange } from "../../domain/shifts/rota.js";
import type { ShiftProposal } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, requireFound } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { latest } from "../../platform/time.js";
import { findRota, storeShifts } from "../../store/shifts/rota.js";
import type { Store } from "../../store/store.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { changeShifts, inBatches } from "./edit-shifts.js";
import { findProposal } from "./proposals.js";

/** The shifts that a proposal may replace: those in its period that have not begun. */
const replaceable = ({ zoneId, startsAt, endsAt }: ShiftProposal, now: Date) => ({
  zoneId,
  startsAt: { gte: latest(startsAt, now), lt: endsAt },
});

/** Puts the proposal's shifts in place of the open ones, less what riders' shifts cover unless those go too. It does so once. */
export async function applyProposal(
  context: CommandContext,
  id: string,
  replaceRidersShifts: boolean,
): Promise<RotaChange> {
  const proposal = requireFound(await findProposal(context, id), "proposal", id);
  const proposed = resultOf(proposal)?.shifts;
  if (!proposed)
    throw new ApiError("IMPOSSIBLE_TRANSITION", msg("That proposal has no shifts yet."), "proposalId");
  const removedFromRiders = replaceRidersShifts ? await removeRidersShifts(context, proposal) : 0;

  return transact(context, async ({ db, now }) => {
    const { count } = await db.shiftProposal.updateMany({
      where: { id, appliedAt: null },
      data: { appliedAt: now },
    });
    if (count === 0) return { ...noChange(), removed: removedFromRiders, alreadyThere: proposed.length };
    const { zoneId, minMinutes } = proposal;
    const removed = await db.openShift.deleteMany({ where: replaceable(proposal, now) });
    const { shifts, ...leftOut } = shiftsToOpen(
      proposed,
      await findRota(db, zoneId, proposal),
      minMinutes,
      now,
    );
    await storeShifts(
      db,
      shifts.map((times) => ({ id: newId(), zoneId, riderId: null, ...times })),
    );
    return { ...noChange(), ...leftOut, added: shifts.length, removed: removed.count + removedFromRiders };
  });
}

async function removeRidersShifts(context: CommandContext, proposal: ShiftProposal): Promise<number> {
  const shifts = await context.db.shift.findMany({
    where: replaceable(proposal, context.clock.now()),
    orderBy: { riderId: "asc" },
  });
  // Read after the shifts, so that none of them can be one that this proposal opened.
  if ((await findProposal(context, proposal.id))?.appliedAt !== null) return 0;
  for (const batch of inBatches(shifts)) {
    const riders = batch.map(({ riderId }) => riderId);
    const where = { OR: batch.map(({ id, riderId }) => ({ id, riderId })) };
    await changeZone(context, proposal.zoneId, { riders }, (draft, { db }) =>
      changeShifts(draft, riders, db, () => db.shift.deleteMany({ where })),
    );
  }
  return shifts.length;
}

/** The hours that the proposal's period would have if it were applied now, and riders kept their shifts. */
export async function hoursWithRidersShifts(
  { db, clock }: Store,
  proposal: ShiftProposal,
): Promise<number | null> {
  const proposed = resultOf(proposal)?.shifts;
  if (!proposed) return null;
  const now = clock.now();
  const { gte: from } = replaceable(proposal, now).startsAt;
  const kept = (await findRota(db, proposal.zoneId, proposal)).filter(
    ({ riderId, startsAt }) => riderId !== null || startsAt < from,
  );
  return hoursWithin([...kept, ...shiftsToOpen(proposed, kept, proposal.minMinutes, now).shifts], proposal);
}
