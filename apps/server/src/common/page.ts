import { ArgsType, Field, Int, ObjectType, type ClassType } from "type-graphql";
import type { Services } from "../core/context.js";
import { ApiError } from "../core/errors.js";

const DEFAULT_PAGE_SIZE = 50;

@ArgsType()
export class PageArgs {
  @Field(() => Int, { nullable: true, description: `How many to return. Default ${DEFAULT_PAGE_SIZE}.` })
  first?: number | null;

  @Field(() => String, { nullable: true, description: "The `endCursor` of the page before." })
  after?: string | null;
}

@ObjectType({ description: "Where a page ends." })
export class PageInfo {
  @Field(() => String, {
    nullable: true,
    description: "Pass it as `after` for the next page. Null if this is empty.",
  })
  endCursor!: string | null;

  @Field(() => Boolean, { description: "Whether there are more." })
  hasNextPage!: boolean;
}

export interface Page<Node> {
  nodes: Node[];
  pageInfo: PageInfo;
}

/** The GraphQL type `<name>Page`. Call it once for each type. */
export function pageOf<Node extends object>(type: ClassType<Node>, name: string): ClassType<Page<Node>> {
  @ObjectType(`${name}Page`, { description: `One page of ${name.toLowerCase()}s.` })
  class PageType {
    @Field(() => [type], { description: `The ${name.toLowerCase()}s on this page.` })
    nodes!: Node[];

    @Field(() => PageInfo, { description: "How to go on." })
    pageInfo!: PageInfo;
  }
  return PageType;
}

export function pageSize({ config }: Pick<Services, "config">, first: number | null | undefined): number {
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
  services: Pick<Services, "config">,
  args: PageArgs,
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
