import { z } from "zod";
import { newId } from "../common/id.js";
import { addMinutes, timeSchema } from "../common/time.js";
import type { Clock } from "../core/clock.js";
import type { Services } from "../core/context.js";
import { ApiError, checked } from "../core/errors.js";
import { listLoader, type Load } from "../core/loader.js";
import type { Prisma, Shift } from "../generated/client.js";
import type { Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { RiderRow } from "../state/rows.js";
import { changeRider } from "./change.js";
import type { CreateShiftArgs } from "./types.js";
import { loadShift } from "./loaders.js";

/** A rider who goes on duty up to this long before a shift is taken to be working it. */
const EARLY_START_MINUTES = 60;
const LONGEST_MINUTES = 24 * 60;

const shiftSchema = z
  .object({ startsAt: timeSchema, endsAt: timeSchema })
  .refine(({ startsAt, endsAt }) => endsAt > startsAt && endsAt <= addMinutes(startsAt, LONGEST_MINUTES), {
    path: ["endsAt"],
    error: "A shift must end after it begins, and within a day.",
  });

/** Riders' shifts that have not ended. There is a loader for each clock, since a loader is told of nothing but keys. */
const loaders = new WeakMap<Clock, Load<Shift[]>>();

export function loadComingShifts(services: Services, riderId: string): Promise<Shift[]> {
  const { clock } = services;
  const load =
    loaders.get(clock) ??
    listLoader(
      (db, ids) =>
        db.shift.findMany({
          where: { riderId: { in: ids }, endsAt: { gt: clock.now() } },
          orderBy: { startsAt: "asc" },
        }),
      (shift) => shift.riderId,
    );
  loaders.set(clock, load);
  return load(services, riderId);
}

/** When the shift that the rider is working now ends, counting any that follow it without a break. */
export async function currentShiftEnd(
  db: Prisma.TransactionClient,
  riderId: string,
  now: Date,
): Promise<Date | null> {
  let end: Date | null = null;
  for (const shift of await db.shift.findMany({
    where: { riderId, endsAt: { gt: now } },
    orderBy: { startsAt: "asc" },
  })) {
    if (shift.startsAt > (end ?? addMinutes(now, EARLY_START_MINUTES))) break;
    end = shift.endsAt;
  }
  return end;
}

export async function createShift(changer: Changer, args: CreateShiftArgs): Promise<Shift> {
  const { startsAt, endsAt } = checked(shiftSchema, args);
  const { riderId } = args;
  let shift!: Shift;
  await changeRider(changer, riderId, [], async (draft, rider, { db }) => {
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
    if (!other) await changeRoster(draft, rider, db, () => db.shift.create({ data: shift }));
  });
  return shift;
}

export async function deleteShift(changer: Changer, id: string): Promise<boolean> {
  const shift = await loadShift(changer, id);
  if (!shift) return false;
  await changeRider(changer, shift.riderId, [], (draft, rider, { db }) =>
    changeRoster(draft, rider, db, () => db.shift.deleteMany({ where: { id } })),
  );
  return true;
}

/** A rider on duty follows a change to the shift that they are working, and no other. */
async function changeRoster(
  draft: Draft,
  rider: RiderRow,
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
