import { ApiError } from "../platform/errors.js";
import { changedKeys } from "../platform/validation.js";

/** A repeat may name a place this far from the first one's, as when it is looked up again. */
export const SAME_PLACE_METERS = 50;

/** The names of the values that were given and are not what is stored. */
export function differingFields(stored: object, given: object): string[] {
  return changedKeys(stored, Object.fromEntries(Object.entries(given).filter(([, value]) => value != null)));
}

/** Throws unless creating a merchant or rider with an external id that is taken merely repeats the first request. */
export function requireSameAsFirst(first: { name: string; archived: boolean }, differences: string[]): void {
  if (!first.archived && differences.length === 0) return;
  const problem = first.archived ? "is archived" : `differs in ${differences.join(", ")}`;
  throw new ApiError("CONFLICT", `${first.name} has this external id, and ${problem}.`, "input.externalId", {
    differences,
  });
}
