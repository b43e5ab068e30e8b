import { writeCsv, type CsvColumns } from "#importer";
import { paginate, type PageRequest } from "../../platform/database/page.js";
import type { Services } from "../context.js";

/** `fetch` returns up to `take` rows that come after the one numbered `after`. */
export async function csvPart<Row extends { number: number }>(
  services: Pick<Services, "config">,
  { first, after }: PageRequest,
  columns: CsvColumns<Row>,
  fetch: (take: number, after: number | undefined) => Promise<Row[]>,
) {
  const args = { first: first ?? services.config.limits.pageSize, after };
  const { nodes, pageInfo } = await paginate(services, args, (row) => row.number, fetch);
  return {
    text: writeCsv(columns, nodes, { header: after == null }),
    next: pageInfo.hasNextPage ? pageInfo.endCursor : null,
  };
}

/** A figure to the precision that a spreadsheet's reader wants. */
export const rounded = (figure: number | null) => (figure === null ? null : Number(figure.toFixed(3)));
