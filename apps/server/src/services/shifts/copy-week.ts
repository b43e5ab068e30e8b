import {
  copiesToAdd,
  copyOf,
  noChange,
  withoutOpenTwins,
  type RotaChange,
} from "../../domain/shifts/rota.js";
import { weekOf, weeksLater } from "../../domain/shifts/week.js";
import { Prisma } from "../../generated/client.js";
import { addMinutes } from "../../platform/time.js";
import { requireZone } from "../../store/loaders.js";
import { during, findShifts, storeShifts } from "../../store/shifts/rota.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { changeShifts, inBatches, MAX_SHIFT_MINUTES } from "./edit-shifts.js";

/** Repeats in the week each shift that began in the week before. One that stopped halfway is finished by asking again. */
export async function copyLastWeek(
  context: CommandContext,
  zoneId: string,
  week: string,
): Promise<RotaChange> {
  const { timeZone } = await requireZone(context, zoneId);
  const { startsAt, endsAt } = weekOf(week, timeZone);
  const lastWeek = weeksLater({ startsAt, endsAt }, -1, timeZone);
  const copies = (await findShifts(context.db, during(zoneId, lastWeek)))
    .filter((shift) => shift.startsAt >= lastWeek.startsAt)
    .map((shift) => copyOf(shift, timeZone))
    .sort((a, b) => (a.riderId ?? "").localeCompare(b.riderId ?? ""));
  const reach = during(zoneId, { startsAt, endsAt: addMinutes(endsAt, MAX_SHIFT_MINUTES + 60) });
  const wanted = withoutOpenTwins(copies, await findShifts(context.db, reach));

  let change = { ...noChange(), alreadyThere: copies.length - wanted.length };
  for (const batch of inBatches(wanted)) {
    const [ids, riders] = [batch.map(({ id }) => id), batch.flatMap(({ riderId }) => riderId ?? [])];
    change = await changeZone(context, zoneId, { riders }, async (draft, { db }) => {
      const existing = await findShifts(
        db,
        Prisma.sql`id = ANY(${ids}) OR "riderId" = ANY(${riders}::text[]) AND ${reach}`,
      );
      const counted = structuredClone(change);
      const added = copiesToAdd(batch, existing, (id) => draft.rider(id), draft.now, counted);
      await changeShifts(
        draft,
        added.flatMap(({ riderId }) => riderId ?? []),
        db,
        () => storeShifts(db, added),
      );
      return counted;
    });
  }
  return change;
}
