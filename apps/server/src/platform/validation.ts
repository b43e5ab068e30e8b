import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { msg } from "#messages";
import { parseInput } from "./errors.js";

function textSchema(maxLength: number) {
  return z
    .string()
    .trim()
    .max(maxLength, `It can have at most ${maxLength} characters.`)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), "It holds a character that is not text.");
}

export const nameSchema = textSchema(120).refine((text) => text !== "", "A name is needed.");

/** Blank becomes null, which clears a stored value. Left out, it stays left out. */
export function optionalText(maxLength: number) {
  return textSchema(maxLength)
    .transform((text) => text || null)
    .nullish();
}

export const externalIdSchema = optionalText(200);
export const phoneSchema = optionalText(40);
export const addressSchema = optionalText(300);
export const reasonSchema = optionalText(300);

export function numberBetween(min: number, max: number) {
  const message = `It must be from ${min} to ${max}.`;
  return z.number().min(min, message).max(max, message);
}

/** For a value that cannot be cleared, where null means the same as leaving it out. */
export function nullAsOmitted<Value, Input>(schema: z.ZodType<Value, Input>) {
  return schema.nullish().transform((value) => value ?? undefined);
}

/** The entries that were given, ready to be laid over what is stored. */
export function omitUndefined<Patch extends object>(
  patch: Patch,
): { [Key in keyof Patch]?: Exclude<Patch[Key], undefined> } {
  return Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined)) as object;
}

/** The names of the entries in `patch` that differ from `row`'s. */
export function changedKeys(row: object, patch: object): string[] {
  const before = new Map(Object.entries(row));
  return Object.entries(patch).flatMap(([key, value]) =>
    isDeepStrictEqual(before.get(key), value) ? [] : key,
  );
}

/** A Prisma filter for text that holds `search` in any letter case. In it, % and _ are ordinary characters. */
export function containsFilter(search: string | null | undefined) {
  const text = parseInput(optionalText(200), search, "search");
  return text ? { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" as const } : undefined;
}

/** As GraphQL passes optional arguments: each may be left out, or be null. */
export type Optional<Values> = { [Key in keyof Values]?: Values[Key] | null };

/** Tags are compared in lower case. Null clears them. */
export const tagsSchema = z
  .array(textSchema(40).toLowerCase().min(1, "A tag cannot be blank."))
  .max(20, msg("There can be at most 20 tags."))
  .nullable()
  .transform((tags) => [...new Set(tags)].sort())
  .optional();
