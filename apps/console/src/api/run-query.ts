import type { AnyVariables, Client, TypedDocumentNode } from "urql";
import { errorCode } from "./errors";

const RATE_LIMIT_PAUSE_MS = 5_000;

/** Runs a query and returns its data, or throws. Waits and retries when rate-limited, as a long export can be. */
export async function runQuery<Data, Variables extends AnyVariables>(
  client: Client,
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  for (;;) {
    const { data, error } = await client.query(query, variables);
    if (!error) return data!;
    if (errorCode(error) !== "RATE_LIMITED") throw error;
    await new Promise((resolve) => setTimeout(resolve, RATE_LIMIT_PAUSE_MS));
  }
}

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** Reads every page of a list. */
export async function allPages<Node>(
  read: (after: string | null) => Promise<{ page: Page<Node> }>,
): Promise<Node[]> {
  const nodes = [];
  let after: string | null = null;
  do {
    const { page } = await read(after);
    nodes.push(...page.nodes);
    after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
  } while (after);
  return nodes;
}

/** Reads every part of a CSV export. */
export async function allParts(
  read: (after: string | null) => Promise<{ part: { text: string; next: string | null } }>,
): Promise<string[]> {
  const texts = [];
  let after: string | null = null;
  do {
    const { part } = await read(after);
    texts.push(part.text);
    after = part.next;
  } while (after);
  return texts;
}
