import { ArgsType, Field, Int, ObjectType, type ClassType } from "type-graphql";
import { DEFAULT_PAGE_SIZE, type Page } from "../../platform/database/page.js";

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

/** The GraphQL type `<name>Page`. Call it once for each type. */
export function pageOf<Node extends object>(type: ClassType<Node>, name: string): ClassType<Page<Node>> {
  const plural = `${name.replace(/\B[A-Z]/g, " $&").toLowerCase()}s`;
  @ObjectType(`${name}Page`, { description: `One page of ${plural}.` })
  class PageType {
    @Field(() => [type], { description: `The ${plural} on this page.` })
    nodes!: Node[];

    @Field(() => PageInfo, { description: "How to go on." })
    pageInfo!: PageInfo;
  }
  return PageType;
}
