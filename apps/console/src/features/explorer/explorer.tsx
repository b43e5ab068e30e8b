import { GraphiQL, type GraphiQLProps } from "graphiql";
import "graphiql/style.css";
import { getOperationAST } from "graphql";
import { createClient, type SubscribePayload } from "graphql-ws";
import { authorization } from "@/api";
import { useTheme } from "@/lib/theme";

const WELCOME = `# Ctrl-Enter runs an operation, and Ctrl-Space completes a name.
# The book on the left describes every type and field.
# To act as an ordering system, put this under Headers:
#   { "Authorization": "Bearer YOUR_KEY" }

query Zones {
  zones {
    id
    name
    timeZone
  }
}
`;

const fetcher: GraphiQLProps["fetcher"] = async (request, { documentAST, headers: typed } = {}) => {
  const headers = new Headers({ ...authorization(), "content-type": "application/json" });
  for (const [name, value] of Object.entries(typed ?? {})) headers.set(name, String(value));
  const operation: string | undefined =
    documentAST && getOperationAST(documentAST, request.operationName)?.operation;
  if (operation === "subscription") {
    const url = `${location.origin.replace(/^http/, "ws")}/graphql`;
    const connectionParams = { authorization: headers.get("authorization") ?? undefined };
    return createClient({ url, connectionParams }).iterate(
      request as SubscribePayload,
    ) as AsyncIterable<object>;
  }
  const response = await fetch("/graphql", { method: "POST", headers, body: JSON.stringify(request) });
  return (await response.json()) as object;
};

export function Explorer() {
  const { dark } = useTheme();
  return <GraphiQL fetcher={fetcher} defaultQuery={WELCOME} forcedTheme={dark ? "dark" : "light"} />;
}
