import * as z from "zod";
import { badValuesError, readJsonFile } from "#importer";
import type { Conditions, Day } from "../day.js";

const SUBJECT = "The conditions file";
const factor = z.number().positive();
const minutes = z.number().min(0);

const conditionsSchema = z.object({
  traffic: z.array(factor).refine((hours) => hours.length === 24, "must have 24 values, one for each hour"),
  riders: z.record(z.string(), z.object({ pace: factor, reactionMinutes: minutes })),
  orders: z.record(
    z.string(),
    z.object({ tapAt: z.number().nullable(), luck: factor, doorMinutes: minutes }),
  ),
});

/** Reads a conditions file, which must cover every rider and order of the day. */
export function readConditions(bytes: Uint8Array, day: Day): Conditions {
  const conditions = readJsonFile(bytes, conditionsSchema, SUBJECT);
  const missing = (["riders", "orders"] as const).flatMap((list) =>
    day[list]
      .filter(({ id }) => !Object.hasOwn(conditions[list], id))
      .map(({ id }) => `${list}.${id} is missing, though ${day.name} has it`),
  );
  if (missing.length > 0) throw badValuesError(SUBJECT, missing);
  const tooEarly = day.orders
    .filter(({ id, placedAt }) => (conditions.orders[id]!.tapAt ?? Infinity) < placedAt)
    .map(({ id, placedAt }) => `orders.${id}.tapAt is before the order is placed, at ${placedAt}`);
  if (tooEarly.length > 0) throw badValuesError(SUBJECT, tooEarly);
  return conditions;
}
