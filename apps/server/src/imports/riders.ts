import { z } from "zod";
import type { RiderRecord } from "#importer";
import { externalIdSchema, nameSchema, numberBetween, phoneSchema } from "../common/values.js";
import { ApiError } from "../core/errors.js";
import { createRider } from "../riders/service.js";
import { createShift } from "../riders/shifts.js";
import { requireInside } from "../zones/area.js";
import { requireLimits, type ImportRun } from "./run.js";

const LONGEST_SHIFT_MS = 86_400_000;

const limits = z.object({
  externalId: externalIdSchema,
  name: nameSchema.optional(),
  phone: phoneSchema,
  capacity: numberBetween(1, 1000).optional(),
});

/** A row is new if its rider is, or its shift. */
export async function importRiders(run: ImportRun, batch: RiderRecord[]): Promise<void> {
  const records = run.passing(batch, (record) => {
    requireLimits(limits, record);
    if (record.at) requireInside(run.zone, record.at, "at");
    const { shiftStart, shiftEnd = 0 } = record;
    if (shiftStart !== undefined && (shiftEnd <= shiftStart || shiftEnd > shiftStart + LONGEST_SHIFT_MS)) {
      throw new ApiError("INVALID_INPUT", "A shift must end after it begins, and within a day.");
    }
  });
  for (const record of records) {
    try {
      run.count(record, (await importRider(run, record)) ? "added" : "known");
    } catch (error) {
      run.reject(record, error);
    }
  }
}

async function importRider({ changer, zone, isPreview }: ImportRun, record: RiderRecord): Promise<boolean> {
  const { row: _row, shiftStart, shiftEnd, ...details } = record;
  const { externalId, name = `Rider ${externalId}` } = details;
  const zoneId = zone.id;
  // A file with no ids has the name as one, and may name a rider who was entered by hand.
  const known =
    (await changer.db.rider.findFirst({ where: { zoneId, externalId } })) ??
    (await changer.db.rider.findFirst({
      where: { zoneId, name, ...(externalId !== name && { externalId: null }) },
    }));
  const rider = known ?? (isPreview ? undefined : await createRider(changer, { ...details, name, zoneId }));
  if (!rider || shiftStart === undefined || shiftEnd === undefined) return !known;

  const shift = { riderId: rider.id, startsAt: new Date(shiftStart), endsAt: new Date(shiftEnd) };
  if (await changer.db.shift.findFirst({ where: shift })) return false;
  if (!isPreview) await createShift(changer, shift);
  return true;
}
