import "reflect-metadata";
import { mapRules } from "../../api/access/rules/maps.js";
import { importRoutes } from "../../api/imports/routes.js";
import { MapResolver } from "../../api/maps/resolver.js";
import { mapRoutes } from "../../api/maps/routes.js";
import type { Feature } from "../feature.js";
import { accounts } from "./accounts.js";
import { dispatch } from "./dispatch.js";
import { history } from "./history.js";
import { reports } from "./reports.js";
import { retention } from "./retention.js";
import { webhooks } from "./webhooks.js";

export const FEATURES: readonly Feature[] = [
  accounts,
  dispatch,
  history,
  reports,
  retention,
  { routes: importRoutes },
  { resolvers: [MapResolver], rules: mapRules, routes: mapRoutes },
  webhooks,
];
