import * as z from "zod";
import { badValuesError, readJsonFile } from "#importer";
import { byId } from "#model";
import type { Conditions, Day, HeadsUp } from "../day.js";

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

/** Reads a file of Almost ready taps. It may leave orders out, but may name none that the day lacks. */
export function readHeadsUp(bytes: Uint8Array, day: Day): HeadsUp {
  const subject = "The heads-up file";
  const taps = readJsonFile(bytes, z.record(z.string(), z.number().nullable()), subject);
  const given = Object.entries(taps).filter((tap): tap is [string, number] => tap[1] !== null);
  const orders = byId(day.orders);
  const faults = given.flatMap(([id, at]) => {
    const order = orders.get(id);
    if (!order) return `${id} is not an order of ${day.name}`;
    return at < order.placedAt ? `${id} is tapped before it is placed, at ${order.placedAt}` : [];
  });
  if (faults.length > 0) throw badValuesError(subject, faults);
  return Object.fromEntries(given);
}
