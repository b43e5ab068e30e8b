import { createHash } from "node:crypto";
import { addMinutes, latest, toMinutes } from "../../platform/time.js";
import {
  hasSameTimes,
  nextQuarter,
  overlaps,
  QUARTER_MINUTES,
  quartersOf,
  weeksLater,
  type Period,
} from "./week.js";

/** A rider's shift, or with no rider an open one. */
export interface RotaShift extends Period {
  id: string;
  zoneId: string;
  riderId: string | null;
}

/** What became of the shifts that were to be added to a week. */
export interface RotaChange {
  added: number;
  removed: number;
  alreadyThere: number;
  past: number;
  /** A rider's name for each shift that was left out. */
  archived: string[];
  clashing: string[];
}

export const noChange = (): RotaChange => ({
  added: 0,
  removed: 0,
  alreadyThere: 0,
  past: 0,
  archived: [],
  clashing: [],
});

/** The shift a week later. Its id follows from the original's, so a copy is known again after it is changed or taken. */
export function copyOf(shift: RotaShift, timeZone: string): RotaShift {
  const times = weeksLater(shift, 1, timeZone);
  const id = createHash("sha256").update(`copy of ${shift.id}`).digest("hex").slice(0, 24);
  return { id, zoneId: shift.zoneId, riderId: shift.riderId, ...times };
}

/** Leaves out an open copy for each open shift with its times that came into the `week` in another way. */
export function withoutOpenTwins(copies: readonly RotaShift[], week: readonly RotaShift[]): RotaShift[] {
  const ids = new Set(copies.map(({ id }) => id));
  const others = week.filter(({ id, riderId }) => riderId === null && !ids.has(id));
  return copies.filter((copy) => {
    const twin = copy.riderId === null ? others.findIndex((other) => hasSameTimes(other, copy)) : -1;
    if (twin >= 0) others.splice(twin, 1);
    return twin < 0;
  });
}

/** The copies that can be added beside the `existing` shifts. It counts each copy in `change`. */
export function copiesToAdd(
  copies: readonly RotaShift[],
  existing: readonly RotaShift[],
  riderOf: (id: string) => { name: string; archived: boolean },
  now: Date,
  change: RotaChange,
): RotaShift[] {
  const added: RotaShift[] = [];
  for (const copy of copies) {
    const rider = copy.riderId === null ? undefined : riderOf(copy.riderId);
    const clash =
      rider &&
      [...existing, ...added].find((other) => other.riderId === copy.riderId && overlaps(other, copy));
    if (existing.some(({ id }) => id === copy.id) || (clash && hasSameTimes(clash, copy)))
      change.alreadyThere++;
    else if (copy.endsAt <= now) change.past++;
    else if (rider?.archived) change.archived.push(rider.name);
    else if (clash) change.clashing.push(rider.name);
    else added.push(copy);
  }
  change.added += added.length;
  return added;
}

/**
 * The open shifts that bring the `kept` shifts up to the proposal at every time to come. A proposed shift is left out
 * where they cover it, and shortened where they cover its start or its end, though not below `minMinutes`.
 */
export function shiftsToOpen(
  proposed: readonly Period[],
  kept: readonly Period[],
  minMinutes: number,
  now: Date,
): { shifts: Period[]; past: number; alreadyThere: number } {
  const spare = new Map<number, number>();
  const count = (quarters: Date[], riders: number) =>
    quarters.forEach((start) => spare.set(+start, (spare.get(+start) ?? 0) + riders));
  const isBare = (start: Date) => !spare.get(+start);
  for (const { startsAt, endsAt } of kept) count(quartersOf({ startsAt: nextQuarter(startsAt), endsAt }), 1);

  const minutesOf = ({ startsAt, endsAt }: Period) => toMinutes(endsAt) - toMinutes(startsAt);
  const coming = proposed
    .map(({ startsAt, endsAt }) => ({ startsAt: latest(startsAt, nextQuarter(now)), endsAt }))
    .filter((shift) => minutesOf(shift) >= minMinutes)
    .sort((a, b) => minutesOf(b) - minutesOf(a));
  // Shifts that are wholly covered go first, or others would use up parts of their cover.
  const uncovered = coming.map(quartersOf).filter((quarters) => {
    if (quarters.some(isBare)) return true;
    count(quarters, -1);
    return false;
  });
  const shortest = Math.ceil(minMinutes / QUARTER_MINUTES);
  const shifts = uncovered.map((quarters) => {
    const first = Math.max(0, Math.min(quarters.findIndex(isBare), quarters.length - shortest));
    const end = Math.max(quarters.findLastIndex(isBare) + 1, first + shortest);
    count([...quarters.slice(0, first), ...quarters.slice(end)], -1);
    return { startsAt: quarters[first]!, endsAt: addMinutes(quarters[0]!, end * QUARTER_MINUTES) };
  });
  return { shifts, past: proposed.length - coming.length, alreadyThere: coming.length - shifts.length };
}

/** The part of each shift that lies in the period, in minutes from its start. */
export function spansWithin(shifts: readonly Period[], { startsAt, endsAt }: Period) {
  const minuteOf = (time: Date) =>
    Math.max(0, Math.min(toMinutes(time), toMinutes(endsAt)) - toMinutes(startsAt));
  return shifts.map((shift) => ({ from: minuteOf(shift.startsAt), to: minuteOf(shift.endsAt) }));
}

export const hoursWithin = (shifts: readonly Period[], period: Period) =>
  spansWithin(shifts, period).reduce((sum, { from, to }) => sum + to - from, 0) / 60;
