import { z } from "zod";
import type { RiderRecord } from "#importer";
import { newRider } from "../../domain/riders/new-rider.js";
import { requireInside } from "../../domain/zones/area.js";
import { ApiError } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import {
  externalIdSchema,
  nameSchema,
  numberBetween,
  phoneSchema,
  tagsSchema,
} from "../../platform/validation.js";
import { loadRider } from "../../store/loaders.js";
import { changeZone } from "../../store/zones/change-zone.js";
import { createShift } from "../shifts/edit-shifts.js";
import { Roster, type Addition } from "./roster.js";
import { requireLimits, type ImportRun } from "./run.js";

const LONGEST_SHIFT_MS = 86_400_000;

const limits = z.object({
  externalId: externalIdSchema,
  name: nameSchema.optional(),
  phone: phoneSchema,
  tags: tagsSchema,
  capacity: numberBetween(1, 1000).optional(),
});

/** A row is new if its rider is, or its shift. `previewed` has what a preview's earlier batches would have stored. */
export async function importRiders(run: ImportRun, previewed: Roster, batch: RiderRecord[]): Promise<void> {
  const records = run.filterValid(batch, (record) => {
    requireLimits(limits, record);
    if (record.at) requireInside(run.zone, record.at, "at");
    const { shiftStart, shiftEnd = 0 } = record;
    if (shiftStart !== undefined && (shiftEnd <= shiftStart || shiftEnd > shiftStart + LONGEST_SHIFT_MS)) {
      throw new ApiError("INVALID_INPUT", "A shift must end after it begins, and within a day.");
    }
  });
  if (run.isPreview) await previewed.load(run.context.db, run.zone.id, records);
  const additions = run.isPreview
    ? records.map((record) => previewed.add(record))
    : await store(run, records);
  const stored = await Promise.all(
    additions.map(async ({ rider, isNewRider }) => (isNewRider ? null : loadRider(run.context, rider.id))),
  );
  for (const [i, { record, isNewRider, newShift, error }] of additions.entries()) {
    const { name, phone, vehicle, capacity, tags } = record;
    if (stored[i] && !error)
      run.compare(record, stored[i], { name, phone, vehicle, capacity, tags: tags?.toSorted() });
    if (error) run.reject(record, error);
    else run.count(record, isNewRider || newShift ? "added" : "known");
  }
}

async function store(run: ImportRun, records: RiderRecord[]): Promise<Addition[]> {
  const zoneId = run.zone.id;
  const additions = await changeZone(run.context, zoneId, {}, async (draft, { db }) => {
    const roster = new Roster();
    await roster.load(db, zoneId, records);
    const added = records.map((record) => roster.add(record));
    const riders = added
      .filter(({ isNewRider }) => isNewRider)
      .map(({ record, rider: { id, name } }) => newRider(draft, { ...record, id, name }));
    const shifts = added.flatMap(({ rider, newShift }) =>
      newShift && !rider.onDutyAt ? { id: newId(), zoneId, riderId: rider.id, ...newShift } : [],
    );
    for (const riderId of new Set(shifts.map((shift) => shift.riderId)))
      draft.record("RIDER_SHIFTS_CHANGED", { riderId });
    await db.rider.createMany({ data: riders });
    await db.shift.createMany({ data: shifts });
    return added;
  });

  // A new shift may change when a rider who is on duty stops, and so their route.
  for (const addition of additions) {
    const { rider, newShift } = addition;
    if (!newShift || !rider.onDutyAt) continue;
    await createShift(run.context, { riderId: rider.id, ...newShift }).catch(
      (error: unknown) => (addition.error = error),
    );
  }
  return additions;
}
