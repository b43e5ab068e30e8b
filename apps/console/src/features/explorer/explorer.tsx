import { GraphiQL } from "graphiql";
import "graphiql/style.css";
import { useTheme } from "@/lib/theme";
import { fetcher } from "./fetcher";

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

export function Explorer() {
  const { dark } = useTheme();
  return <GraphiQL fetcher={fetcher} defaultQuery={WELCOME} forcedTheme={dark ? "dark" : "light"} />;
}
