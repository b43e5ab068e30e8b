import type { Platform } from "../platform.js";
import { paginate, type Page, type PageRequest } from "./page.js";

interface Slice {
  /** To be added to the caller's own `where`. */
  sequence: { gt: number | undefined };
  orderBy: { sequence: "asc" };
  take: number;
}

/** Pages a table by its `sequence` column, which is the order in which its rows were made. */
export function oldestFirst<Row extends { sequence: number }>(
  services: Pick<Platform, "config">,
  args: PageRequest,
  fetch: (slice: Slice) => Promise<Row[]>,
): Promise<Page<Row>> {
  return paginate<Row>(
    services,
    args,
    (row) => row.sequence,
    (take, after) => fetch({ sequence: { gt: after }, orderBy: { sequence: "asc" }, take }),
  );
}
