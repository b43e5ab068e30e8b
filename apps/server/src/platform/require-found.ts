import { ApiError } from "./errors.js";

/** The row, or an error that names the argument whose id found nothing. */
export function requireFound<Row>(
  row: Row | null | undefined,
  kind: string,
  id: string,
  field = `${kind}Id`,
): Row {
  if (row == null) throw new ApiError("NOT_FOUND", `There is no ${kind} ${JSON.stringify(id)}.`, field);
  return row;
}
