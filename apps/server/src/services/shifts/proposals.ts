import { z } from "zod";
import { msg } from "#messages";
import { sum } from "../../domain/shifts/history.js";
import { nextQuarter, QUARTER_MINUTES, weekOf } from "../../domain/shifts/week.js";
import { Prisma, type ShiftProposal } from "../../generated/client.js";
import { transact } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { addMinutes, latest } from "../../platform/time.js";
import { changedKeys, numberBetween, type Optional } from "../../platform/validation.js";
import { requireZone } from "../../store/loaders.js";
import type { Store } from "../../store/store.js";
import { MAX_SHIFT_MINUTES } from "./edit-shifts.js";
import { forecastPeriod } from "./forecast.js";

const UNFINISHED = {
  result: { equals: Prisma.DbNull },
  failure: null,
} satisfies Prisma.ShiftProposalWhereInput;

const lengthSchema = numberBetween(60, MAX_SHIFT_MINUTES).multipleOf(
  QUARTER_MINUTES,
  msg("A shift's length must be in whole quarters of an hour."),
);

const goalSchema = z
  .object({
    hours: numberBetween(1, 100_000).nullable().default(null),
    onTimeShare: numberBetween(0.5, 1).nullable().default(null),
    minMinutes: lengthSchema,
    maxMinutes: lengthSchema,
  })
  .refine(({ hours, onTimeShare }) => (hours === null) !== (onTimeShare === null), {
    path: ["hours"],
    error: "Give either hours or onTimeShare.",
  })
  .refine(({ minMinutes, maxMinutes }) => minMinutes <= maxMinutes, {
    path: ["maxMinutes"],
    error: msg("The longest shift cannot be shorter than the shortest."),
  })
  .refine(({ hours, minMinutes }) => hours === null || hours * 60 >= minMinutes, {
    path: ["hours"],
    error: msg("That is less than one shift of the shortest length."),
  });

export type Goal = Optional<{ hours: number; onTimeShare: number }> & {
  minMinutes: number;
  maxMinutes: number;
};

export const findProposal = ({ db }: Store, id: string) => db.shiftProposal.findUnique({ where: { id } });

/** Asks a worker for shifts for what is left of the week, in place of the week's last proposal. A zone has one under way at most. */
export async function proposeShifts(
  store: Store,
  zoneId: string,
  week: string,
  input: Goal,
): Promise<ShiftProposal> {
  const goal = parseInput(goalSchema, input, "input");
  const zone = await requireZone(store, zoneId);
  const createdAt = store.clock.now();
  const whole = weekOf(week, zone.timeZone);
  const period = { ...whole, startsAt: latest(whole.startsAt, nextQuarter(createdAt)) };
  const refuse = (message: string) => new ApiError("IMPOSSIBLE_TRANSITION", message, "week");
  if (addMinutes(period.startsAt, goal.minMinutes) > period.endsAt)
    throw refuse(msg("Too little of that week is left for a shift. Choose a later week."));
  const { history, quarters } = await forecastPeriod(store, zone, period);
  if (sum(quarters.map(({ orders }) => orders)) < 1)
    throw refuse(
      history.length === 0
        ? msg("There are no past orders to forecast from. Import some, or come back after a day of orders.")
        : msg("No orders are expected in what is left of that week."),
    );

  return transact(store, async ({ db }) => {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`proposal ${zoneId}`}, 0))`;
    const underWay = await db.shiftProposal.findFirst({ where: { zoneId, ...UNFINISHED } });
    if (underWay && changedKeys(underWay, { week, ...goal }).length === 0) return underWay;
    if (underWay) {
      const message = `Shifts are being proposed for the week of ${underWay.week}. Wait for that, or stop it.`;
      throw new ApiError("CONFLICT", message, "week");
    }
    await db.shiftProposal.deleteMany({ where: { zoneId, week } });
    return db.shiftProposal.create({ data: { id: newId(), zoneId, week, createdAt, ...period, ...goal } });
  });
}

/** Its worker, if it has one, finds it gone within a second and stops. */
export async function discardProposal({ db }: Store, id: string): Promise<boolean> {
  return (await db.shiftProposal.deleteMany({ where: { id } })).count > 0;
}
