import { ApiError } from "../platform/errors.js";

export function requireNotArchived(
  { name, archived }: { name: string; archived: boolean },
  field: string,
): void {
  if (archived) throw new ApiError("IMPOSSIBLE_TRANSITION", `${name} is archived.`, field);
}
