import { ApiError } from "../errors.js";
import type { Platform } from "../platform.js";
import type { Optional } from "../validation.js";

export const DEFAULT_PAGE_SIZE = 50;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { endCursor: string | null; hasNextPage: boolean };
}

export function pageSize({ config }: Pick<Platform, "config">, first: number | null | undefined): number {
  const most = config.limits.pageSize;
  const size = first ?? Math.min(DEFAULT_PAGE_SIZE, most);
  if (size < 1) throw new ApiError("INVALID_INPUT", "A page holds at least 1.", "first");
  if (size > most) throw new ApiError("LIMIT_EXCEEDED", `A page holds at most ${most}.`, "first");
  return size;
}

/**
 * Pages by a whole number that is unique to each row and that `fetch` sorts by, so rows that arrive meanwhile
 * move nothing. `fetch` returns up to `take` rows that come after the key `after`.
 */
export async function paginate<Node>(
  services: Pick<Platform, "config">,
  args: PageRequest,
  keyOf: (node: Node) => number | bigint,
  fetch: (take: number, after: number | undefined) => Promise<Node[]>,
  maxKey = 2 ** 31 - 1,
): Promise<Page<Node>> {
  const size = pageSize(services, args.first);
  const rows = await fetch(size + 1, args.after == null ? undefined : readCursor(args.after, maxKey));
  const nodes = rows.slice(0, size);
  const last = nodes.at(-1);
  const endCursor = last ? Buffer.from(`after:${keyOf(last)}`).toString("base64url") : null;
  return { nodes, pageInfo: { endCursor, hasNextPage: rows.length > size } };
}

function readCursor(cursor: string, maxKey: number): number {
  const key = Number(/^after:(\d+)$/.exec(Buffer.from(cursor, "base64url").toString())?.[1]);
  if (key <= maxKey) return key;
  throw new ApiError(
    "INVALID_INPUT",
    "This is not a cursor. Pass the endCursor of an earlier page.",
    "after",
  );
}

/** A list's optional conditions, with the page that is wanted. */
export type Filter<Conditions> = PageRequest & Optional<Conditions>;
