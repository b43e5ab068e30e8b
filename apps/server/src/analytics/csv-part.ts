import { Field, ObjectType } from "type-graphql";
import { writeCsv, type CsvColumns } from "#importer";
import { paginate, type PageArgs } from "../common/page.js";
import type { Services } from "../core/context.js";

@ObjectType({
  description:
    "Some of a CSV file's rows: by default, as many as a page may hold. The file is the parts' texts, one after another.",
})
export class CsvPart {
  @Field(() => String, { description: "The rows. The first part begins with the header." })
  text!: string;

  @Field(() => String, {
    nullable: true,
    description: "Pass it as `after` for the next part. Null on the last.",
  })
  next!: string | null;
}

/** `fetch` returns up to `take` rows that come after the one numbered `after`. */
export async function csvPart<Row extends { number: number }>(
  services: Pick<Services, "config">,
  { first, after }: PageArgs,
  columns: CsvColumns<Row>,
  fetch: (take: number, after: number | undefined) => Promise<Row[]>,
): Promise<CsvPart> {
  const args = { first: first ?? services.config.limits.pageSize, after };
  const { nodes, pageInfo } = await paginate(services, args, (row) => row.number, fetch);
  return {
    text: writeCsv(columns, nodes, { header: after == null }),
    next: pageInfo.hasNextPage ? pageInfo.endCursor : null,
  };
}

/** A figure to the precision that a spreadsheet's reader wants. */
export const rounded = (figure: number | null) => (figure === null ? null : Number(figure.toFixed(3)));
