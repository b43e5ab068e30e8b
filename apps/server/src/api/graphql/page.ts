import { ArgsType, Int, ObjectType, type ClassType } from "type-graphql";
import { DEFAULT_PAGE_SIZE, type Page } from "../../platform/database/page.js";
import { Field, NullableField } from "./decorators.js";

@ArgsType()
export class PageArgs {
  @NullableField(() => Int, `How many to return. Default ${DEFAULT_PAGE_SIZE}.`) first?: number | null;
  @NullableField(() => String, "The `endCursor` of the page before.") after?: string | null;
}

@ObjectType({ description: "Where a page ends." })
export class PageInfo {
  @NullableField(() => String, "Pass it as `after` for the next page. Null if this is empty.")
  endCursor!: string | null;

  @Field(() => Boolean, "Whether there are more.") hasNextPage!: boolean;
}

/** The GraphQL type `<name>Page`. Call it once for each type. */
export function pageOf<Node extends object>(type: ClassType<Node>, name: string): ClassType<Page<Node>> {
  const plural = `${name.replace(/\B[A-Z]/g, " $&").toLowerCase()}s`;
  @ObjectType(`${name}Page`, { description: `One page of ${plural}.` })
  class PageType {
    @Field(() => [type], `The ${plural} on this page.`)
    nodes!: Node[];

    @Field(() => PageInfo, "How to go on.")
    pageInfo!: PageInfo;
  }
  return PageType;
}
