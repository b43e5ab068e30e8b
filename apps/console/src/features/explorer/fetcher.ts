import type { GraphiQLProps } from "graphiql";
import { getOperationAST, parse } from "graphql";
import { createClient, type SubscribePayload } from "graphql-ws";
import { authorization, request } from "@/api";
import { t } from "@/lib/i18n";

/** Runs an operation as whoever is signed in, unless the typed headers give a key. */
export const fetcher: GraphiQLProps["fetcher"] = async (operation, { headers: typed } = {}) => {
  const headers = new Headers({ ...authorization(), "content-type": "application/json" });
  for (const [name, value] of Object.entries(typed ?? {})) headers.set(name, String(value));
  if (isSubscription(operation)) return subscribe(operation, headers);
  const response = await request("/graphql", { method: "POST", headers, body: JSON.stringify(operation) });
  return (await response.json()) as object;
};

/** The editor's own parse lags behind typing, so the text is parsed here. */
function isSubscription({
  query,
  operationName,
}: Pick<SubscribePayload, "query" | "operationName">): boolean {
  try {
    const operation: string | undefined = getOperationAST(parse(query), operationName)?.operation;
    return operation === "subscription";
  } catch {
    // The server explains a syntax error.
    return false;
  }
}

function subscribe(operation: SubscribePayload, headers: Headers): AsyncIterable<object> {
  const results = createClient({
    url: `${location.origin.replace(/^http/, "ws")}/graphql`,
    connectionParams: { authorization: headers.get("authorization") ?? undefined },
    retryAttempts: 0,
  }).iterate(operation);
  // The editor shows nothing for a socket's own events, as when a key is refused.
  let hasFailed = false;
  const explain = (failure: unknown) => {
    if (!(failure instanceof Event)) throw failure;
    hasFailed = true;
    const reason = failure instanceof CloseEvent && failure.reason;
    const message = t("The connection was closed: {reason}", {
      reason: reason || t("the server cannot be reached"),
    });
    return { done: false as const, value: { errors: [{ message }] } };
  };
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => (hasFailed ? results.return!() : results.next().catch(explain)),
      return: () => results.return!(),
    }),
  };
}
