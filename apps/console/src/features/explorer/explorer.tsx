import { GraphiQL } from "graphiql";
import "graphiql/style.css";
import { t } from "@/lib/i18n";
import { useTheme } from "@/lib/theme";
import { fetcher } from "./fetcher";

const WELCOME = t("# Ctrl-Enter runs an operation, and Ctrl-Space completes a name.\n# The book on the left describes every type and field.\n# To act as an ordering system, put this under Headers:\n#   { \"Authorization\": \"Bearer YOUR_KEY\" }\n\nquery Zones {\n  zones {\n    id\n    name\n    timeZone\n  }\n}\n");

export function Explorer() {
  const { dark } = useTheme();
  return <GraphiQL fetcher={fetcher} defaultQuery={WELCOME} forcedTheme={dark ? "dark" : "light"} />;
}
