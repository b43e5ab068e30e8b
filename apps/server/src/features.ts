import "reflect-metadata";
import { accounts } from "./accounts/feature.js";
import { analytics } from "./analytics/feature.js";
import type { Feature } from "./core/feature.js";
import { dispatch } from "./dispatch-feature.js";
import { history } from "./history/feature.js";
import { imports } from "./imports/feature.js";
import { retention } from "./retention/feature.js";
import { webhooks } from "./webhooks/feature.js";

export const FEATURES: readonly Feature[] = [
  accounts,
  dispatch,
  history,
  analytics,
  retention,
  imports,
  webhooks,
];
