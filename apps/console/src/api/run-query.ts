import { useEffect, useState } from "react";
import { useClient, type AnyVariables, type Client, type TypedDocumentNode } from "urql";
import { toast } from "@/ui/toast";
import { errorCode, errorMessage } from "./errors";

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

/** The result of `load`, for data that takes several requests. It runs again when `load` changes. */
export function useLoaded<Data>(load: (client: Client) => Promise<Data>) {
  const client = useClient();
  const [result, setResult] = useState<{ load?: unknown; data?: Data; error?: unknown }>({});
  useEffect(() => {
    let current = true;
    load(client).then(
      (data) => current && setResult({ load, data }),
      (error: unknown) => {
        if (!current) return;
        setResult({ load, error });
        toast(errorMessage(error), { tone: "bad" });
      },
    );
    return () => void (current = false);
  }, [client, load]);
  return result.load === load ? result : {};
}
