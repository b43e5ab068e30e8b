import "reflect-metadata";
import { mapRules } from "../../api/access/rules/maps.js";
import { importRoutes } from "../../api/imports.js";
import { MapResolver } from "../../api/maps/resolver.js";
import { mapRoutes } from "../../api/maps/routes.js";
import { restRoutes } from "../../api/rest/routes.js";
import type { Feature } from "../feature.js";
import { accounts } from "./accounts.js";
import { dispatch } from "./dispatch.js";
import { history } from "./history.js";
import { money } from "./money.js";
import { phones } from "./phones.js";
import { reports } from "./reports.js";
import { retention } from "./retention.js";
import { shops } from "./shops.js";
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
  phones,
  money,
  shops,
  { routes: restRoutes },
];
